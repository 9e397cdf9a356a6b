#include "panel/font_compiler/font_file.h"
#include "suite.h"

#define HEAD "code 41\nshows A\n"
#define FOUR_ROWS "#....\n.#...\n..#..\n...##\n"

static struct font_file file;
static struct error error;

static bool read_text(const char *text)
{
    put_file("font.txt", text);
    return font_file_read("font.txt", &file, &error);
}

START_TEST(reads_glyphs_and_aliases)
{
    ck_assert(read_text("// note\r\n" HEAD FOUR_ROWS FOUR_ROWS "also 20 Å\nalso 41 U+00C5 // why"));
    ck_assert_mem_eq(file.font.dots[0x41], "\x10\x08\x04\x03\x10\x08\x04\x03\0\0", 11);
    ck_assert_uint_eq(file.font.characters[0x41], 'A');
    ck_assert_uint_eq(file.font.characters[0x42], ' ');
    ck_assert_uint_eq(file.alias_count, 1);
    ck_assert_uint_eq(file.aliases[0].character, 0xC5);
    ck_assert_uint_eq(file.aliases[0].code, 0x41);
}

static const struct {
    const char *text, *message;
} faults[] = {
    {"\nglyph 41", "font.txt:2: expected base, code"},
    {"code 4G", "font.txt:1: '4G' is not a code"},
    {"code 07", "font.txt:1: code 07 shows CGRAM"},
    {"code", "font.txt:1: 'code' takes"},
    {"shows A", "font.txt:1: 'shows' belongs"},
    {"code 41 42\nshows A", "font.txt:2: this line has 1 entries for 2 codes"},
    {"code 41\nshows AB", "font.txt:2: 'AB' is not one character"},
    {"code 41\nshows \xff", "is not one character"},
    {"code 41\n#....", "font.txt:2: dots belong under"},
    {"code 41\nshows blank\n#....", "font.txt:3: code 41 has dots"},
    {HEAD "#...", "font.txt:3: '#...' is not a row"},
    {HEAD "#.... #....", "font.txt:3: this line has 2 entries"},
    {"\n" HEAD FOUR_ROWS, "font.txt:2: these glyphs have 4 rows"},
    {HEAD FOUR_ROWS FOUR_ROWS FOUR_ROWS, "font.txt:14: a glyph has at most 11 rows"},
    {HEAD FOUR_ROWS FOUR_ROWS HEAD, "font.txt:11: code 41 is already drawn at line 1"},
    {"also 41", "font.txt:1: 'also' takes"},
    {"also 41 A\nbase font", "font.txt:2: 'base' takes"},
    {"base font", "in a circle"},
    {"base missing", "missing.txt"},
};

START_TEST(names_the_line_and_the_fault)
{
    ck_assert(!read_text(faults[_i].text));
    ASSERT_HAS(error.message, faults[_i].message);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, reads_glyphs_and_aliases);
    tcase_add_loop_test(tests, names_the_line_and_the_fault, 0, COUNT(faults));
}
