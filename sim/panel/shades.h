/* How dark each dot is: all that drawing needs to know of a display. */
#pragma once

#include "panel/screen.h"

#define USUAL_CONTRAST 0.5

enum { SHADE_FULL = 255 };

struct grid {
    uint8_t columns, rows, cell_height;
};

/* It has no padding, so two can be compared with memcmp. */
struct shades {
    struct grid grid;
    uint8_t backlight; /* 0 to SHADE_FULL, as the dots are */
    uint8_t dots[SCREEN_ROWS * TALL_CELL_HEIGHT][SCREEN_COLUMNS * CELL_WIDTH];
};

/* The shades of settled dots in a scanned row. `overdrive` is from 0 to 1. */
struct tones {
    uint8_t off, on;
};

struct tones tones_at(double contrast, double overdrive);

/* For crystal that follows its drive at once. `contrast` is from 0, blank, to 1, blocks; negative
 * is the usual one. `time` decides the blink. */
void shades_settle(struct shades *shades, const struct screen *screen, double contrast,
                   sim_time time);
