#include "board.h"
#include "displays.h"

static void command(uint8_t code) { REG8(LCD_BASE) = code; }
static void data(uint8_t byte) { REG8(LCD_BASE + LCD_DATA) = byte; }

static void set(uint8_t code, uint8_t value) {
    command(code);
    data(value);
}

// The memory controller splits a word into four bytes, the lowest first.
static void set_range(uint8_t code, uint32_t first, uint32_t last) {
    command(code);
    REG32(LCD_BASE + LCD_DATA) = first << 8 | last << 24;
}

void st7586s_start(void) {
    command(0x11); // Sleep out.
    command(0x28); // Display off.
    delay_ms(50);
    set(0xC0, 0xE3); // Vop 12.68 V.
    data(0x00);
    set(0xC3, 0x02); // Bias 1/12.
    set(0xC4, 0x05); // Booster x6.
    set(0xD0, 0x1D); // Analog circuits on.
    set(0xB5, 0x00); // Frame inversion.
    command(0x38);   // Four grays.
    set(0x3A, 0x02); // Three pixels a byte.
    set(0xB0, ST7586S_HEIGHT - 1);
    command(0x29); // Display on.
}

void st7586s_draw(Shader shader, int left, int top, int right, int bottom) {
    set_range(0x2A, left / 3, right / 3);
    set_range(0x2B, top, bottom);
    command(0x2C);
    for (int y = top; y <= bottom; ++y) {
        for (int x = left / 3 * 3; x <= right; x += 3) {
            const int third = x + 2 < ST7586S_WIDTH ? shader(x + 2, y) : 0;
            const int second = x + 1 < ST7586S_WIDTH ? shader(x + 1, y) : 0;
            data(shader(x, y) << 6 | second << 3 | third);
        }
    }
}
