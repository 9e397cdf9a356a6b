/* A Matrix Orbital module's bar graphs and digits. The shapes are not the factory's. */
#include "chips/orbital.h"

enum { DOTS_ACROSS = 5, FULL_ROW = 0x1F, NARROW_ROW = 0x06, FULL_BLOCK = 0xFF };
enum { LEFTWARD_GLYPHS = 4, DIGITS = 10, LARGE_COLUMNS = 3 };

/* A medium digit is two of eight boxes that lack some sides, one above the other. */
enum { TOP = 1, LEFT = 2, RIGHT = 4, BOTTOM = 8 };
static const uint8_t boxes[ORBITAL_GLYPHS] = {TOP | LEFT | RIGHT,    RIGHT,
                                              TOP | RIGHT,           TOP | LEFT,
                                              LEFT | RIGHT | BOTTOM, TOP | LEFT | BOTTOM,
                                              TOP | RIGHT | BOTTOM,  TOP | LEFT | RIGHT | BOTTOM};
static const uint8_t medium_digits[DIGITS][2] = {{0, 4}, {1, 1}, {2, 5}, {2, 6}, {4, 1},
                                                 {3, 6}, {3, 7}, {2, 1}, {0, 7}, {0, 6}};

/* A large digit is eight half-cells high: an octal figure for each, whose bits are its columns. */
static const char large_digits[DIGITS][9] = {"75555557", "26222227", "71174447", "71171117",
                                             "55571111", "74471117", "74475557", "71111111",
                                             "75575557", "75571117"};
/* By column, and by the halves that are dark: none, the upper, the lower, both. The outer columns
 * are narrower, which keeps neighbouring digits apart. */
static const uint8_t large_codes[LARGE_COLUMNS][4] = {
    {' ', 0, 1, 2}, {' ', 3, 4, FULL_BLOCK}, {' ', 5, 6, 7}};
static const uint8_t large_dots[LARGE_COLUMNS] = {0x0F, FULL_ROW, 0x1E};

static uint8_t across_row(int32_t code)
{
    int32_t dots = code % LEFTWARD_GLYPHS + 1;
    return (uint8_t)(((1 << dots) - 1) << (code < LEFTWARD_GLYPHS ? DOTS_ACROSS - dots : 0));
}

static uint8_t upright_row(int32_t code, int32_t row, uint8_t dots)
{
    return row + code + 1 >= ORBITAL_GLYPH_ROWS ? dots : 0;
}

static uint8_t box_row(uint8_t sides, int32_t row)
{
    if ((sides & TOP && row == 0) || (sides & BOTTOM && row == ORBITAL_GLYPH_ROWS - 1))
        return FULL_ROW;
    return (uint8_t)((sides & LEFT ? 0x10 : 0) | (sides & RIGHT ? 0x01 : 0));
}

static uint8_t large_row(int32_t code, int32_t row)
{
    int32_t half = row < ORBITAL_GLYPH_ROWS / 2 ? 1 : 2;
    for (size_t column = 0; column < LARGE_COLUMNS; column++)
        if (large_codes[column][half] == code || large_codes[column][3] == code)
            return large_dots[column];
    return 0;
}

void orbital_fill_banks(struct orbital_memory *memory)
{
    for (int32_t code = 0; code < ORBITAL_GLYPHS; code++) {
        for (int32_t row = 0; row < ORBITAL_GLYPH_ROWS; row++) {
            memory->banks[BANK_ACROSS][code][row] = across_row(code);
            memory->banks[BANK_UPRIGHT][code][row] = upright_row(code, row, FULL_ROW);
            memory->banks[BANK_MEDIUM][code][row] = box_row(boxes[code], row);
            memory->banks[BANK_LARGE][code][row] = large_row(code, row);
        }
    }
}

bool orbital_load_narrow_bars(struct orbital *module, const uint8_t *arguments)
{
    (void)arguments;
    for (int32_t code = 0; code < ORBITAL_GLYPHS; code++) {
        uint8_t rows[ORBITAL_GLYPH_ROWS];
        for (int32_t row = 0; row < ORBITAL_GLYPH_ROWS; row++)
            rows[row] = upright_row(code, row, NARROW_ROW);
        orbital_define(module, (uint8_t)code, rows);
    }
    return true;
}

/* Past its end, it erases what is left of a longer bar, and nothing else. */
bool orbital_bar_across(struct orbital *module, const uint8_t *arguments)
{
    int32_t row = arguments[1] - 1, leftward = arguments[2], dots = arguments[3];
    if (!orbital_within(arguments[0], ORBITAL_COLUMNS) ||
        !orbital_within(arguments[1], ORBITAL_ROWS) || leftward > 1 ||
        dots > ORBITAL_COLUMNS * DOTS_ACROSS)
        return false;
    int32_t first_glyph = leftward * LEFTWARD_GLYPHS;
    for (int32_t column = arguments[0] - 1; column >= 0 && column < ORBITAL_COLUMNS;
         column += leftward ? -1 : 1, dots -= DOTS_ACROSS) {
        uint8_t old = orbital_cell(module, column, row);
        if (dots >= DOTS_ACROSS)
            orbital_put(module, column, row, FULL_BLOCK);
        else if (dots > 0)
            orbital_put(module, column, row, (uint8_t)(first_glyph + dots - 1));
        else if (old == FULL_BLOCK || old / LEFTWARD_GLYPHS == leftward)
            orbital_put(module, column, row, ' ');
        else
            break;
    }
    return true;
}

bool orbital_bar_upright(struct orbital *module, const uint8_t *arguments)
{
    int32_t dots = arguments[1];
    if (!orbital_within(arguments[0], ORBITAL_COLUMNS) || dots > ORBITAL_ROWS * ORBITAL_GLYPH_ROWS)
        return false;
    for (int32_t row = ORBITAL_ROWS - 1; row >= 0; row--, dots -= ORBITAL_GLYPH_ROWS)
        orbital_put(module, arguments[0] - 1, row,
                    (uint8_t)(dots > 0 ? MIN(dots, ORBITAL_GLYPH_ROWS) - 1 : ' '));
    return true;
}

bool orbital_medium_digit(struct orbital *module, const uint8_t *arguments)
{
    if (!orbital_within(arguments[0], ORBITAL_ROWS - 1) ||
        !orbital_within(arguments[1], ORBITAL_COLUMNS) || arguments[2] >= DIGITS)
        return false;
    for (int32_t half = 0; half < 2; half++)
        orbital_put(module, arguments[1] - 1, arguments[0] - 1 + half,
                    medium_digits[arguments[2]][half]);
    return true;
}

bool orbital_large_digit(struct orbital *module, const uint8_t *arguments)
{
    if (!orbital_within(arguments[0], ORBITAL_COLUMNS - LARGE_COLUMNS + 1) ||
        arguments[1] >= DIGITS)
        return false;
    const char *halves = large_digits[arguments[1]];
    for (int32_t row = 0; row < ORBITAL_ROWS; row++, halves += 2) {
        for (int32_t column = 0; column < LARGE_COLUMNS; column++) {
            int32_t bit = 4 >> column;
            int32_t dark = ((halves[0] - '0') & bit ? 1 : 0) | ((halves[1] - '0') & bit ? 2 : 0);
            orbital_put(module, arguments[0] - 1 + column, row, large_codes[column][dark]);
        }
    }
    module->state.column = (uint8_t)(arguments[0] + LARGE_COLUMNS - 2);
    module->state.row = ORBITAL_ROWS - 1;
    return true;
}
