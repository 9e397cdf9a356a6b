#include "capture/capture.h"
#include "suite.h"

#include <inttypes.h>

static void describe(struct capture *capture, struct text *out)
{
    const struct strings *names = capture_channels(capture);
    text_printf(out, "%s %s /%" PRId64, names->items[0], names->items[1],
                capture_sample_period(capture));
    capture_select(capture, (const size_t[]){0, 1}, 2);
    struct capture_instants instants;
    struct error error;
    enum capture_step step;
    while ((step = capture_next(capture, &instants, &error)) == CAPTURE_INSTANT)
        for (const struct capture_instant *at = instants.items; instants.count-- > 0; at++)
            text_printf(out, " %" PRId64 ":%c%c", at->time,
                        "01X"[(at->levels & 1) + (at->unknown & 1) * 2],
                        "01X"[(at->levels >> 1) + (at->unknown & 2)]);
    if (step == CAPTURE_ERROR)
        text_add(out, error.message);
}

/* Reads "NAME NAME /PERIOD TIME:LEVELS...", and any error, into `out`. */
static void read_bytes(const char *bytes, size_t length, uint32_t hz, struct text *out)
{
    struct error error;
    put_bytes("a.csv", bytes, length);
    struct capture *capture = capture_open("a.csv", hz, &error);
    if (capture)
        describe(capture, out);
    else
        text_add(out, error.message);
    capture_close(capture);
}

static void expect(const char *bytes, size_t length, uint32_t hz, const char *expected)
{
    struct text out = {0};
    read_bytes(bytes, length, hz, &out);
    ck_assert_str_eq(text_string(&out), expected);
    text_free(&out);
}

#define SIGROK(rate) "; CSV generated\n; Channels (2/8): RS, E\n; Samplerate: " rate "\n"
#define AT_500_KHZ "RS E /2000 0:10 4000:01 6000:00"

static const struct {
    const char *file, *expected;
    uint32_t hz;
} forms[] = {
    {SIGROK("500 kHz") "logic,logic\n1,0\n1,0\n0,1\n0,0\n", AT_500_KHZ, 0},
    {SIGROK("500 kHz") "1,0\n1,0\n0,1\n0,0", AT_500_KHZ, 0},
    {SIGROK("1 MHz") "RS,E\n1,0\n1,0\n0,1\n0,0\n", AT_500_KHZ, 500000},
    {SIGROK("500 kHz") "Time,RS,E\n2,1,0\n6,0,1\n8,0,0\n", AT_500_KHZ, 0},
    {SIGROK("500 kHz") "microseconds,logic,logic,Trigger\n2,1,0,0\n6,0,1,1\n8,0,0,0\n", AT_500_KHZ,
     0},
    {"Time,RS,E\n2,1,0\n6,0,1\n8,0,0\n", AT_500_KHZ, 500000},
    {SIGROK("500 kHz,,seen") "Time,RS,E,Notes\n2,1,0,\n6,0,1,here\n8,0,0,", AT_500_KHZ, 0},
    /* The steps are those that sigrok-cli 0.7.2 writes at these rates. */
    {SIGROK("100 Hz") "Time,RS,E\n10,1,0\n20,0,1\n", "RS E /10000000 0:10 10000000:01", 0},
    {SIGROK("1 MHz") "Time,RS,E\n1,1,0\n2,0,1\n", "RS E /1000 0:10 1000:01", 0},
    {SIGROK("1.5 MHz") "Time,RS,E\n666,1,0\n2664,0,1\n", "RS E /667 0:10 2000:01", 0},
    {SIGROK("24 MHz") "Time,RS,E\n41,1,0\n984000041,0,1\n", "RS E /42 0:10 1000000000:01", 0},
    {"Time [s],RS,E\n-0.000002000,1,0\n0.000002000,0,1\n0.000004000,0,0\n", AT_500_KHZ, 0},
    {"Time[s], RS, E\n0.000000000000000, 1, 0\n0.000004000000000, 0, 1\n0.000006000000000, 0, 0\n",
     AT_500_KHZ, 0},
    {"Time [s],RS,E\n2024-02-29T23:59:59.999998+00:00,1,0\n2024-03-01T01:00:00.000002+01:00,0,1\n"
     "2024-03-01T00:00:00.000004Z,0,0\n",
     AT_500_KHZ, 0},
    {"Time [s],RS,E\n0,X,0\n0.000000042,1,0\n0.000000083,1,X\n0.000001125,0,0\n0.000001250,0,1\n",
     "RS E /42 0:X0 42:10 83:1X 1125:00 1250:01", 0},
    {"Time [s],RS,E\n99999999.000000001,1,0\n99999999.000000004,0,1\n", "RS E /0 0:10 3:01", 0},
    {"\xEF\xBB\xBFsep=;\r\nBench 3;;\r\n\"Time "
     "[s]\";\"RS\";E;;\r\n;;\r\n0;1;0;;\r\n\r\n4,00E-06;0;1\r\n"
     "0,000006;0,0;0\r\n",
     AT_500_KHZ, 0},
    {"RS\tE\tTime (\xC2\xB5s)\r1\t0\t0\r0\t1\t4\r0\t0\t6\r", AT_500_KHZ, 0},
    {"Time [s],RS,E\n0,1,0\n\"0,000004\",0,1\n\"0,000006\",0,0\n", AT_500_KHZ, 0},
    {"\"; Channels (2/8): RS\"; E;\n\"; Samplerate: 500 "
     "kHz\";;\nlogic;logic;\n1;0;\n1;0;\n0;1;\n0;0;\n",
     AT_500_KHZ, 0},
};

START_TEST(each_form_gives_its_changes)
{
    expect(forms[_i].file, strlen(forms[_i].file), forms[_i].hz, forms[_i].expected);
}

START_TEST(utf16_reads_the_same_in_both_orders_with_or_without_a_mark)
{
    struct text file = {0};
    bool big = _i & 1;
    if (_i & 2)
        text_add(&file, big ? "\xFE\xFF" : "\xFF\xFE");
    for (const char *c = forms[0].file; *c; c++)
        text_add_bytes(&file, (const char[]){0, *c, 0} + !big, 2);
    expect(file.bytes, file.length, 0, AT_500_KHZ);
    text_free(&file);
}

static void expect_error(const char *bytes, size_t length, const char *expected)
{
    struct text out = {0};
    read_bytes(bytes, length, 0, &out);
    ASSERT_HAS(text_string(&out), expected);
    text_free(&out);
}

START_TEST(lines_are_counted_across_blocks)
{
    struct text file = {0};
    text_add(&file, SIGROK("1 MHz") "RS,E\r\n");
    for (int i = 0; i < 70000; i++)
        text_add(&file, "1,0\r\n");
    text_add_bytes(&file, "0,1\r\n", sizeof "0,1\r\n");
    expect_error(file.bytes, file.length, " 0:10 70000000:01a.csv");
    expect_error(file.bytes, file.length, "line 70006: a zero byte");
    text_free(&file);
}

#define SALEAE "Time [s],RS,E\n0.1,1,0\n"

static const char *const refusals[][2] = {
    {"", "a.csv: line 1: no row of column titles"},
    {"Time [s],RS,E\n", "no samples"},
    {SALEAE "0.2,1,", "a.csv: line 3: the file is cut off"},
    {SALEAE "0.2,1\n", "line 3: the row has 2 values"},
    {SALEAE "0,2,1,0\n", "a decimal comma needs quotes"},
    {SALEAE "\"0.2,1,0\n", "line 3: a quote"},
    {SALEAE "0.05,1,1\n", "line 3: the time 0.05 is earlier"},
    {SALEAE "1E-1,1,1\n", "line 3: the time 1E-1 is that of the row before"},
    {SALEAE "1,000.5,1\n", "line 3: channel RS has \"000.5\""},
    {SALEAE "#VALUE!,1,1\n", "line 3: \"#VALUE!\" is not a time"},
    {SALEAE "0.2,1,\n", "line 3: channel E has \"\""},
    {SALEAE "soon,1,1\n", "line 3: \"soon\" is not a time"},
    {SALEAE "1e15,1,1\n", "line 3: the time 1e15 is decades"},
    {"Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n", "export the raw digital channels"},
    {"Time [s],E,E\n", "two columns are called \"E\""},
    {"Time,RS,E\n2,1,0\n", "line 2: the times have no unit"},
    {"RS,E\n1,0\n", "line 1: there is neither"},
    {"logic,logic\n1,0\n", "2 columns have no titles"},
    {SIGROK("fast") "RS,E\n", "line 3: \"fast\" is not a sample rate"},
    {SIGROK("500 kHz") "Zeit,RS,E\n2,1,0\n", "if the first column holds times"},
    {SIGROK("500 kHz") "Time;RS;E\n2;1;0\n60.974;0;0\n", "line 6: the time 60.974 is not a whole"},
};

START_TEST(refusals_name_the_line_and_the_cause)
{
    expect_error(refusals[_i][0], strlen(refusals[_i][0]), refusals[_i][1]);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_form_gives_its_changes, 0, COUNT(forms));
    tcase_add_loop_test(tests, utf16_reads_the_same_in_both_orders_with_or_without_a_mark, 0, 4);
    tcase_add_test(tests, lines_are_counted_across_blocks);
    tcase_add_loop_test(tests, refusals_name_the_line_and_the_cause, 0, COUNT(refusals));
}
