#include "app/window_text.h"

#include "chips/controller.h"
#include "support/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const struct colour inks[] = {
    [INK_PAPER] = {18, 19, 22},     [INK_TILE] = {34, 36, 42},     [INK_LIT] = {44, 84, 52},
    [INK_FAINT] = {134, 140, 152},  [INK_PLAIN] = {226, 229, 234}, [INK_ACCENT] = {110, 190, 255},
    [INK_WARNING] = {255, 196, 70}, [INK_ERROR] = {255, 110, 100},
};

struct picture sheet_create(int32_t columns, int32_t lines)
{
    struct picture sheet = picture_create(columns * LETTER_WIDTH + 2 * SHEET_MARGIN,
                                          lines * LINE_HEIGHT + 2 * SHEET_MARGIN);
    sheet_fill(&sheet, 0, 0, sheet.width, sheet.height, INK_PAPER);
    return sheet;
}

void sheet_fill(struct picture *sheet, int32_t x, int32_t y, int32_t width, int32_t height,
                enum ink ink)
{
    picture_fill(sheet, x, y, MIN(width, sheet->width - x), MIN(height, sheet->height - y),
                 inks[ink]);
}

void sheet_draw_glyph(struct picture *sheet, int32_t x, int32_t y, const uint8_t *rows,
                      int32_t dot_size, enum ink ink)
{
    for (int32_t row = 0; row < CELL_HEIGHT; row++)
        for (int32_t column = 0; column < CELL_WIDTH; column++)
            if (dot_is_set(rows[row], column))
                sheet_fill(sheet, x + column * dot_size, y + row * dot_size, dot_size, dot_size,
                           ink);
}

static int32_t print_span(struct picture *sheet, int32_t x, int32_t y, enum ink ink, const char *at,
                          const char *end)
{
    const struct font *font = font_find("hd44780-a02");
    for (; at < end; x += LETTER_WIDTH) {
        uint32_t character = utf8_next(&at);
        int32_t code = character <= '~' ? (int32_t)character : font_encode(font, character);
        if (character > ' ')
            sheet_draw_glyph(sheet, x, y, font->dots[code < CGRAM_CODES ? '?' : code], 1, ink);
    }
    return x;
}

int32_t sheet_print(struct picture *sheet, int32_t x, int32_t y, enum ink ink, const char *format,
                    ...)
{
    char line[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    return print_span(sheet, x, y, ink, line, line + strlen(line));
}

/* Where a line breaks: at its end, else after its last space that fits, else at the edge. */
static const char *line_end(const char *at, int32_t columns)
{
    const char *after_space = NULL;
    for (int32_t column = 0; *at && *at != '\n'; column++) {
        if (column == columns)
            return after_space ? after_space : at;
        if (utf8_next(&at) == ' ' && column > columns / 2)
            after_space = at;
    }
    return at;
}

static enum ink ink_of_line(const char *line)
{
    char start[512];
    snprintf(start, sizeof start, "%.*s", (int)strcspn(line, "\n"), line);
    if (strstr(start, "error: "))
        return INK_ERROR;
    return strstr(start, "warning: ") ? INK_WARNING : INK_PLAIN;
}

int32_t sheet_print_wrapped(struct picture *sheet, int32_t y, int32_t columns, int32_t most_lines,
                            const char *text)
{
    int32_t lines = 0;
    for (enum ink ink = ink_of_line(text); *text; lines++) {
        const char *end = line_end(text, MAX(columns, 1));
        if (sheet && lines < most_lines)
            print_span(sheet, SHEET_MARGIN, y + lines * LINE_HEIGHT, ink, text, end);
        text = end;
        if (*text == '\n')
            ink = ink_of_line(++text);
    }
    return lines;
}
