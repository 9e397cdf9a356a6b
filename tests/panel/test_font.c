#include "panel/font_table.h"
#include "suite.h"

#include <string.h>

static const char a00[] = "hd44780-a00", a00_clone[] = "hd44780-a00-clone", a02[] = "hd44780-a02",
                  set_a[] = "pcf2116-a", set_c[] = "pcf2116-c";

/* Of the ROM laid out with 16 bytes to a code. */
static uint32_t rom_crc32(const struct font *font)
{
    uint32_t crc = UINT32_MAX;
    for (size_t at = 0; at < 4096; at++) {
        crc ^= at % 16 < TALL_CELL_HEIGHT ? font->dots[at / 16][at % 16] : 0U;
        for (size_t bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320U : 0);
    }
    return ~crc;
}

/* The HD44780 sums are those that MAME lists for its own transcriptions. The others are zlib's, of
 * the tables of dots measured in the datasheets. */
static const struct {
    const char *font;
    uint32_t crc;
} sums[] = {{a00, 0x8494CB6B},         {a00_clone, 0xE459877C},   {a02, 0x6D522B42},
            {set_a, 0x8494CB6B},       {set_c, 0x2D289215},       {"pcf2119-a", 0x62ADF94F},
            {"pcf2119-d", 0x737B8855}, {"pcf2119-f", 0x2BECA0E9}, {"pcf2119-i", 0x29BB140B},
            {"pcf2119-r", 0x0EAB113F}, {"pcf2119-s", 0xFA49EB5B}};

START_TEST(dots_have_the_recorded_checksum)
{
    ck_assert_uint_eq(rom_crc32(font_find(sums[_i].font)), sums[_i].crc);
}

static const struct sample {
    const char *font;
    int32_t code;
    uint32_t character;
} shown[] = {
    {a00, 0x00, U'⓪'},
    {a00, 0x01, U'①'},
    {a00, 0x0F, U'⑮'},
    {a00, 0x10, ' '},
    {a00, 0x5C, U'¥'},
    {a00, 0x7E, U'→'},
    {a00, 0xB1, U'ｱ'},
    {a00, 0xDF, U'°'},
    {a00, 0xE7, 'g'},
    {a00, 0xE9, NO_CHARACTER},
    {a00, 0xFC, U'円'},
    {a00, 0xFE, ' '},
    {a00, 0xFF, U'█'},
    {a00_clone, 0x37, '7'},
    {a02, 0x5C, '\\'},
    {a02, 0x80, U'Б'},
    {a02, 0xA0, U'‖'},
    {a02, 0xBF, U'¿'},
    {a02, 0xFF, U'ÿ'},
    {set_c, 0x2E, U'▶'},
    {set_c, 0x3D, U'█'},
    {set_c, 0x41, NO_CHARACTER},
    {set_c, 0x48, NO_CHARACTER},
    {set_c, 0x9F, U'É'},
    {set_c, 0xA0, ' '},
    {set_c, 0xA4, U'¤'},
    {set_c, 0xDF, U'§'},
    {set_c, 0xFF, U'à'},
};

START_TEST(codes_show_their_characters)
{
    ck_assert_uint_eq(font_find(shown[_i].font)->characters[shown[_i].code], shown[_i].character);
}

static const struct sample encoded[] = {
    {a00, 0x20, ' '},   {a00, 0x0F, U'⑮'},       {a00, 0xDF, U'ﾟ'},      {a00, 0xE2, U'ß'},
    {a00, 0xE4, 0xB5},  {a00, 0xE4, 0x3BC},      {a00, 0xF4, 0x3A9},     {a00, 0xF4, 0x2126},
    {a00, 0xB1, U'ア'}, {a00, -1, U'ガ'},        {a00, -1, '\\'},        {a00, -1, '~'},
    {a00, -1, 0},       {a00, -1, NO_CHARACTER}, {a00_clone, 0x20, ' '}, {a00_clone, 0xAA, U'ェ'},
    {a02, 0x20, ' '},   {a02, 0x50, 0x420},      {a02, 0x92, 0x413},     {a02, 0xB5, 0x3BC},
    {set_c, 0x20, ' '}, {set_c, 0x80, '@'},      {set_c, 0x82, '$'},     {set_c, -1, NO_CHARACTER},
};

START_TEST(characters_find_their_codes)
{
    const struct sample *sample = &encoded[_i];
    ck_assert_int_eq(font_encode(font_find(sample->font), sample->character), sample->code);
}

START_TEST(letters_and_digits_take_their_plain_codes)
{
    for (const char *c = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"; *c;
         c++) {
        ck_assert_int_eq(font_encode(font_find(a00), (uint32_t)*c), *c);
        ck_assert_int_eq(font_encode(font_find(a02), (uint32_t)*c), *c);
        ck_assert_int_eq(font_encode(font_find(set_c), (uint32_t)*c), *c + 0x80);
    }
}

START_TEST(every_glyph_can_be_printed_as_it_reads)
{
    static const uint8_t no_dots[TALL_CELL_HEIGHT];
    const struct font *font = font_find(sums[_i].font);
    for (size_t code = FIRST_ROM_CODE; code < 256; code++) {
        uint32_t character = font->characters[code];
        ck_assert_int_eq(character == ' ', memcmp(font->dots[code], no_dots, sizeof no_dots) == 0);
        if (character == NO_CHARACTER)
            continue;
        int32_t found = font_encode(font, character);
        ck_assert_int_ge(found, FIRST_ROM_CODE);
        ck_assert_uint_eq(font->characters[found], character);
    }
}

START_TEST(an_unknown_name_finds_nothing)
{
    ck_assert_ptr_null(font_find("hd44780"));
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, dots_have_the_recorded_checksum, 0, COUNT(sums));
    tcase_add_loop_test(tests, codes_show_their_characters, 0, COUNT(shown));
    tcase_add_loop_test(tests, characters_find_their_codes, 0, COUNT(encoded));
    tcase_add_test(tests, letters_and_digits_take_their_plain_codes);
    tcase_add_loop_test(tests, every_glyph_can_be_printed_as_it_reads, 0, COUNT(sums));
    tcase_add_test(tests, an_unknown_name_finds_nothing);
}
