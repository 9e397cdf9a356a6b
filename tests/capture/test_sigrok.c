#include "reading.h"
#include "suite.h"
#include "support/files.h"

#include <stdlib.h>
#include <string.h>
#include <zip.h>

#define DEVICE "[device 1]\ncapturefile=logic-1\nprobe1=a\n"
#define PLAIN DEVICE "samplerate=1 MHz\nunitsize=1\n"

static struct error error;
static const char *path;
static zip_t *archive;

static void add(const char *name, const void *bytes, size_t length)
{
    zip_int64_t index =
        zip_file_add(archive, name, zip_source_buffer(archive, bytes, length, 0), 0);
    ck_assert_int_ge(index, 0);
    zip_set_file_compression(archive, (zip_uint64_t)index,
                             length > 100 ? ZIP_CM_DEFLATE : ZIP_CM_STORE, 0);
}

static void begin(const char *version, const char *metadata)
{
    path = scratch_capture(".sr");
    archive = zip_open(path, ZIP_CREATE, NULL);
    add("version", version, strlen(version));
    add("metadata", metadata, strlen(metadata));
}

static const char *finish(const char *channels, uint32_t sample_hz)
{
    ck_assert_int_eq(zip_close(archive), 0);
    return read_scratch_capture(channels, sample_hz);
}

static const struct {
    const char *version, *metadata, *member, *expected;
    uint32_t sample_hz;
} cases[] = {
    {"1",
     "[device 1]\r\ncapturefile = logic-1\r\n unitsize = 1\r\nsamplerate = 1.5 kHz\r\nprobe2 = "
     "a\r\n",
     "logic-1", "0:0 1333333:1 end 2000000 period 666667", 0},
    {"2", PLAIN, "logic-1-1", "0:0 1000:1 end 3000 period 1000", 0},
    {"2", PLAIN, "logic-1-1", "0:0 500:1 end 1500 period 500", 2000000},
    {"2", DEVICE "unitsize=1", "logic-1-1",
     "member metadata: the samplerate is missing or unreadable; give it with --sample-rate", 0},
    {"2", DEVICE, "logic-1-1", "member metadata: unitsize must be from 1 to 128", 1},
    {"2", PLAIN, "analog-1-2-1", "the capture has no samples", 0},
    {"2", PLAIN, "logic-1-2", "member logic-1-1, byte 0: the file is damaged: No such file", 0},
    {"2", PLAIN "unitsize=2", "logic-1-1",
     "0:0 member logic-1-1, byte 3: the file is damaged: it ends in the middle of a sample", 0},
    {"3", PLAIN, "logic-1-1",
     "member version: only versions 1 and 2 are known; export the capture as VCD", 0},
};

START_TEST(a_session_gives_its_changes_or_the_place_of_its_fault)
{
    begin(cases[_i].version, cases[_i].metadata);
    add(cases[_i].member, "\0\1\3", 3);
    ck_assert_str_eq(finish("a", cases[_i].sample_hz), cases[_i].expected);
}

START_TEST(chunks_join_in_numeric_order)
{
    begin("2", PLAIN);
    for (int chunk = 11; chunk >= 1; chunk--) {
        char *name = string_format("logic-1-%d", chunk);
        add(name, chunk == 10 ? "\1" : "\0", 1);
        free(name);
    }
    ck_assert_str_eq(finish("a", 0), "0:0 9000:1 10000:0 end 11000 period 1000");
}

START_TEST(any_sample_size_is_read_across_blocks_and_chunks)
{
    size_t size = (size_t)_i, count = 70000, split = 1001;
    uint8_t *samples = allocate(count, size);
    for (size_t i = 0; i < count; i++) {
        samples[i * size] = (uint8_t)((i & 2) | (i == 65536));
        samples[i * size + size - 1] |= i == 7 || i == count - 1 ? 0x80 : 0;
    }
    char *metadata = string_format(DEVICE "unitsize=%zu\nprobe2=b\nprobe%zu=z", size, size * 8);
    begin("2", metadata);
    add("logic-1-1", samples, split);
    add("logic-1-2", samples + split, count * size - split);
    ck_assert_str_eq(finish("z a", 1000000000),
                     "0:00 7:10 8:00 65536:01 65537:00 69999:10 end 70000 period 1");
    free(metadata);
    free(samples);
}

/* Runs of every length to 200 put a change at each place of a word, a span and the queue. */
START_TEST(no_change_is_lost_or_doubled_however_close_they_lie)
{
    size_t size = (size_t)_i, count = 0;
    uint8_t *samples = allocate(30000, size);
    struct text expected = {0};
    for (size_t run = 0; run < 1200; run++) {
        text_printf(&expected, "%zu:%s ", (count * 1000 + 1) / 3, run % 2 ? "11" : "00");
        size_t length = run < 1000 ? 1 : run - 999;
        memset(samples + count * size, run % 2 ? 0xFF : 0, length * size);
        count += length;
    }
    text_printf(&expected, "end %zu period 334", (count * 1000 + 1) / 3);
    char *metadata = string_format(DEVICE "unitsize=%zu\nprobe%zu=z", size, size * 8);
    begin("2", metadata);
    add("logic-1-1", samples, count * size);
    ck_assert(strcmp(finish("z a", 3000000), expected.bytes) == 0);
    text_free(&expected);
    free(metadata);
    free(samples);
}

START_TEST(a_changed_byte_or_a_lost_end_is_reported)
{
    begin("2", PLAIN);
    add("logic-1-1", "@@@@", 4);
    ck_assert_int_eq(zip_close(archive), 0);
    struct text file = {0};
    ck_assert(file_read(path, 4096, &file, &error));
    char *samples = memmem(file.bytes, file.length, "@@@@", 4);
    ck_assert_ptr_nonnull(samples);
    samples[1] = 'B';
    ck_assert(file_write(path, file.bytes, file.length, &error));
    ck_assert_str_eq(read_scratch_capture("a", 0),
                     "0:0 member logic-1-1, byte 4: the file is damaged: CRC error");
    ck_assert(file_write(scratch_capture(".sr"), file.bytes, 100, &error));
    ck_assert_str_eq(read_scratch_capture("a", 0),
                     "the file is cut off or is not a sigrok session: "
                     "it ends at byte 100 without a ZIP directory");
    text_free(&file);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_session_gives_its_changes_or_the_place_of_its_fault, 0,
                        COUNT(cases));
    tcase_add_test(tests, chunks_join_in_numeric_order);
    tcase_add_loop_test(tests, any_sample_size_is_read_across_blocks_and_chunks, 1, 10);
    tcase_add_loop_test(tests, no_change_is_lost_or_doubled_however_close_they_lie, 1, 6);
    tcase_add_test(tests, a_changed_byte_or_a_lost_end_is_reported);
}
