// The firmware under simavr, with its ports wired to the chip's pins.
// usage: avr_platform FIRMWARE.elf OPTIONS
#include "verdict.h"
#include "wiring.h"

#include <sim_avr.h>
#include <sim_elf.h>

// The ATmega328P's registers in its data space.
enum { DDRB = 0x24, PORTB = 0x25, PIND = 0x29, DDRD = 0x2A, PORTD = 0x2B, GPIOR0 = 0x3E };

static const uint64_t cycle_ps = UINT64_C(1000000000000) / CPU_HZ;

static void connect(avr_t* cpu, lcdsim_chip* lcd) {
    static const lcdsim_pin controls[CONTROL_BITS] = {[BIT_RST] = LCDSIM_RST,
                                                      [BIT_CS] = LCDSIM_CS,
                                                      [BIT_A0] = LCDSIM_A0,
                                                      [BIT_WR] = LCDSIM_WR,
                                                      [BIT_RD] = LCDSIM_RD};
    const uint64_t now = cpu->cycle * cycle_ps;
    lcdsim_wait_ps(lcd, now - lcdsim_now_ps(lcd));

    // The controls have pull-ups on the board.
    const int levels = cpu->data[PORTB] | ~cpu->data[DDRB];
    for (int bit = 0; bit < CONTROL_BITS; ++bit) {
        lcdsim_set_pin(lcd, controls[bit], levels & 1 << bit);
    }
    if (cpu->data[DDRD] != 0) {
        lcdsim_set_data(lcd, cpu->data[PORTD]);
    } else {
        lcdsim_release_data(lcd);
    }
    cpu->data[PIND] = (uint8_t)lcdsim_get_data(lcd); // FFh unless it is valid.
}

int main(int argc, char* argv[]) {
    static elf_firmware_t firmware;
    if (argc != 3 || elf_read_firmware(argv[1], &firmware) != 0) {
        fprintf(stderr, "usage: avr_platform FIRMWARE.elf OPTIONS\n");
        return 2;
    }
    lcdsim_chip* const lcd = lcdsim_open(argv[2]);
    if (lcd == NULL) {
        fprintf(stderr, "%s\n", lcdsim_error());
        return 2;
    }
    firmware.frequency = CPU_HZ;
    avr_t* const cpu = avr_make_mcu_by_name("atmega328p");
    avr_init(cpu);
    avr_load_firmware(cpu, &firmware);

    // One instruction at a time, for a simulated second at most.
    do {
        connect(cpu, lcd);
    } while (avr_run(cpu) == cpu_Running && cpu->cycle < CPU_HZ);
    return conclude(lcd, cpu->data[GPIOR0] == RESULT_INTACT);
}
