/* Draws a module as a photograph would show it, at any size. All that stays the same from frame to
 * frame is worked out once, when it is created. */
#pragma once

#include "panel/shades.h"
#include "panel/theme.h"

struct glass;

/* The picture's size in dot pitches. */
float glass_width(struct grid grid);
float glass_height(struct grid grid);
/* The cell at a point, in dot pitches. False around and between cells. */
bool glass_cell_at(struct grid grid, float x, float y, size_t *row, size_t *column);

/* `pitch` is the pixels from one dot to the next across, and need not be whole. */
struct glass *glass_create(struct grid grid, const struct theme *theme, float pitch);
void glass_destroy(struct glass *glass); /* NULL is fine */

/* The shades must be of the same grid. The picture stays the glass's own. */
const struct picture *glass_draw(struct glass *glass, const struct shades *shades);
