/* A pixel buffer: rows from the top, three bytes a pixel, no padding. */
#pragma once

#include "support/base.h"

struct colour {
    uint8_t red, green, blue;
};

struct picture {
    int32_t width, height;
    struct colour *pixels;
};

struct picture picture_create(int32_t width, int32_t height); /* black */
struct picture picture_copy(const struct picture *picture);
void picture_free(struct picture *picture);
void picture_fill(struct picture *picture, int32_t x, int32_t y, int32_t width, int32_t height,
                  struct colour colour);

static inline struct colour *picture_at(const struct picture *picture, int32_t x, int32_t y)
{
    return &picture->pixels[(size_t)y * (size_t)picture->width + (size_t)x];
}

/* `share` is from 0, all `from`, to 1, all `to`. */
struct colour colour_mix(struct colour from, struct colour to, float share);

/* Rises smoothly from 0 at 0 to 1 at 1, and is level outside. */
static inline float ease(float x)
{
    x = MIN(MAX(x, 0.0F), 1.0F);
    return x * x * (3 - 2 * x);
}
