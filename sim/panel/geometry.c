#include "panel/geometry.h"

#include <string.h>
#include <strings.h>

static const struct geometry geometries[] = {
    {"8x1", 8, 1, 1, 1},          {"8x2", 8, 2, 2, 1},   {"12x2", 12, 2, 1, 1},
    {"12x3", 12, 3, 4, 1},        {"12x4", 12, 4, 4, 1}, {"16x1", 16, 1, 2, 1},
    {"16x1-linear", 16, 1, 1, 1}, {"16x2", 16, 2, 2, 1}, {"16x4", 16, 4, 2, 1},
    {"20x2", 20, 2, 2, 1},        {"20x4", 20, 4, 2, 1}, {"24x1", 24, 1, 1, 1},
    {"24x2", 24, 2, 2, 1},        {"32x1", 32, 1, 1, 1}, {"40x2", 40, 2, 2, 1},
    {"40x4", 40, 4, 2, 2},
};

/* Where the name stands in the chip's list of sizes, or NULL. */
static const char *listed(const struct chip *chip, const char *name)
{
    size_t length = strlen(name);
    for (const char *at = chip->sizes; (at = strstr(at, name)); at++)
        if ((at == chip->sizes || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0'))
            return at;
    return NULL;
}

const struct geometry *geometry_find(const struct chip *chip, const char *name)
{
    for (size_t i = 0; i < COUNT(geometries); i++)
        if (strcasecmp(geometries[i].name, name) == 0 && listed(chip, geometries[i].name))
            return &geometries[i];
    return NULL;
}

const struct geometry *geometry_usual(const struct chip *chip)
{
    for (size_t i = 0; i < COUNT(geometries); i++)
        if (listed(chip, geometries[i].name) == chip->sizes)
            return &geometries[i];
    return NULL;
}

/* Rows beyond the controller's lines continue them. A single row on two lines is split in half. */
struct cell_wiring geometry_locate(const struct geometry *geometry, size_t row, size_t column)
{
    size_t rows_each = (size_t)geometry->rows / geometry->controller_count;
    size_t own_row = row % rows_each, half = geometry->columns / 2U;
    bool split = geometry->rows == 1 && geometry->lines == 2;
    struct cell_wiring cell = {
        .controller = (uint8_t)(row / rows_each),
        .line = (uint8_t)(split ? column / half : own_row % geometry->lines),
        .position = (uint8_t)(split ? column % half
                                    : own_row / geometry->lines * geometry->columns + column),
    };
    cell.address = (uint8_t)(cell.line * 0x80 / geometry->lines + cell.position);
    return cell;
}
