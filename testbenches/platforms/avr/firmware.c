// The driver's port layer and main() on the AVR. The strobes last as long as their instructions.
#include "driver.h"
#include "wiring.h"

#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <util/delay_basic.h>

#define RAISE(bit) (PORTB |= 1 << (bit))
#define LOWER(bit) (PORTB &= ~(1 << (bit)))

void port_set_reset(bool asserted) { asserted ? LOWER(BIT_RST) : RAISE(BIT_RST); }

// A turn of that loop takes four cycles.
void port_wait_us(uint8_t us) { _delay_loop_2(us * (uint16_t)(CPU_HZ / 4000000)); }

void port_write(bool is_data, uint8_t byte) {
    is_data ? RAISE(BIT_A0) : LOWER(BIT_A0);
    PORTD = byte;
    DDRD = 0xFF;
    LOWER(BIT_CS);
    LOWER(BIT_WR);
    RAISE(BIT_WR); // Two cycles later: 125 ns.
    RAISE(BIT_CS);
}

uint8_t port_read(bool is_data) {
    is_data ? RAISE(BIT_A0) : LOWER(BIT_A0);
    DDRD = 0;
    LOWER(BIT_CS);
    LOWER(BIT_RD);
    _delay_loop_1(2); // The access time, and a cycle for the input's synchroniser.
    const uint8_t byte = PIND;
    RAISE(BIT_RD);
    RAISE(BIT_CS);
    return byte;
}

int main(void) {
    PORTB = (1 << CONTROL_BITS) - 1;
    DDRB = (1 << CONTROL_BITS) - 1;
    GPIOR0 = draw_test_card() ? RESULT_INTACT : 0;
    cli();
    sleep_mode(); // For ever, which ends the simulation.
    return 0;
}
