/* Which address each cell shows, how the address wraps, and the rings that a shift turns. */
#include "bench.h"

static const struct module {
    const char *chip, *size;
    uint8_t columns, rows, first[4];
} modules[] = {
    {"hd44780", "8x1", 8, 1, {0x00}},
    {"hd44780", "16x1-linear", 16, 1, {0x00}},
    {"hd44780", "8x2", 8, 2, {0x00, 0x40}},
    {"hd44780", "16x2", 16, 2, {0x00, 0x40}},
    {"hd44780", "20x2", 20, 2, {0x00, 0x40}},
    {"hd44780", "24x2", 24, 2, {0x00, 0x40}},
    {"hd44780", "40x2", 40, 2, {0x00, 0x40}},
    {"hd44780", "16x4", 16, 4, {0x00, 0x40, 0x10, 0x50}},
    {"hd44780", "20x4", 20, 4, {0x00, 0x40, 0x14, 0x54}},
    {"pcf2116", "24x1", 24, 1, {0x00}},
    {"pcf2116", "24x2", 24, 2, {0x00, 0x40}},
    {"pcf2116", "12x3", 12, 3, {0x00, 0x20, 0x40}},
    {"pcf2116", "12x4", 12, 4, {0x00, 0x20, 0x40, 0x60}},
    {"pcf2114", "12x2", 12, 2, {0x00, 0x0C}},
    {"pcf2114", "12x4", 12, 4, {0x00, 0x20, 0x40, 0x60}},
};

static const struct mode {
    const char *chip, *size;
    uint8_t lines, first[4], last[4];
} modes[] = {
    {"hd44780", "8x1", 1, {0x00}, {0x4F}},
    {"hd44780", "16x2", 2, {0x00, 0x40}, {0x27, 0x67}},
    {"pcf2116", "24x1", 1, {0x00}, {0x4F}},
    {"pcf2116", "24x2", 2, {0x00, 0x40}, {0x27, 0x67}},
    {"pcf2116", "12x4", 4, {0x00, 0x20, 0x40, 0x60}, {0x13, 0x33, 0x53, 0x73}},
};

static const struct gap {
    const char *chip, *size;
    uint8_t address, lands_at;
} gaps[] = {
    {"hd44780", "8x1", 0x50, 0x00},  {"hd44780", "8x1", 0x7F, 0x2F},
    {"hd44780", "16x2", 0x28, 0x40}, {"hd44780", "16x2", 0x3F, 0x57},
    {"hd44780", "16x2", 0x68, 0x00}, {"hd44780", "16x2", 0x7F, 0x17},
    {"pcf2116", "12x4", 0x14, 0x20}, {"pcf2116", "12x4", 0x34, 0x40},
    {"pcf2116", "12x4", 0x54, 0x60}, {"pcf2116", "12x4", 0x74, 0x00},
};

/* Afterwards each byte of DDRAM holds its own address plus 80. */
static void number_the_cells(void)
{
    for (int i = 0; i < 80; i++)
        DATA(0x80 | read_status());
}

static uint8_t address_shown(size_t row_index, size_t column)
{
    return screen()->cells[row_index][column].code ^ 0x80;
}

START_TEST(each_cell_shows_its_address)
{
    const struct module *module = &modules[_i];
    START(.chip = module->chip, .size = module->size);
    number_the_cells();
    ck_assert_uint_eq(screen()->columns, module->columns);
    ck_assert_uint_eq(screen()->rows, module->rows);
    for (size_t r = 0; r < module->rows; r++) {
        for (size_t c = 0; c < module->columns; c++) {
            uint8_t address = (uint8_t)(module->first[r] + c);
            ck_assert_uint_eq(address_shown(r, c), address);
            ck_assert_uint_eq(geometry_locate(bench.geometry, r, c).address, address);
            COMMAND(0x80 | address);
            const struct screen *seen = screen();
            ck_assert(seen->cells[r][c].driven && seen->cursor.on_glass);
            ck_assert(seen->cursor.row == r && seen->cursor.column == c);
        }
    }
}

START_TEST(the_split_16x1_is_two_lines_side_by_side)
{
    START(.size = "16x1");
    print("0123456789");
    COMMAND(0xC0);
    print("abcdefghij");
    ck_assert_str_eq(row(0), "01234567abcdefgh");
}

START_TEST(a_20x4_fills_rows_1_3_2_4_and_shifts_between_them)
{
    START(.size = "20x4");
    for (int i = 0; i < 80; i++)
        DATA((uint8_t)('a' + i / 20));
    COMMAND(0x18);
    ck_assert_str_eq(row(0), "aaaaaaaaaaaaaaaaaaab");
    ck_assert_str_eq(row(1), "cccccccccccccccccccd");
    ck_assert_str_eq(row(2), "bbbbbbbbbbbbbbbbbbba");
    ck_assert_str_eq(row(3), "dddddddddddddddddddc");
}

START_TEST(a_40x4_is_two_controllers_with_an_e_each)
{
    static const char *const texts[] = {"one", "two", "three", "four"};
    struct error error;
    START(.size = "40x4", .bus = _i ? BUS_PARALLEL4 : BUS_PARALLEL8);
    for (uint8_t i = 0; i < 4; i++) {
        ck_assert(master_move_to(&bench.master, i / 2, i % 2 ? 0x40 : 0x00, &error));
        print(texts[i]);
    }
    for (size_t i = 0; i < 4; i++)
        ck_assert_str_eq(row(i), texts[i]);
    ck_assert_uint_eq(read_status(), 0x44);
    if (_i)
        strobe(false, 0x00);
    strobe(false, _i ? 0x10 : 0x01); /* Clear, on the first E alone */
    print("!");
    ck_assert_str_eq(row(1), "");
    ck_assert_str_eq(row(3), "four!");
    ck_assert_str_eq(findings(), "");
}

START_TEST(the_address_wraps_from_line_to_line)
{
    const struct mode *mode = &modes[_i];
    START(.chip = mode->chip, .size = mode->size);
    for (size_t line = 0; line < mode->lines; line++) {
        uint8_t ends[] = {mode->last[line], mode->first[(line + 1) % mode->lines]};
        for (size_t down = 0; down <= 1; down++) {
            COMMAND(down ? 0x04 : 0x06, 0x80 | ends[down]);
            DATA(0x41);
            ck_assert_uint_eq(read_status(), ends[!down]);
            ck_assert_uint_eq(read_ddram(ends[down]), 0x41);
            ck_assert_uint_eq(read_status(), ends[!down]);
            COMMAND(0x80 | ends[down], down ? 0x10 : 0x14);
            ck_assert_uint_eq(read_status(), ends[!down]);
        }
    }
    ck_assert_str_eq(findings(), "");
}

START_TEST(each_line_shifts_in_its_own_ring)
{
    const struct mode *mode = &modes[_i];
    START(.chip = mode->chip, .size = mode->size);
    number_the_cells();
    COMMAND(0x1C);
    for (size_t line = 0; line < mode->lines; line++)
        ck_assert_uint_eq(address_shown(line, 0), mode->last[line]);
    for (size_t step = 0; step < 170; step++) {
        COMMAND(0x18);
        for (size_t line = 0; line < mode->lines; line++)
            ck_assert_uint_eq(address_shown(line, 0),
                              mode->first[line] + step % (80U / mode->lines));
    }
}

START_TEST(an_address_in_a_gap_runs_on_into_the_next_line)
{
    const struct gap *gap = &gaps[_i];
    START(.chip = gap->chip, .size = gap->size);
    COMMAND(0x80 | gap->address);
    DATA(0x41, 0x42);
    ck_assert_str_eq(findings(), "invalid-address");
    ck_assert_uint_eq(read_ddram(gap->lands_at), 0x41);
    ck_assert_uint_eq(read_data(), 0x42);
}

START_TEST(a_chip_has_only_its_own_sizes)
{
    ck_assert_ptr_null(geometry_find(chip_find("hd44780"), "12x3"));
    ck_assert_ptr_null(geometry_find(chip_find("hd44780"), "16x"));
    ck_assert_ptr_null(geometry_find(chip_find("hd44780"), "0x2"));
    ck_assert_ptr_null(geometry_find(chip_find("pcf2116"), "20x4"));
    ck_assert_ptr_eq(chip_find("PCF2116"), chip_find("pcf2116"));
    ck_assert_ptr_null(chip_find("hd4478"));
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_cell_shows_its_address, 0, COUNT(modules));
    tcase_add_test(tests, the_split_16x1_is_two_lines_side_by_side);
    tcase_add_test(tests, a_20x4_fills_rows_1_3_2_4_and_shifts_between_them);
    tcase_add_loop_test(tests, a_40x4_is_two_controllers_with_an_e_each, 0, 2);
    tcase_add_loop_test(tests, the_address_wraps_from_line_to_line, 0, COUNT(modes));
    tcase_add_loop_test(tests, each_line_shifts_in_its_own_ring, 0, COUNT(modes));
    tcase_add_loop_test(tests, an_address_in_a_gap_runs_on_into_the_next_line, 0, COUNT(gaps));
    tcase_add_test(tests, a_chip_has_only_its_own_sizes);
}
