/* Lettering for the window, in the dots of the A02 ROM at one pixel each. */
#pragma once

#include "panel/font.h"
#include "panel/picture.h"

enum { LETTER_WIDTH = CELL_WIDTH + 1, LINE_HEIGHT = CELL_HEIGHT + 2, SHEET_MARGIN = 6 };

enum ink { INK_PAPER, INK_TILE, INK_LIT, INK_FAINT, INK_PLAIN, INK_ACCENT, INK_WARNING, INK_ERROR };

extern const struct colour inks[];

/* A blank picture with room for that much text inside its margin. */
struct picture sheet_create(int32_t columns, int32_t lines);
/* All drawing is clipped to the sheet. */
void sheet_fill(struct picture *sheet, int32_t x, int32_t y, int32_t width, int32_t height,
                enum ink ink);
void sheet_draw_glyph(struct picture *sheet, int32_t x, int32_t y, const uint8_t *rows,
                      int32_t dot_size, enum ink ink);
/* Prints one line of UTF-8, and returns the x where it ends. */
PRINTF_LIKE(5)
int32_t sheet_print(struct picture *sheet, int32_t x, int32_t y, enum ink ink, const char *format,
                    ...);

/* Prints text wrapped to `columns`, up to `most_lines` of it, and returns how many it has in all.
 * With no sheet it only counts. */
int32_t sheet_print_wrapped(struct picture *sheet, int32_t y, int32_t columns, int32_t most_lines,
                            const char *text);
