// How both programs end.
#ifndef VERDICT_H
#define VERDICT_H

#include "driver.h"

#include <lcdsim/lcdsim.h>

#include <stdio.h>

static inline bool shows_stripes(const lcdsim_image* dots) {
    for (int y = 0; y < CARD_HEIGHT; ++y) {
        for (int x = 0; x < CARD_WIDTH; ++x) {
            if (dots->pixels[y * dots->width + x] != ((x + y) % 8 < 4)) {
                return false;
            }
        }
    }
    return true;
}

/// Closes the chip, and returns the exit status.
static inline int conclude(lcdsim_chip* lcd, bool read_back) {
    lcdsim_settle(lcd);
    const bool drawn = shows_stripes(lcdsim_get_dots(lcd));
    printf("stripes %s, and %s\n", drawn ? "shown" : "NOT SHOWN",
           read_back ? "read back" : "NOT READ BACK");
    const int status = lcdsim_close(lcd);
    return status == 0 && !(drawn && read_back) ? 1 : status;
}

#endif
