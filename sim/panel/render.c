#include "panel/render.h"

#include "panel/glass.h"

enum { STILL_PITCH = 8 };

const char *const look_names[LOOK_COUNT] = {[LOOK_FLAT] = "flat", [LOOK_GLASS] = "glass"};

struct picture render_glass(const struct shades *shades, const struct theme *theme)
{
    struct glass *glass = glass_create(shades->grid, theme, STILL_PITCH);
    struct picture picture = picture_copy(glass_draw(glass, shades));
    glass_destroy(glass);
    return picture;
}

bool render_glass_cell_at(struct grid grid, int32_t x, int32_t y, size_t *row, size_t *column)
{
    return glass_cell_at(grid, ((float)x + 0.5F) / STILL_PITCH, ((float)y + 0.5F) / STILL_PITCH,
                         row, column);
}
