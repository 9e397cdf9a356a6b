#include "panel/picture.h"

#include <stdlib.h>

_Static_assert(sizeof(struct colour) == 3, "pixels go to libpng and SDL as they are");

struct picture picture_create(int32_t width, int32_t height)
{
    size_t count = (size_t)width * (size_t)height;
    return (struct picture){width, height, allocate(count, sizeof(struct colour))};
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
