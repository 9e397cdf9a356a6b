/* Draws the inspector. Each part takes the y where it starts and returns the y where it ends. */
#include "app/window_inspector.h"
#include "app/window_text.h"

#include <stdio.h>
#include <string.h>

enum {
    LEFT = SHEET_MARGIN,
    RIGHT = LEFT + INSPECTOR_COLUMNS * LETTER_WIDTH,
    GAP = 4,
    TILES_LEFT = LEFT + 3 * LETTER_WIDTH,
    TILES_ACROSS = 20,
    TILE_WIDTH = 16,
    TILE_HEIGHT = 22,
    GLYPH_BYTES = 8,
};

static int32_t draw_heading(struct picture *sheet, int32_t y, const char *title)
{
    int32_t x = sheet_print(sheet, LEFT, y + GAP, INK_ACCENT, "%s ", title);
    sheet_fill(sheet, x, y + GAP + 3, RIGHT - x, 1, INK_TILE);
    return y + GAP + LINE_HEIGHT;
}

static int32_t draw_flag(struct picture *sheet, int32_t x, int32_t y, const char *name,
                         int32_t value)
{
    x = sheet_print(sheet, x, y, INK_FAINT, "%s ", name);
    return sheet_print(sheet, x, y, INK_PLAIN, "%d  ", value);
}

static int32_t draw_state(struct picture *sheet, int32_t y, const struct inspector *inspector)
{
    const struct controller *controller = &inspector->controller;
    sheet_print(sheet, LEFT, y, INK_ACCENT, "%s", inspector->title);
    sheet_print(sheet, RIGHT - 5 * LETTER_WIDTH, y, inspector->busy ? INK_WARNING : INK_FAINT,
                inspector->busy ? " busy" : "ready");

    y += LINE_HEIGHT + 2;
    int32_t x = draw_flag(sheet, LEFT, y, "display", controller->on);
    x = draw_flag(sheet, x, y, "cursor", controller->underline);
    x = draw_flag(sheet, x, y, "blink", controller->blink);
    x = draw_flag(sheet, x, y, "I/D", controller->increment);
    x = draw_flag(sheet, x, y, "S", controller->shift_on_write);
    draw_flag(sheet, x, y, "backlight", inspector->backlight);

    y += LINE_HEIGHT;
    x = sheet_print(sheet, LEFT, y, INK_FAINT, "address ");
    x = sheet_print(sheet, x, y, INK_WARNING, "%s %02X  ", controller->in_cgram ? "CGRAM" : "DDRAM",
                    controller->address);
    x = draw_flag(sheet, x, y, "shift", controller->shift % controller_line_length(controller));
    x = draw_flag(sheet, x, y, "bits", controller->eight_bits || controller->on_i2c ? 8 : 4);
    x = draw_flag(sheet, x, y, "lines", controller->lines);
    x = sheet_print(sheet, x, y, INK_FAINT, "font ");
    sheet_print(sheet, x, y, INK_PLAIN, controller->tall_font ? "5x10" : "5x8");
    return y + LINE_HEIGHT;
}

static void draw_tile(struct picture *sheet, int32_t x, int32_t y, int32_t width, int32_t height,
                      enum ink ink, bool addressed)
{
    sheet_fill(sheet, x, y, width, height, addressed ? INK_WARNING : ink);
    sheet_fill(sheet, x + 1, y + 1, width - 2, height - 2, ink);
}

static int32_t draw_ddram(struct picture *sheet, int32_t top, const struct inspector *inspector)
{
    const struct controller *controller = &inspector->controller;
    uint8_t addressed = ddram_index(controller->lines, controller->address);
    for (uint8_t i = 0; i < (uint8_t)DDRAM_SIZE; i++) {
        int32_t x = TILES_LEFT + i % TILES_ACROSS * TILE_WIDTH;
        int32_t y = top + i / TILES_ACROSS * TILE_HEIGHT;
        if (i % TILES_ACROSS == 0)
            sheet_print(sheet, LEFT, y + 7, INK_FAINT, "%02X", ddram_address(controller->lines, i));
        draw_tile(sheet, x, y, TILE_WIDTH - 1, TILE_HEIGHT - 1,
                  inspector->visible[i] ? INK_LIT : INK_TILE,
                  i == addressed && !controller->in_cgram);
        uint8_t code = controller->ddram[i];
        sheet_draw_glyph(sheet, x + 5, y + 2, shape_of_code(controller, inspector->font, code), 1,
                         INK_PLAIN);
        sheet_print(sheet, x + 2, y + 11, INK_FAINT, "%02X", code);
    }
    return top + DDRAM_SIZE / TILES_ACROSS * TILE_HEIGHT;
}

static int32_t draw_cgram(struct picture *sheet, int32_t y, const struct controller *controller)
{
    enum { DOT = 2, WIDTH = CELL_WIDTH * DOT + 4, HEIGHT = CELL_HEIGHT * DOT + 4 };
    int32_t count = controller->chip->glyph_count;
    for (int32_t i = 0; i < count; i++) {
        int32_t x = LEFT + i * ((RIGHT - LEFT) / count);
        sheet_print(sheet, x, y + 6, INK_FAINT, "%X", (unsigned)i);
        x += LETTER_WIDTH;
        draw_tile(sheet, x, y, WIDTH, HEIGHT, INK_TILE,
                  controller->in_cgram && controller->address / GLYPH_BYTES == i);
        sheet_draw_glyph(sheet, x + 2, y + 2, &controller->cgram[i * GLYPH_BYTES], DOT, INK_PLAIN);
    }
    return y + HEIGHT;
}

static int32_t draw_transfers(struct picture *sheet, int32_t top, const struct inspector *inspector)
{
    uint64_t first = inspector->line_count - MIN(inspector->line_count, INSPECTOR_TRANSFERS);
    for (uint64_t i = first; i < inspector->line_count; i++) {
        const struct logged_line *line = &inspector->lines[i % INSPECTOR_TRANSFERS];
        int32_t y = top + (int32_t)(i - first) * LINE_HEIGHT;
        int32_t x =
            sheet_print(sheet, LEFT, y, INK_FAINT, "%.6f ", (double)line->time / SECONDS(1));
        x = sheet_print(sheet, x, y, INK_FAINT, "%s ", line->source);
        sheet_print(sheet, x, y, strstr(line->text, "(lost") ? INK_ERROR : INK_PLAIN, "%s",
                    line->text);
    }
    return top + INSPECTOR_TRANSFERS * LINE_HEIGHT;
}

static void draw_findings(struct picture *sheet, int32_t y, const struct inspector *inspector)
{
    char title[32];
    snprintf(title, sizeof title, "Findings: %zu", inspector->finding_count);
    y = draw_heading(sheet, y, title);
    sheet_print_wrapped(sheet, y, INSPECTOR_COLUMNS, (sheet->height - y) / LINE_HEIGHT,
                        text_string(&inspector->findings));
}

struct picture inspector_draw(const struct inspector *inspector)
{
    struct picture picture = sheet_create(INSPECTOR_COLUMNS, INSPECTOR_LINES), *sheet = &picture;
    if (!inspector->font)
        return picture;
    int32_t y = draw_state(sheet, SHEET_MARGIN, inspector);
    y = draw_ddram(sheet, draw_heading(sheet, y, "DDRAM"), inspector);
    y = draw_cgram(sheet, draw_heading(sheet, y, "CGRAM"), &inspector->controller);
    y = draw_transfers(sheet, draw_heading(sheet, y, "Transfers"), inspector);
    draw_findings(sheet, y, inspector);
    return picture;
}
