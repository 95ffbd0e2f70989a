// A ball bounces over a chequered wall on the gray display, and the other display plots its path.
#include "board.h"
#include "displays.h"

// The wait after reset, for the ST7586S, which is the slower. hasty.bin is built with too little.
#ifndef RECOVERY_MS
#define RECOVERY_MS 120
#endif

// How often the ball crosses the screen. long.bin has more rounds, for timing the models.
#ifndef ROUNDS
#define ROUNDS 1
#endif

enum { STEPS = 24, RADIUS = 14, FLOOR = 118, STEP_X = 6, GRAVITY = 4, KICK = 24, TILE = 16 };

static struct { int x, y; } ball;

// For each column of the plot, the row that the ball had there.
static uint8_t plot[NT7538_WIDTH];
static int plotted;

static int scene(int x, int y) {
    const int dx = x - ball.x;
    const int dy = y - ball.y;
    if (dx * dx + dy * dy <= RADIUS * RADIUS) {
        return 3;
    }
    return y > FLOOR ? 2 : (x / TILE + y / TILE) % 2;
}

static int chart(int x, int y) {
    const bool on_axis = x == 0 || y == NT7538_HEIGHT - 1;
    return on_axis || (x < plotted && x % 5 != 0 && y >= plot[x]);
}

static void redraw_around(int x, int y) {
    st7586s_draw(scene, x - RADIUS, y - RADIUS, x + RADIUS, y + RADIUS);
}

static void bounce(void) {
    plotted = 0;
    ball.x = RADIUS + STEP_X;
    ball.y = FLOOR - RADIUS;
    st7586s_draw(scene, 0, 0, ST7586S_WIDTH - 1, ST7586S_HEIGHT - 1);

    int rise = KICK;
    for (int step = 0; step < STEPS; ++step) {
        for (int column = 0; column < 5; ++column) {
            plot[plotted++] = ball.y / 2;
        }
        nt7538_draw(chart);
        delay_ms(30); // Two scans of either glass.

        if (step + 1 < STEPS) {
            const int old_x = ball.x;
            const int old_y = ball.y;
            ball.x += STEP_X;
            ball.y -= rise - GRAVITY / 2;
            rise = ball.y == FLOOR - RADIUS ? KICK : rise - GRAVITY;
            redraw_around(old_x, old_y);
            redraw_around(ball.x, ball.y);
        }
    }
}

int main(void) {
    gpio_set(GPIO_RESET_N, false);
    delay_ms(1);
    gpio_set(GPIO_RESET_N, true);
    delay_ms(RECOVERY_MS);
    st7586s_start();
    nt7538_start();

    for (int round = 0; round < ROUNDS; ++round) {
        bounce();
    }
    return 0;
}
