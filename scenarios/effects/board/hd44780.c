/* A 20x4 HD44780 on four data lines, with RW grounded. */
#include "board.h"

#include <lcdsim/gpio.h>

enum { PIN_RS = 0, PIN_E = 1, PIN_DB4 = 4 };

enum { FOUR_BITS_TWO_LINES = 0x28, ROM_BLOCK = 0xFF };

/* The waits cover the slowest oscillator in the datasheet, 190 kHz. */
enum { USUAL_WAIT_US = 60, CLEAR_WAIT_US = 2200 };

static void send_nibble(uint8_t nibble)
{
    lcdsim_port_write(PIN_DB4, 4, nibble);
    lcdsim_pin_write(PIN_E, true);
    lcdsim_delay_us(1);
    lcdsim_pin_write(PIN_E, false);
    lcdsim_delay_us(1);
}

static void send(bool is_data, uint8_t byte)
{
    lcdsim_pin_write(PIN_RS, is_data);
    send_nibble(byte >> 4);
    send_nibble(byte & 0x0F);
    lcdsim_delay_us(USUAL_WAIT_US);
}

static void instruct(uint8_t instruction)
{
    send(false, instruction);
}

static uint8_t code_of(uint8_t cell)
{
    if (cell == FX_BLOCK)
        return ROM_BLOCK;
    return cell < ' ' ? (uint8_t)(cell - FX_GLYPH) : cell;
}

static void write_cells(uint8_t row, uint8_t column, const char *cells, uint8_t count)
{
    static const uint8_t row_starts[] = {0x00, 0x40, 0x14, 0x54};
    instruct((uint8_t)(SET_DDRAM_ADDRESS | (row_starts[row] + column)));
    for (uint8_t i = 0; i < count; i++)
        send(true, code_of((uint8_t)cells[i]));
}

static void define(uint8_t glyph, const uint8_t dots[FX_CELL_HEIGHT])
{
    instruct((uint8_t)(SET_CGRAM_ADDRESS | glyph << 3));
    for (size_t row = 0; row < FX_CELL_HEIGHT; row++)
        send(true, dots[row]);
}

static void shift(bool right)
{
    instruct(right ? SHIFT_RIGHT : SHIFT_LEFT);
}

const struct fx_display *hd44780_start(void)
{
    lcdsim_pin_mode(PIN_E, LCDSIM_OUTPUT);
    lcdsim_pin_mode(PIN_RS, LCDSIM_OUTPUT);
    lcdsim_port_mode(PIN_DB4, 4, LCDSIM_OUTPUT);
    lcdsim_delay_ms(50);

    /* Three times "eight bits" gets there from any state; only then can four be chosen. */
    static const uint8_t wake_up[] = {3, 3, 3, 2};
    for (size_t i = 0; i < sizeof wake_up; i++) {
        send_nibble(wake_up[i]);
        lcdsim_delay_ms(5);
    }
    instruct(FOUR_BITS_TWO_LINES);
    instruct(DISPLAY_ON);
    instruct(CLEAR);
    lcdsim_delay_us(CLEAR_WAIT_US);

    static const struct fx_display display = {20, write_cells, define, shift, board_pace};
    return &display;
}
