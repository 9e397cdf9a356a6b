/* Users keep golden images of this look, so no size or colour here may ever change. */
#include "panel/render.h"

enum { DOT = 4, DOT_PITCH = 5, CELL_GAP = 6, MARGIN = 10 };

static const struct colour ground = {200, 216, 160}, clear = {184, 200, 144},
                           middle = {104, 120, 88}, dark = {24, 40, 32};

static int32_t cell_size(int32_t dots)
{
    return (dots - 1) * DOT_PITCH + DOT;
}

static int32_t cell_start(int32_t cell, int32_t dots)
{
    return MARGIN + cell * (cell_size(dots) + CELL_GAP);
}

static int32_t picture_size(int32_t cells, int32_t dots)
{
    return cell_start(cells, dots) - CELL_GAP + MARGIN;
}

static void draw_cell(struct picture *picture, const struct cell *cell, int32_t height,
                      int32_t left, int32_t top)
{
    struct colour unlit = cell->blinks ? middle : clear;
    for (int32_t y = 0; y < height; y++)
        for (int32_t x = 0; x < CELL_WIDTH; x++)
            picture_fill(picture, left + x * DOT_PITCH, top + y * DOT_PITCH, DOT, DOT,
                         dot_is_set(cell->dots[y], x) ? dark : unlit);
}

struct picture render_flat(const struct screen *screen)
{
    int32_t height = screen->cell_height;
    struct picture picture = picture_create(picture_size(screen->columns, CELL_WIDTH),
                                            picture_size(screen->rows, height));
    picture_fill(&picture, 0, 0, picture.width, picture.height, ground);
    for (int32_t row = 0; row < screen->rows; row++)
        for (int32_t column = 0; column < screen->columns; column++)
            draw_cell(&picture, &screen->cells[row][column], height, cell_start(column, CELL_WIDTH),
                      cell_start(row, height));
    return picture;
}

static bool find_cell(int32_t pixel, int32_t cells, int32_t dots, size_t *found)
{
    for (int32_t cell = 0; cell < cells && pixel >= cell_start(cell, dots); cell++)
        if (pixel < cell_start(cell, dots) + cell_size(dots)) {
            *found = (size_t)cell;
            return true;
        }
    return false;
}

bool render_flat_cell_at(struct grid grid, int32_t x, int32_t y, size_t *row, size_t *column)
{
    return find_cell(x, grid.columns, CELL_WIDTH, column) &&
           find_cell(y, grid.rows, grid.cell_height, row);
}
