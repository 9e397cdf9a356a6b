/* A Matrix Orbital module's cells, cursor and text. */
#include "chips/orbital.h"

#include <string.h>

/* What the HD44780 behind the processor needs. */
#define WRITE_TIME MICROSECONDS(40)
#define CLEAR_TIME MICROSECONDS(1600)

uint8_t orbital_cell(const struct orbital *module, int32_t column, int32_t row)
{
    return *smart_code_at(module->display, column, row);
}

void orbital_put(struct orbital *module, int32_t column, int32_t row, uint8_t code)
{
    *smart_code_at(module->display, column, row) = code;
    module->state.busy_until += WRITE_TIME;
}

void orbital_define(struct orbital *module, uint8_t code, const uint8_t *rows)
{
    uint8_t *cgram = module->display->controllers[0].cgram;
    memcpy(cgram + (size_t)code * ORBITAL_GLYPH_ROWS, rows, ORBITAL_GLYPH_ROWS);
    module->state.busy_until += ORBITAL_GLYPH_ROWS * WRITE_TIME;
}

void orbital_load_bank(struct orbital *module, enum orbital_bank bank)
{
    for (size_t code = 0; code < ORBITAL_GLYPHS; code++)
        orbital_define(module, (uint8_t)code, module->memory.banks[bank][code]);
}

void orbital_clear(struct orbital *module)
{
    memset(module->display->controllers[0].ddram, ' ', DDRAM_SIZE);
    module->state.column = module->state.row = 0;
    module->state.busy_until += CLEAR_TIME;
}

void orbital_move_by(struct orbital *module, int32_t cells)
{
    struct orbital_state *state = &module->state;
    int32_t cell =
        (state->row * ORBITAL_COLUMNS + state->column + cells + ORBITAL_CELLS) % ORBITAL_CELLS;
    state->column = (uint8_t)(cell % ORBITAL_COLUMNS);
    state->row = (uint8_t)(cell / ORBITAL_COLUMNS);
}

static void scroll(struct orbital *module)
{
    for (int32_t row = 0; row < ORBITAL_ROWS; row++)
        for (int32_t column = 0; column < ORBITAL_COLUMNS; column++)
            orbital_put(module, column, row,
                        row + 1 < ORBITAL_ROWS ? orbital_cell(module, column, row + 1) : ' ');
}

static void start_next_row(struct orbital *module)
{
    struct orbital_state *state = &module->state;
    state->column = 0;
    if (state->row + 1 == ORBITAL_ROWS && state->settings[SETTING_WRAP] &&
        state->settings[SETTING_SCROLL])
        scroll(module);
    else
        orbital_move_by(module, ORBITAL_COLUMNS);
}

/* Without wrap the cursor follows the RAM, through rows 0, 2, 1 and 3. */
static void advance(struct orbital *module)
{
    struct orbital_state *state = &module->state;
    if (state->settings[SETTING_WRAP] && state->column + 1 == ORBITAL_COLUMNS) {
        start_next_row(module);
        return;
    }
    uint8_t cell = smart_cell(module->display, state->column, state->row);
    smart_locate(module->display, (uint8_t)((cell + 1) % DDRAM_SIZE), &state->column, &state->row);
}

void orbital_type(struct orbital *module, uint8_t byte)
{
    struct orbital_state *state = &module->state;
    switch (byte) {
    case '\b':
        orbital_move_by(module, -1);
        orbital_put(module, state->column, state->row, ' ');
        break;
    case '\n':
        start_next_row(module);
        break;
    case '\f':
        orbital_clear(module);
        break;
    case '\r':
        state->column = 0;
        break;
    default:
        orbital_put(module, state->column, state->row, byte);
        advance(module);
    }
}

void orbital_show(struct orbital *module)
{
    struct display *display = module->display;
    const uint8_t *settings = module->state.settings;
    display->controllers[0].underline = settings[SETTING_UNDERLINE];
    display->controllers[0].blink = settings[SETTING_BLOCK];
    display->contrast_trim = (float)(settings[SETTING_CONTRAST] - 128) / 128;
    display->dimming = (uint8_t)(UINT8_MAX - settings[SETTING_BRIGHTNESS]);
    display->backlight = module->state.lit && settings[SETTING_BRIGHTNESS] > 0;
    smart_show(display, module->state.column, module->state.row);
}
