// The driver on the host, with a port layer of whole words.
// usage: avr_driver_on_host OPTIONS
#include "verdict.h"

static lcdsim_chip* lcd;

void port_set_reset(bool asserted) { lcdsim_set_reset(lcd, asserted); }
void port_wait_us(uint8_t us) { lcdsim_wait_ns(lcd, UINT64_C(1000) * us); }
void port_write(bool is_data, uint8_t byte) { lcdsim_write(lcd, is_data, byte); }
uint8_t port_read(bool is_data) { return (uint8_t)lcdsim_read(lcd, is_data); }

int main(int argc, char* argv[]) {
    lcd = lcdsim_open(argc == 2 ? argv[1] : "");
    if (lcd == NULL) {
        fprintf(stderr, "%s\n", lcdsim_error());
        return 2;
    }
    return conclude(lcd, draw_test_card());
}
