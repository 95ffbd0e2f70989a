#pragma once

#include "memory_map.h"

#include <stdbool.h>
#include <stdint.h>

#define REG8(address) (*(volatile uint8_t*)(address))
#define REG32(address) (*(volatile uint32_t*)(address))

void delay_ms(uint32_t ms);
void gpio_set(uint32_t pins, bool level);
