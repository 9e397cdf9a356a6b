#include "reading.h"

#include <check.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char path[32];
static struct error error;

const char *scratch_capture(const char *extension)
{
    snprintf(path, sizeof path, "capture%s", extension);
    return path;
}

static size_t select_named(struct capture *capture, const char *channels)
{
    size_t selected[CAPTURE_MAX_SELECTED] = {0}, count = 0;
    char *names = string_copy(channels), *rest = names;
    for (const char *name; (name = strsep(&rest, " "));) {
        int channel = capture_find(capture, name);
        ck_assert_msg(channel >= 0, "no channel %s", name);
        selected[count++] = (size_t)channel;
    }
    free(names);
    capture_select(capture, selected, count);
    return count;
}

static void describe_instant(const struct capture_instant *at, size_t channels, struct text *out)
{
    text_printf(out, "%" PRId64 ":", at->time);
    for (size_t i = 0; i < channels; i++)
        text_add_bytes(out, &"01x?"[(at->levels >> i & 1) + 2 * (at->unknown >> i & 1)], 1);
    text_add(out, " ");
}

static bool describe(struct capture *capture, const char *channels, struct text *out)
{
    size_t count = select_named(capture, channels);
    struct capture_instants instants;
    enum capture_step step;
    while ((step = capture_next(capture, &instants, &error)) == CAPTURE_INSTANT)
        for (size_t i = 0; i < instants.count; i++)
            describe_instant(&instants.items[i], count, out);
    if (step == CAPTURE_ERROR)
        return false;
    ck_assert_double_eq(capture_progress(capture), 1);
    text_printf(out, "end %" PRId64 " period %" PRId64, capture_end_time(capture),
                capture_sample_period(capture));
    return true;
}

const char *read_scratch_capture(const char *channels, uint32_t sample_hz)
{
    static struct text out;
    text_free(&out);
    struct capture *capture = capture_open(path, sample_hz, &error);
    if (!capture || !describe(capture, channels, &out)) {
        ck_assert_ptr_eq(strstr(error.message, path), error.message);
        text_add(&out, error.message + strlen(path) + strlen(": "));
    }
    capture_close(capture);
    ck_assert_int_eq(unlink(path), 0);
    return text_string(&out);
}
