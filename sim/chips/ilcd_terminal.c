/* The text of DT, with its control characters and escape sequences, on a grid of cells. */
#include "chips/ilcd.h"

enum { CELL_PIXELS_ACROSS = 6, CELL_PIXELS_DOWN = 8, LARGEST_NUMBER = 9999 };

static void show(struct ilcd *ilcd)
{
    const struct display_config *config = &ilcd->display->config;
    smart_show(ilcd->display, (uint8_t)MIN(ilcd->terminal.column, config->columns - 1),
               (uint8_t)MIN(ilcd->terminal.row, config->rows - 1));
}

static void move_to(struct ilcd *ilcd, int32_t column, int32_t row)
{
    ilcd->terminal.column = MAX(0, MIN(column, ilcd->display->config.columns - 1));
    ilcd->terminal.row = MAX(0, MIN(row, ilcd->display->config.rows - 1));
}

/* ANSI's modes: 0 from the cursor on, 1 up to the cursor, 2 all. */
static void erase_rows(struct ilcd *ilcd, int32_t first, int32_t last, int32_t mode)
{
    const struct display_config *config = &ilcd->display->config;
    int32_t columns = config->columns;
    int32_t cursor = ilcd->terminal.row * columns + ilcd->terminal.column;
    int32_t end = MIN(last + 1, config->rows) * columns;
    for (int32_t at = first * columns; at < end; at++)
        if (mode == 0 ? at >= cursor : mode != 1 || at <= cursor)
            *smart_code_at(ilcd->display, at % columns, at / columns) = ' ';
}

void ilcd_erase(struct ilcd *ilcd)
{
    erase_rows(ilcd, 0, ilcd->display->config.rows - 1, 2);
    move_to(ilcd, 0, 0);
    show(ilcd);
}

static bool run_ansi(struct ilcd *ilcd, uint8_t letter)
{
    struct ilcd_terminal *terminal = &ilcd->terminal;
    int32_t number = terminal->numbers[0], steps = MAX(number, 1);
    switch (letter) {
    case 'A':
    case 'B':
        move_to(ilcd, terminal->column, terminal->row + (letter == 'A' ? -steps : steps));
        return true;
    case 'C':
    case 'D':
        move_to(ilcd, terminal->column + (letter == 'D' ? -steps : steps), terminal->row);
        return true;
    case 'H':
    case 'f':
        move_to(ilcd, terminal->numbers[1] - 1, number - 1);
        return true;
    case 'J':
        erase_rows(ilcd, 0, ilcd->display->config.rows - 1, number);
        if (number == 2)
            move_to(ilcd, 0, 0);
        return true;
    case 'K':
        erase_rows(ilcd, terminal->row, terminal->row, number);
        return true;
    case 's':
        terminal->saved_column = terminal->column;
        terminal->saved_row = terminal->row;
        return true;
    case 'u':
        move_to(ilcd, terminal->saved_column, terminal->saved_row);
        return true;
    default:
        return false;
    }
}

static void move_to_pixel(struct ilcd *ilcd)
{
    const struct ilcd_terminal *terminal = &ilcd->terminal;
    int32_t x = MAX(terminal->numbers[0] - 1, 0), y = MAX(terminal->numbers[1] - 1, 0);
    move_to(ilcd, x / CELL_PIXELS_ACROSS, y / CELL_PIXELS_DOWN);
    if (x != terminal->column * CELL_PIXELS_ACROSS || y != terminal->row * CELL_PIXELS_DOWN)
        ilcd_not_modelled(ilcd, "cursor off the grid of 6x8 pixels", NULL,
                          "it went to the cell that holds that pixel, or to the edge");
}

static void end_sequence(struct ilcd *ilcd, uint8_t letter)
{
    uint8_t kind = ilcd->terminal.sequence;
    ilcd->terminal.sequence = 0;
    if (kind == '{' && letter == 'H')
        move_to_pixel(ilcd);
    else if (kind == '!' && letter == 'a')
        ilcd_reply(ilcd, ILCD_ACK);
    else if (kind != '[' || !run_ansi(ilcd, letter))
        ilcd_not_modelled(ilcd, "escape sequence that ends in ",
                          (char[]){(char)(letter > ' ' && letter <= '~' ? letter : '?'), '\0'},
                          "it had no effect");
}

static void continue_sequence(struct ilcd *ilcd, uint8_t byte)
{
    struct ilcd_terminal *terminal = &ilcd->terminal;
    if ((terminal->sequence == ILCD_ESCAPE && (byte == '[' || byte == '{')) ||
        (terminal->sequence == '{' && byte == '!')) {
        terminal->sequence = byte;
    } else if (terminal->sequence == ILCD_ESCAPE || byte < '0' || byte > '?') {
        end_sequence(ilcd, byte);
    } else if (byte == ';') {
        terminal->number_index++;
    } else if (byte <= '9' && terminal->number_index < COUNT(terminal->numbers)) {
        int32_t *number = &terminal->numbers[terminal->number_index];
        *number = MIN(*number * 10 + (byte - '0'), LARGEST_NUMBER);
    }
}

static void put(struct ilcd *ilcd, uint8_t code)
{
    const struct display_config *config = &ilcd->display->config;
    struct ilcd_terminal *terminal = &ilcd->terminal;
    if (terminal->column == config->columns) {
        terminal->column = 0;
        terminal->row++;
    }
    if (terminal->row < config->rows)
        *smart_code_at(ilcd->display, terminal->column++, terminal->row) = code;
    else
        ilcd_not_modelled(ilcd, "text below the last row", NULL, "it was left out");
}

static void take(struct ilcd *ilcd, uint8_t byte)
{
    struct ilcd_terminal *terminal = &ilcd->terminal;
    if (byte == ILCD_ESCAPE) {
        terminal->sequence = byte;
        terminal->numbers[0] = terminal->numbers[1] = 0;
        terminal->number_index = 0;
    } else if (terminal->sequence) {
        continue_sequence(ilcd, byte);
    } else if (byte == '\r') {
        terminal->column = 0;
    } else if (byte == '\n') {
        terminal->column = MIN(terminal->column, ilcd->display->config.columns - 1);
        terminal->row = MIN(terminal->row + 1, ilcd->display->config.rows);
    } else if (byte < ' ') {
        ilcd_not_modelled(ilcd, "handling of control characters other than CR, LF and ESC", NULL,
                          "one was left out");
    } else {
        put(ilcd, byte);
    }
}

void ilcd_draw(struct ilcd *ilcd, const uint8_t *text, size_t length)
{
    for (size_t i = 0; i < length; i++)
        take(ilcd, text[i]);
    show(ilcd);
}
