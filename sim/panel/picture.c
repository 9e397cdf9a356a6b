#include "panel/picture.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

_Static_assert(sizeof(struct colour) == 3, "pixels go to libpng and SDL as they are");

struct picture picture_create(int32_t width, int32_t height)
{
    size_t count = (size_t)width * (size_t)height;
    return (struct picture){width, height, allocate(count, sizeof(struct colour))};
}

struct picture picture_copy(const struct picture *picture)
{
    struct picture copy = picture_create(picture->width, picture->height);
    memcpy(copy.pixels, picture->pixels,
           (size_t)copy.width * (size_t)copy.height * sizeof(struct colour));
    return copy;
}

void picture_free(struct picture *picture)
{
    free(picture->pixels);
    *picture = (struct picture){0};
}

void picture_fill(struct picture *picture, int32_t x, int32_t y, int32_t width, int32_t height,
                  struct colour colour)
{
    for (int32_t row = y; row < y + height; row++)
        for (int32_t column = x; column < x + width; column++)
            *picture_at(picture, column, row) = colour;
}

static uint8_t mix(float from, float to, float share)
{
    return (uint8_t)lrintf(from + (to - from) * share);
}

struct colour colour_mix(struct colour from, struct colour to, float share)
{
    return (struct colour){mix(from.red, to.red, share), mix(from.green, to.green, share),
                           mix(from.blue, to.blue, share)};
}
