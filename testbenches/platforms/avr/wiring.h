// The board: an ATmega328P at 16 MHz, with the 8080 data bus on port D and the controls on port B.
#ifndef WIRING_H
#define WIRING_H

#define CPU_HZ 16000000UL

enum { BIT_RST, BIT_CS, BIT_A0, BIT_WR, BIT_RD, CONTROL_BITS };

/// What the firmware leaves in GPIOR0 if it read back what it drew.
enum { RESULT_INTACT = 0xA5 };

#endif
