#include "panel/screen.h"

#include "panel/geometry.h"

#include <string.h>

enum { ALL_DOTS = 0x1F };
/* The ST7032's reference voltage goes with its contrast value plus 36. */
enum { STEPS_AT_MIDDLE_CONTRAST = MIDDLE_CONTRAST + 36 };

/* Where the controller takes a cell from, if its one line fills two rows. */
static struct cell_wiring spread(const struct controller *controller, struct cell_wiring wiring)
{
    if (controller_fills_two_rows(controller) && wiring.line == 1) {
        wiring.line = 0;
        wiring.position += controller->chip->folds_at;
    }
    return wiring;
}

static bool is_driven(const struct controller *controller, struct cell_wiring wiring)
{
    uint8_t fold = controller->chip->folds_at;
    return wiring.line < controller->lines &&
           !(controller->short_line && fold && wiring.position >= fold);
}

/* The upper cell of a double-height pair reads as the character, the lower as a space. */
static void keep_half(struct cell *cell, bool lower)
{
    struct cell whole = *cell;
    for (size_t row = 0; row < CELL_HEIGHT; row++)
        cell->dots[row] = whole.dots[(row + (lower ? CELL_HEIGHT : 0)) / 2];
    if (lower)
        cell->character = ' ';
}

static uint8_t shown_index(const struct controller *controller, const struct geometry *geometry,
                           struct cell_wiring wiring)
{
    if (wiring.line >= controller->lines)
        return ddram_index(geometry->lines, wiring.address);
    int32_t length = controller_line_length(controller);
    return (uint8_t)(wiring.line * length + (wiring.position + controller->shift) % length);
}

const uint8_t *shape_of_code(const struct controller *controller, const struct font *font,
                             uint8_t code)
{
    if (code >= CGRAM_CODES)
        return font->dots[code];
    return &controller->cgram[controller_glyph_of(controller, code) * CELL_HEIGHT];
}

static void fill_shape(struct cell *cell, const struct controller *controller,
                       const struct font *font, size_t height)
{
    const uint8_t *rows = shape_of_code(controller, font, cell->code);
    for (size_t row = 0; row < height; row++)
        cell->dots[row] = rows[row] & ALL_DOTS;
    cell->character = font->characters[cell->code];
}

/* While the counter is in CGRAM, an HD44780 draws the cursor at the DDRAM cell of that number. */
static bool has_cursor(const struct controller *controller, uint8_t index)
{
    return index == ddram_index(controller->lines, controller->address) &&
           !(controller->in_cgram && controller->chip->cursor_hides_in_cgram);
}

/* Of two controllers, the one that shows a cursor, else the one that was written last. */
static const struct controller *leading_controller(const struct display *display)
{
    const struct controller *first = &display->controllers[0], *second = first + 1;
    if (display->config.controller_count == 1)
        return first;
    bool first_shows = first->underline || first->blink;
    if (first_shows != (second->underline || second->blink))
        return first_shows ? first : second;
    return second->started.time > first->started.time ? second : first;
}

void screen_read(struct screen *screen, const struct display *display,
                 const struct geometry *geometry, const struct font *font)
{
    const struct controller *lead = leading_controller(display);
    memset(screen, 0, sizeof *screen);
    screen->columns = geometry->columns;
    screen->rows = geometry->rows;
    /* Only glass made for one line has the three extra rows of dots. */
    screen->cell_height = lead->tall_font && geometry->lines == 1 ? TALL_CELL_HEIGHT : CELL_HEIGHT;
    screen->on =
        controller_shows(&display->controllers[0]) || controller_shows(&display->controllers[1]);
    screen->backlight = display->backlight;
    screen->contrast_trim = display->contrast_trim;
    screen->overdriven = lead->lines == 1 && geometry->lines > 1 && !lead->follower_off &&
                         !controller_fills_two_rows(lead);
    if (lead->chip->follower_on)
        screen->contrast_trim =
            (float)(lead->contrast - MIDDLE_CONTRAST) / STEPS_AT_MIDDLE_CONTRAST;
    screen->address = lead->address;
    screen->cursor.underline = lead->underline;
    screen->cursor.blink = lead->blink;
    screen->blink_phase = SECONDS(lead->chip->blink_clocks) / lead->oscillator_hz;

    for (uint8_t row = 0; row < geometry->rows; row++) {
        for (uint8_t column = 0; column < geometry->columns; column++) {
            struct cell_wiring wiring = geometry_locate(geometry, row, column);
            const struct controller *controller = &display->controllers[wiring.controller];
            wiring = spread(controller, wiring);
            uint8_t index = shown_index(controller, geometry, wiring);
            struct cell *cell = &screen->cells[row][column];
            cell->code = controller->ddram[index];
            cell->controller = wiring.controller;
            cell->index = index;
            cell->character = ' ';
            cell->driven = is_driven(controller, wiring);
            bool cursor = cell->driven && has_cursor(controller, index);
            if (cursor && controller == lead && !screen->cursor.on_glass) {
                screen->cursor.on_glass = true;
                screen->cursor.row = row;
                screen->cursor.column = column;
            }
            if (!cell->driven || !controller_shows(controller))
                continue;
            fill_shape(cell, controller, font, screen->cell_height);
            if (cursor && controller->underline)
                cell->dots[screen->cell_height - 1] = ALL_DOTS;
            if (controller_double_height(controller))
                keep_half(cell, row == 1);
            cell->blinks = cursor && controller->blink;
        }
    }
}

void screen_add_row_text(const struct screen *screen, size_t row, struct text *text)
{
    for (size_t column = 0; column < screen->columns; column++)
        text_add_character(text, screen->cells[row][column].character);
}
