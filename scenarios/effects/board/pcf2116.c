/* A 12x3 PCF2116 on I2C. At 100 kHz a byte outlasts every instruction but Clear. */
#include "board.h"

#include <lcdsim/gpio.h>
#include <string.h>

enum { ADDRESS = 0x3A, FOUR_LINES_OWN_VOLTAGE = 0x2E, ROW_STRIDE = 0x20 };
/* Control bytes */
enum { INSTRUCTIONS = 0x00, ONE_INSTRUCTION = 0x80, DATA = 0x40 };
/* Set C has letters, digits and most punctuation at their ASCII codes plus 0x80. */
enum { ROM_TEXT = 0x80, ROM_BLOCK = 0x3D };

static void instruct(uint8_t instruction)
{
    const uint8_t frame[] = {INSTRUCTIONS, instruction};
    lcdsim_i2c_write(ADDRESS, frame, sizeof frame);
}

static void store(uint8_t set_address, const uint8_t *bytes, uint8_t count)
{
    uint8_t frame[3 + FX_MAX_COLUMNS] = {ONE_INSTRUCTION, set_address, DATA};
    memcpy(frame + 3, bytes, count);
    lcdsim_i2c_write(ADDRESS, frame, 3U + count);
}

static uint8_t code_of(uint8_t cell)
{
    if (cell == FX_BLOCK)
        return ROM_BLOCK;
    return (uint8_t)(cell < ' ' ? cell - FX_GLYPH : cell | ROM_TEXT);
}

static void write_cells(uint8_t row, uint8_t column, const char *cells, uint8_t count)
{
    uint8_t codes[FX_MAX_COLUMNS];
    uint8_t i = 0;
    for (; i < count && i < sizeof codes; i++)
        codes[i] = code_of((uint8_t)cells[i]);
    store((uint8_t)(SET_DDRAM_ADDRESS | (row * ROW_STRIDE + column)), codes, i);
}

static void define(uint8_t glyph, const uint8_t dots[FX_CELL_HEIGHT])
{
    /* Set CGRAM Address keeps bit 6 of the counter, which a write to the last row leaves set. */
    instruct(SET_DDRAM_ADDRESS);
    store((uint8_t)(SET_CGRAM_ADDRESS | glyph << 3), dots, FX_CELL_HEIGHT);
}

static void shift(bool right)
{
    instruct(right ? SHIFT_RIGHT : SHIFT_LEFT);
}

const struct fx_display *pcf2116_start(void)
{
    lcdsim_delay_ms(10);
    instruct(FOUR_LINES_OWN_VOLTAGE);
    instruct(DISPLAY_ON);
    instruct(CLEAR);
    lcdsim_delay_ms(2);

    static const struct fx_display display = {12, write_cells, define, shift, board_pace};
    return &display;
}
