#include "app/terminal_art.h"
#include "suite.h"

static struct live_display display;

static void show_letter_l(uint8_t columns, uint8_t rows)
{
    display.theme = theme_find(NULL);
    display.screen = (struct screen){.columns = columns, .rows = rows, .cell_height = 8};
    display.screen.cells[0][0] = (struct cell){
        .character = 'L', .dots = {0x10, 0x10, 0x10, 0x10, 0x10, 0x10, 0x1F}, .driven = true};
    shades_settle(&display.shades, &display.screen, -1, 0);
}

START_TEST(each_style_draws_a_letter)
{
    static const char *const expected[] = {
        [ART_HALF_BLOCKS] = "┌─────┐\n│█    │\n│█    │\n│█    │\n│▀▀▀▀▀│\n└─────┘\n",
        [ART_BRAILLE] = "┌───┐\n│⡇  │\n│⠧⠤⠄│\n└───┘\n",
        [ART_TEXT] = "┌─┐\n│L│\n└─┘\n"};
    struct text art = {0};
    show_letter_l(1, 1);
    art_add(&art, &display, (enum art_style)_i, ART_PLAIN);
    ck_assert_str_eq(text_string(&art), expected[_i]);
    text_free(&art);
}

START_TEST(the_largest_style_that_fits_is_chosen)
{
    show_letter_l(16, 2);
    ck_assert_int_eq(art_style_to_fit(&display, 1, 97, 11), ART_HALF_BLOCKS);
    ck_assert_int_eq(art_style_to_fit(&display, 1, 96, 11), ART_BRAILLE);
    ck_assert_int_eq(art_style_to_fit(&display, 1, 97, 10), ART_BRAILLE);
    ck_assert_int_eq(art_style_to_fit(&display, 1, 49, 10), ART_TEXT);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_style_draws_a_letter, ART_HALF_BLOCKS, ART_TEXT + 1);
    tcase_add_test(tests, the_largest_style_that_fits_is_chosen);
}
