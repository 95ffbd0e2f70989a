#include "board.h"
#include "displays.h"

static void send(uint8_t byte) { REG32(SPI_BASE + SPI_DATA) = byte; }

void nt7538_start(void) {
    REG32(SPI_BASE + SPI_DIVIDER) = CPU_HZ / 8000000; // The chip takes up to 8.33 MHz.
    gpio_set(GPIO_SPI_CS_N | GPIO_SPI_A0, false);
    send(0xA2); // Bias 1/9.
    send(0x25); // Resistor ratio.
    send(0x81); // Electronic volume,
    send(0x20); // in the middle of its range.
    send(0x2F); // Booster, regulator and followers on.
    send(0xAF); // Display on.
    gpio_set(GPIO_SPI_CS_N, true);
}

void nt7538_draw(Shader shader) {
    gpio_set(GPIO_SPI_CS_N, false);
    for (int page = 0; page < NT7538_HEIGHT / 8; ++page) {
        gpio_set(GPIO_SPI_A0, false);
        send(0xB0 | page);
        send(0x10); // Column 0, in two halves.
        send(0x00);
        gpio_set(GPIO_SPI_A0, true);
        for (int x = 0; x < NT7538_WIDTH; ++x) {
            uint8_t column = 0;
            for (int bit = 0; bit < 8; ++bit) {
                column |= shader(x, page * 8 + bit) << bit;
            }
            send(column);
        }
    }
    gpio_set(GPIO_SPI_CS_N, true);
}
