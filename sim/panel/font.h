/* Character ROMs, compiled in from fonts/. */
#pragma once

#include "support/base.h"

enum { CELL_WIDTH = 5, CELL_HEIGHT = 8, TALL_CELL_HEIGHT = 11 };

#define NO_CHARACTER 0xFFFDU /* a shape that Unicode lacks */

struct font {
    const char *name;                    /* that of its file: "hd44780-a00" */
    uint8_t dots[256][TALL_CELL_HEIGHT]; /* rows from the top; bit 4 is the leftmost dot */
    uint32_t characters[256];            /* what each code shows; a blank one is a space */
    const struct font_alias *aliases;    /* other characters that a code can stand for */
    size_t alias_count;
};

struct font_alias {
    uint32_t character;
    uint8_t code;
};

const struct font *font_find(const char *name); /* NULL if unknown */

/* The code that shows a character, or -1. ⓪ to ⑮ give the CGRAM codes 0 to 15. */
int32_t font_encode(const struct font *font, uint32_t character);

/* `x` counts from the left. */
static inline bool dot_is_set(uint8_t row, int32_t x)
{
    return row >> (CELL_WIDTH - 1 - x) & 1;
}
