/* How a module's cells are wired to its controllers' lines. */
#pragma once

#include "chips/display.h"

struct geometry {
    const char *name; /* "16x2", "16x1-linear" */
    uint8_t columns, rows;
    uint8_t lines; /* the line mode that the glass is made for */
    uint8_t controller_count;
};

struct cell_wiring {
    uint8_t controller, line, position;
    uint8_t address; /* in DDRAM, unshifted and in the right line mode */
};

const struct geometry *geometry_find(const struct chip *chip, const char *name); /* NULL: no such */
const struct geometry *geometry_usual(const struct chip *chip);
struct cell_wiring geometry_locate(const struct geometry *geometry, size_t row, size_t column);
