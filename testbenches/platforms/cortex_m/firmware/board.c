#include "board.h"

int main(void);

void on_reset(void) {
    main();
    __asm__ volatile("bkpt");
}

void delay_ms(uint32_t ms) {
    const uint32_t start = REG32(TIMER_BASE);
    while (REG32(TIMER_BASE) - start <= ms * 1000) {
    }
}

void gpio_set(uint32_t pins, bool level) {
    const uint32_t levels = REG32(GPIO_BASE);
    REG32(GPIO_BASE) = level ? levels | pins : levels & ~pins;
}
