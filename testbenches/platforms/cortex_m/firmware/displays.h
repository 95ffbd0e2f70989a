// Drivers that draw without a frame buffer: they ask for each pixel as they send it.
#pragma once

// The level of a pixel; 0 is clear.
typedef int (*Shader)(int x, int y);

// 128 x 64, two levels.
enum { NT7538_WIDTH = 128, NT7538_HEIGHT = 64 };
void nt7538_start(void);
void nt7538_draw(Shader shader);

// 178 x 128, four levels.
enum { ST7586S_WIDTH = 178, ST7586S_HEIGHT = 128 };
void st7586s_start(void);
void st7586s_draw(Shader shader, int left, int top, int right, int bottom);
