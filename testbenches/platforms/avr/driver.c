#include "driver.h"

enum { STATUS_RESETTING = 0x10, MOST_POLLS = 100 };

static void command(uint8_t code) { port_write(false, code); }

static bool start(void) {
    port_set_reset(true);
    port_wait_us(25);
    port_set_reset(false);
    for (uint8_t polls = 0; (port_read(false) & STATUS_RESETTING) != 0; ++polls) {
        if (polls == MOST_POLLS) {
            return false;
        }
    }
    command(0x25); // Resistor ratio.
    command(0x81); // Electronic volume,
    command(0x20); // in the middle of its range.
    command(0x2F); // Booster, regulator and followers on.
    command(0xAF); // Display on.
    return true;
}

static void begin_page(int page) {
    command(0xB0 | page);
    command(0x10); // Column 0, in two halves.
    command(0x00);
}

// Four dots on and four off, one dot higher in each column.
static uint8_t stripes(int column) { return (uint8_t)(0x0F0F >> (column % 8)); }

bool draw_test_card(void) {
    bool intact = start();
    for (int page = 0; page < CARD_HEIGHT / 8; ++page) {
        begin_page(page);
        for (int column = 0; column < CARD_WIDTH; ++column) {
            port_write(true, stripes(column));
        }
        begin_page(page);
        port_read(true); // The dummy read.
        for (int column = 0; column < CARD_WIDTH; ++column) {
            intact = port_read(true) == stripes(column) && intact;
        }
    }
    return intact;
}
