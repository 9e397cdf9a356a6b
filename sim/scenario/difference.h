/* How a shot differs from a picture of the same size. A pixel differs when one of its colour
 * channels is off by more than `tolerance`. */
#pragma once

#include "scenario/shot.h"

struct difference {
    size_t pixels;
    int32_t largest; /* in one channel */
    bool cells[SCENARIO_DISPLAYS][SCREEN_ROWS][SCREEN_COLUMNS];
};

void difference_find(struct difference *difference, const struct shot *shot,
                     const struct picture *expected, int32_t tolerance);
/* How many pixels, and then a line for each display that names its cells. */
void difference_add_text(const struct difference *difference, const struct shot *shot,
                         struct text *text);
/* The expected picture in pale grey, with the cells that differ in yellow. A pixel that differs is
 * red where the shot is darker, and blue elsewhere. */
struct picture difference_draw(const struct difference *difference, const struct shot *shot,
                               const struct picture *expected, int32_t tolerance);
