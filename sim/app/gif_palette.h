/* Chooses a GIF's colours from sample pictures. */
#pragma once

#include "panel/picture.h"

enum { PALETTE_COLOURS = 255 }; /* the last index of a GIF is kept for transparency */

struct palette {
    struct colour colours[PALETTE_COLOURS];
    size_t count;
    struct palette_bin *bins;
};

void palette_init(struct palette *palette);
void palette_free(struct palette *palette);
void palette_sample(struct palette *palette, const struct picture *picture);
void palette_choose(struct palette *palette); /* once, after the samples */
uint8_t palette_nearest(struct palette *palette, struct colour colour);
