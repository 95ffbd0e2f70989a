// The board as its firmware sees it. The platform is built from the same numbers.
#pragma once

#define CPU_HZ 48000000U

#define RAM_BASE 0x00000000U
#define RAM_SIZE 0x10000U

// Microseconds since power-on.
#define TIMER_BASE 0x40000000U

// Output pins.
#define GPIO_BASE 0x40001000U
#define GPIO_RESET_N 0x1U // Both displays.
#define GPIO_SPI_CS_N 0x2U
#define GPIO_SPI_A0 0x4U

// An NT7538 hangs on the SPI controller. A write to SPI_DATA stalls until the byte has gone out.
#define SPI_BASE 0x40002000U
#define SPI_DATA 0x0U
#define SPI_DIVIDER 0x4U // CPU clocks in one SPI clock.

// An ST7586S hangs on the external memory bus, with A0 on address line 16.
#define LCD_BASE 0x60000000U
#define LCD_DATA 0x10000U
