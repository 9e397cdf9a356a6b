#include "suite.h"
#include "support/text.h"

#include <stdlib.h>

START_TEST(a_text_starts_empty_and_grows)
{
    struct text text = {0};
    ck_assert_str_eq(text_string(&text), "");
    for (int i = 0; i < 1000; i++)
        text_printf(&text, "%03d", i);
    text_add(&text, "!");
    ck_assert_uint_eq(text.length, 3001);
    char *taken = text_take(&text);
    ck_assert_str_eq(taken + 2994, "998999!");
    ck_assert_uint_eq(text.length, 0);
    free(taken);
}

START_TEST(utf8_changes_length_at_the_standard_boundaries)
{
    static const struct {
        uint32_t character;
        const char *bytes;
    } forms[] = {{0x7F, "\x7F"},
                 {0x80, "\xC2\x80"},
                 {0x7FF, "\xDF\xBF"},
                 {0x800, "\xE0\xA0\x80"},
                 {0xFFFF, "\xEF\xBF\xBF"},
                 {0x10000, "\xF0\x90\x80\x80"},
                 {0x10FFFF, "\xF4\x8F\xBF\xBF"}};
    for (size_t i = 0; i < COUNT(forms); i++) {
        struct text text = {0};
        text_add_character(&text, forms[i].character);
        ck_assert_str_eq(text.bytes, forms[i].bytes);
        const char *cursor = forms[i].bytes;
        ck_assert_uint_eq(utf8_next(&cursor), forms[i].character);
        ck_assert_str_eq(cursor, "");
        text_free(&text);
    }
    ck_assert_uint_eq(utf8_length("23.5°C"), 6);
}

START_TEST(bad_utf8_is_stepped_over_a_byte_at_a_time)
{
    static const char *const bad[] = {
        "\x80", "\xC0\x80", "\xE0\x9F\xBF", "\xE2\x82", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xFF"};
    for (size_t i = 0; i < COUNT(bad); i++) {
        const char *cursor = bad[i];
        ck_assert_uint_eq(utf8_next(&cursor), NOT_UTF8);
        ck_assert_ptr_eq(cursor, bad[i] + 1);
    }
}

START_TEST(printable_text_cannot_command_a_terminal)
{
    struct text text = {0};
    text_add_printable(&text, "°\t\x1B[2J\r\xC2\x9B\xFF\x7F\n");
    ck_assert_str_eq(text.bytes, "°\t\\x1B[2J\\x0D\\xC2\\x9B\\xFF\\x7F\n");
    text_free(&text);
}

START_TEST(a_list_sorts_and_always_ends_in_null)
{
    struct strings list = {0};
    for (int i = 39; i >= 0; i--) {
        strings_add_owned(&list, string_format("%02d", i));
        ck_assert_ptr_null(list.items[list.count]);
    }
    strings_sort(&list);
    ck_assert_str_eq(list.items[0], "00");
    ck_assert_str_eq(list.items[39], "39");
    ck_assert(strings_contain(&list, "17") && !strings_contain(&list, "1"));
    strings_free(&list);
}

START_TEST(the_nearest_name_counts_a_swap_as_one_edit)
{
    struct nearest nearest = {.wanted = "Wiat"};
    nearest_offer(&nearest, "within");
    nearest_offer(&nearest, "wait");
    nearest_offer(&nearest, "init");
    ck_assert_str_eq(nearest.best, "wait");
    ck_assert_uint_eq(nearest.distance, 1);
}

START_TEST(an_error_takes_its_place_in_front)
{
    struct error error;
    ck_assert(!FAIL(&error, "%d is too many", 9));
    error_prefix(&error, "%s: ", "steps[0]");
    ck_assert_str_eq(error.message, "steps[0]: 9 is too many");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_text_starts_empty_and_grows);
    tcase_add_test(tests, utf8_changes_length_at_the_standard_boundaries);
    tcase_add_test(tests, bad_utf8_is_stepped_over_a_byte_at_a_time);
    tcase_add_test(tests, printable_text_cannot_command_a_terminal);
    tcase_add_test(tests, a_list_sorts_and_always_ends_in_null);
    tcase_add_test(tests, the_nearest_name_counts_a_swap_as_one_edit);
    tcase_add_test(tests, an_error_takes_its_place_in_front);
}
