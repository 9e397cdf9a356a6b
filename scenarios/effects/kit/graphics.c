/* What is drawn with user characters. */
#include "effects.h"

#include <string.h>

enum { ALL_DOTS = 0x1F };

void fx_arrow(const struct fx_display *display, struct fx_place place, uint16_t step)
{
    static const uint8_t arrows[8][FX_CELL_HEIGHT] = {
        {0, 0x04, 0x0E, 0x15, 0x04, 0x04}, {0, 0x0F, 0x03, 0x05, 0x09, 0x10},
        {0, 0x04, 0x02, 0x1F, 0x02, 0x04}, {0, 0x10, 0x09, 0x05, 0x03, 0x0F},
        {0, 0x04, 0x04, 0x15, 0x0E, 0x04}, {0, 0x01, 0x12, 0x14, 0x18, 0x1E},
        {0, 0x04, 0x08, 0x1F, 0x08, 0x04}, {0, 0x1E, 0x18, 0x14, 0x12, 0x01},
    };
    char cell = (char)(FX_GLYPH + place.glyph);
    display->define(place.glyph, arrows[step % 8]);
    display->write(place.row, place.column, &cell, 1);
}

/* Only the cell at a gauge's tip is partly filled, so one user character is enough. */
static char gauge_cell(int dots, int size, uint8_t tip)
{
    if (dots <= 0)
        return ' ';
    return (char)(dots >= size ? FX_BLOCK : FX_GLYPH + tip);
}

void fx_horizontal_gauge(const struct fx_display *display, struct fx_place place, uint8_t cells,
                         uint8_t dots)
{
    uint8_t tip[FX_CELL_HEIGHT];
    memset(tip, ALL_DOTS & ~(ALL_DOTS >> dots % FX_CELL_WIDTH), sizeof tip);
    display->define(place.glyph, tip);

    char bar[FX_MAX_COLUMNS];
    uint8_t i = 0;
    for (; i < cells && place.column + i < display->columns; i++)
        bar[i] = gauge_cell(dots - i * FX_CELL_WIDTH, FX_CELL_WIDTH, place.glyph);
    display->write(place.row, place.column, bar, i);
}

void fx_vertical_gauge(const struct fx_display *display, struct fx_place place, uint8_t cells,
                       uint8_t dots)
{
    uint8_t tip[FX_CELL_HEIGHT] = {0};
    size_t height = dots % FX_CELL_HEIGHT;
    memset(tip + FX_CELL_HEIGHT - height, ALL_DOTS, height);
    display->define(place.glyph, tip);

    for (uint8_t i = 0; i < cells && i <= place.row; i++) {
        char cell = gauge_cell(dots - i * FX_CELL_HEIGHT, FX_CELL_HEIGHT, place.glyph);
        display->write((uint8_t)(place.row - i), place.column, &cell, 1);
    }
}

void fx_load_picture(const struct fx_display *display, const fx_picture picture)
{
    for (int glyph = 0; glyph < FX_GLYPHS; glyph++) {
        int top = glyph / FX_PICTURE_COLUMNS * FX_CELL_HEIGHT;
        int left = glyph % FX_PICTURE_COLUMNS * FX_CELL_WIDTH;
        uint8_t dots[FX_CELL_HEIGHT] = {0};
        for (int y = 0; y < FX_CELL_HEIGHT; y++)
            for (int x = 0; x < FX_CELL_WIDTH; x++)
                dots[y] = (uint8_t)(dots[y] << 1 | (picture[top + y][left + x] == '#'));
        display->define((uint8_t)glyph, dots);
    }
}
