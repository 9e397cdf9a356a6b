#include "reading.h"
#include "suite.h"
#include "support/files.h"

#include <string.h>

#define WIRE "$var wire 1 ! a $end $enddefinitions $end\n"
#define HEAD "$timescale 1ns $end " WIRE

static const struct {
    const char *file, *channels, *expected;
    uint32_t sample_hz;
} cases[] = {
    {"META samplerate: 500000\n$comment\n Acquisition with 2/8 channels at 500 kHz\n$end\n"
     "$timescale 1 us $end $scope module libsigrok $end $var wire 1 # RS $end\n"
     "$var wire 1 $ E $end $upscope $end $enddefinitions $end\n#0 1# 0$\n#4 1$\n#6 0# 0$\n#10\n",
     "e RS", "0:01 4000:11 6000:00 end 10000 period 2000", 0},
    {"\xEF\xBB\xBF$timescale\r\n 10ns\r\n$end\r\n" WIRE "#7\r\n1!\r\n#9\r\n0!", "a",
     "0:1 20:0 end 20 period 10", 0},
    {"$timescale 1 fs $end " WIRE "#0 0! #2600000 1! #2700000 0!\n", "a",
     "0:0 3:1 3:0 end 3 period 0", 0},
    {"$timescale 1 s $end $scope module top $end $scope module lcd $end $var wire 1 a e $end\n"
     "$var wire 1 b rs $end $upscope $end $var reg 1 b e $end $upscope $end $enddefinitions $end\n"
     "#0 0a 1b\n",
     "e lcd.e top.lcd.rs", "0:101 end 0 period 1000000000", 0},
    {"$timescale 1ns $end $var wire 4 ! db [7:4] $end $var wire 2 up up[0:1] $end\n"
     "$var real 64 r volts $end $var wire 1 % p [3] $end $enddefinitions $end\n"
     "$dumpvars bx ! b10 up r1.5 r 1% $end #0 #1 b1 ! #2 bz0 ! #3 r2 r #4 b1010 !\n",
     "db[7] db6 DB5 db4 up0 up1 p3", "0:xxxx101 1:0001101 2:xxx0101 4:1010101 end 4 period 1", 0},
    {HEAD "#0 1! #1 $dumpoff $end #2 $dumpon 0! $end $comment 1! $end #3 z! #4 H! #5 0! #5 1!\n",
     "a", "0:1 1:x 2:0 3:x 4:1 end 5 period 1", 0},
    {"$comment 1/8 channels at 200\u00A0kHz $end " HEAD "#0 1!\n", "a", "0:1 end 0 period 5000", 0},
    {HEAD "#0 1! #9\n", "a", "0:1 end 9 period 42", 24000000},
    {WIRE "#0 1! #3 0!\n", "a", "0:1 3000:0 end 3000 period 1000", 1000000},
    {WIRE, "a", "line 1: the header has no $timescale; add one, or give --sample-rate", 0},
    {"", "a", "the file is empty", 0},
    {HEAD, "a", "the capture has no samples", 0},
    {"Time,RS\n", "a", "line 1: \"Time,RS\" does not belong in a VCD header", 0},
    {"\n$timescale 1 parsec $end", "a", "line 2: \"1 parsec\" is not a timescale such as \"10 ns\"",
     0},
    {"$timescale 1ns $end\n$var wire 1", "a", "line 2: the file is cut off: $end is missing", 0},
    {HEAD "#100 1!\n#10", "a", "line 3: the file is cut off: time goes back from #100 to #10", 0},
    {HEAD "#0\n1", "a", "line 3: the file is cut off: \"1\" lacks its identifier", 0},
    {HEAD "#0\nb1\n", "a", "line 3: the file is cut off: the last value's identifier is missing",
     0},
    {HEAD "$dumpvars\n1!\n", "a", "line 3: the file is cut off: $end is missing", 0},
    {HEAD "#0 1?\n", "a", "line 2: \"?\" is not an identifier that the header declares", 0},
    {HEAD "b12 !\n", "a", "line 2: \"b12\" is not a binary value", 0},
    {HEAD "#99999999999999999999\n", "a", "line 2: \"#99999999999999999999\" is not a time", 0},
    {HEAD "#0 1!\n\n\x01\n", "a", "line 4: this is not text; the file is damaged or is not VCD", 0},
};

static const char *read_vcd(const char *file, const char *channels, uint32_t sample_hz)
{
    static struct error error;
    ck_assert(file_write(scratch_capture(".vcd"), file, strlen(file), &error));
    return read_scratch_capture(channels, sample_hz);
}

START_TEST(a_file_gives_its_changes_or_the_place_of_its_fault)
{
    const char *read = read_vcd(cases[_i].file, cases[_i].channels, cases[_i].sample_hz);
    ck_assert_str_eq(read, cases[_i].expected);
}

START_TEST(many_channels_and_words_across_buffers_are_read)
{
    struct text file = {0};
    for (int i = 0; i < 1000; i++)
        text_printf(&file, "$var wire 1 i%d n%d $end\n", i, i);
    text_add(&file, HEAD "#0 0i999\n");
    for (int i = 1; i <= 60000; i++)
        text_printf(&file, "#%d %di%d\n", i, i % 2, i % 999);
    text_add(&file, "1i999 #60001\n?\n");
    ck_assert_str_eq(read_vcd(file.bytes, "n999", 0),
                     "0:0 60000:1 line 61004: \"?\" is neither a time nor a value change");
    text_free(&file);
}

START_TEST(utf16_of_either_byte_order_reads_the_same)
{
    static struct error error;
    static const char latin1[] = "$var wire 1 % \xB5 $end " HEAD "#0 1% #5 0%\r\n";
    char file[2 * sizeof latin1] = {0};
    file[_i] = '\xFF';
    file[!_i] = '\xFE';
    for (size_t i = 0; latin1[i]; i++)
        file[2 + 2 * i + (size_t)_i] = latin1[i];
    ck_assert(file_write(scratch_capture(".vcd"), file, sizeof file, &error));
    ck_assert_str_eq(read_scratch_capture("\u00B5", 0), "0:1 5:0 end 5 period 1");
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_file_gives_its_changes_or_the_place_of_its_fault, 0, COUNT(cases));
    tcase_add_loop_test(tests, utf16_of_either_byte_order_reads_the_same, 0, 2);
    tcase_add_test(tests, many_channels_and_words_across_buffers_are_read);
}
