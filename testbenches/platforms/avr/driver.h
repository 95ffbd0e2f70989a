// A driver for an NT7538, and the port layer that each target gives it.
#ifndef DRIVER_H
#define DRIVER_H

#include <stdbool.h>
#include <stdint.h>

enum { CARD_WIDTH = 128, CARD_HEIGHT = 64 };

/// Starts the display, draws diagonal stripes and reads them back. Returns whether they were there.
bool draw_test_card(void);

void port_set_reset(bool asserted);
void port_wait_us(uint8_t us);
void port_write(bool is_data, uint8_t byte);
uint8_t port_read(bool is_data);

#endif
