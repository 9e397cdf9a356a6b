#include "scenario/difference.h"

#include <stdlib.h>

enum { MOST_CELLS_NAMED = 12 };

static const struct colour darker = {255, 0, 0}, lighter = {0, 0, 255};

struct spot {
    size_t part, row, column;
};

static bool find_cell(const struct shot *shot, int32_t x, int32_t y, struct spot *spot)
{
    spot->part = shot->count - 1;
    while (y < shot->parts[spot->part].top)
        spot->part--;
    const struct shot_part *part = &shot->parts[spot->part];
    return (shot->look == LOOK_FLAT ? render_flat_cell_at : render_glass_cell_at)(
        part->grid, x, y - part->top, &spot->row, &spot->column);
}

static int32_t distance(struct colour a, struct colour b)
{
    int32_t red = abs(a.red - b.red), green = abs(a.green - b.green), blue = abs(a.blue - b.blue);
    return MAX(red, MAX(green, blue));
}

static int32_t brightness(struct colour colour)
{
    return (colour.red + colour.green + colour.blue) / 3;
}

void difference_find(struct difference *difference, const struct shot *shot,
                     const struct picture *expected, int32_t tolerance)
{
    *difference = (struct difference){0};
    for (int32_t y = 0; y < expected->height; y++) {
        for (int32_t x = 0; x < expected->width; x++) {
            int32_t off = distance(*picture_at(expected, x, y), *picture_at(&shot->picture, x, y));
            if (off <= tolerance)
                continue;
            difference->pixels++;
            difference->largest = MAX(difference->largest, off);
            struct spot spot;
            if (find_cell(shot, x, y, &spot))
                difference->cells[spot.part][spot.row][spot.column] = true;
        }
    }
}

static bool add_cells(const struct difference *difference, const struct shot *shot, size_t part,
                      struct text *text)
{
    struct text list = {0};
    size_t count = 0;
    for (size_t row = 0; row < SCREEN_ROWS; row++)
        for (size_t column = 0; column < SCREEN_COLUMNS; column++)
            if (difference->cells[part][row][column] && ++count <= MOST_CELLS_NAMED)
                text_printf(&list, " (%zu, %zu)", row, column);
    if (count > MOST_CELLS_NAMED)
        text_printf(&list, " and %zu more", count - MOST_CELLS_NAMED);
    if (count > 0)
        text_printf(text, "\nin %zu cell%s of %s, at (row, column):%s", count,
                    count == 1 ? "" : "s", shot->parts[part].name, text_string(&list));
    text_free(&list);
    return count > 0;
}

void difference_add_text(const struct difference *difference, const struct shot *shot,
                         struct text *text)
{
    text_printf(text, "%zu %s by up to %d of 255", difference->pixels,
                difference->pixels == 1 ? "pixel differs" : "pixels differ", difference->largest);
    bool in_cells = false;
    for (size_t part = 0; part < shot->count; part++)
        in_cells |= add_cells(difference, shot, part, text);
    if (!in_cells)
        text_add(text, ", all outside the cells");
}

static struct colour faded(struct colour colour, bool highlighted)
{
    uint8_t pale = (uint8_t)(170 + brightness(colour) / 3);
    return (struct colour){pale, pale, highlighted ? pale / 3 : pale};
}

struct picture difference_draw(const struct difference *difference, const struct shot *shot,
                               const struct picture *expected, int32_t tolerance)
{
    struct picture picture = picture_create(expected->width, expected->height);
    for (int32_t y = 0; y < picture.height; y++) {
        for (int32_t x = 0; x < picture.width; x++) {
            struct colour was = *picture_at(expected, x, y), is = *picture_at(&shot->picture, x, y);
            struct spot spot;
            if (distance(was, is) > tolerance)
                *picture_at(&picture, x, y) = brightness(is) < brightness(was) ? darker : lighter;
            else
                *picture_at(&picture, x, y) =
                    faded(was, find_cell(shot, x, y, &spot) &&
                                   difference->cells[spot.part][spot.row][spot.column]);
        }
    }
    return picture;
}
