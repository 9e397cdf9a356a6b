/* Still pictures of a screen. */
#pragma once

#include "panel/picture.h"
#include "panel/shades.h"
#include "panel/theme.h"

enum look { LOOK_FLAT, LOOK_GLASS, LOOK_COUNT };

extern const char *const look_names[LOOK_COUNT];

/* The settled dots in fixed colours, the same in every release. */
struct picture render_flat(const struct screen *screen);
/* The cell under a pixel of that picture. False in the margin and between cells. */
bool render_flat_cell_at(struct grid grid, int32_t x, int32_t y, size_t *row, size_t *column);

/* What the eye sees. */
struct picture render_glass(const struct shades *shades, const struct theme *theme);
bool render_glass_cell_at(struct grid grid, int32_t x, int32_t y, size_t *row, size_t *column);
