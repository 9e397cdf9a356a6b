#include "capture/capture.h"

#include "support/files.h"

#include <assert.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const struct capture_format *const formats[] = {
    &vcd_format,
    &sigrok_format,
    &csv_format,
};

static const struct capture_format *format_of(const char *path)
{
    for (size_t i = 0; i < COUNT(formats); i++)
        if (path_has_extension(path, formats[i]->extension))
            return formats[i];
    return NULL;
}

bool capture_is_named(const char *path)
{
    return format_of(path) != NULL;
}

static bool read_header(struct capture *capture, struct error *error)
{
    if (!capture->format)
        return FAIL(error, "a capture's name must end in .vcd, .sr or .csv");
    if (folder_exists(capture->path))
        return FAIL(error, "this is a folder, not a capture");
    if (!capture->format->open(capture, error))
        return false;
    return capture->channels.count > 0 || FAIL(error, "the capture has no digital channels");
}

struct capture *capture_open(const char *path, uint32_t sample_hz, struct error *error)
{
    struct capture *capture = allocate(1, sizeof *capture);
    capture->format = format_of(path);
    capture->path = string_copy(path);
    capture->sample_hz = sample_hz;
    if (read_header(capture, error))
        return capture;
    error_prefix(error, "%s: ", path);
    capture_close(capture);
    return NULL;
}

void capture_close(struct capture *capture)
{
    if (!capture)
        return;
    if (capture->reader)
        capture->format->close(capture);
    strings_free(&capture->channels);
    free(capture->path);
    free(capture);
}

const struct strings *capture_channels(const struct capture *capture)
{
    return &capture->channels;
}

static bool same_but_for_case_and_brackets(const char *a, const char *b)
{
    for (;; a++, b++) {
        a += strspn(a, "[]");
        b += strspn(b, "[]");
        if (tolower((unsigned char)*a) != tolower((unsigned char)*b))
            return false;
        if (!*a)
            return true;
    }
}

/* How many scopes must be dropped from a channel's name to leave `name`; -1 if none will do. */
static int scopes_before(const char *channel, const char *name)
{
    for (int scopes = 0;; scopes++) {
        if (same_but_for_case_and_brackets(channel, name))
            return scopes;
        channel = strchr(channel, '.');
        if (!channel++)
            return -1;
    }
}

int capture_find(const struct capture *capture, const char *name)
{
    int best = -1, fewest = 0;
    for (size_t i = 0; i < capture->channels.count; i++) {
        if (strcmp(capture->channels.items[i], name) == 0)
            return (int)i;
        int scopes = scopes_before(capture->channels.items[i], name);
        if (scopes >= 0 && (best < 0 || scopes < fewest)) {
            best = (int)i;
            fewest = scopes;
        }
    }
    return best;
}

void capture_select(struct capture *capture, const size_t *channels, size_t count)
{
    assert(count <= CAPTURE_MAX_SELECTED && !capture->started);
    for (size_t i = 0; i < count; i++)
        capture->selected[i] = channels[i];
    capture->selected_count = count;
    if (capture->format->select)
        capture->format->select(capture);
}

bool capture_checks_itself(const struct capture *capture)
{
    return capture->format == &sigrok_format; /* any bits are valid, and a CRC covers them */
}

/* Returns how many instants of the queue are left. */
static size_t drop_repeats(struct capture *capture)
{
    struct capture_instant *queue = capture->queue, last = capture->last;
    size_t kept = 0;
    for (size_t i = 0; i < capture->queued; i++) {
        bool changes = queue[i].levels != last.levels || queue[i].unknown != last.unknown;
        last = queue[i];
        if (changes || (!capture->started && i == 0))
            queue[kept++] = last;
    }
    capture->last = last;
    capture->started |= kept > 0;
    capture->end_time = MAX(capture->end_time, last.time);
    return kept;
}

enum capture_step capture_next(struct capture *capture, struct capture_instants *instants,
                               struct error *error)
{
    enum capture_step step = CAPTURE_INSTANT;
    *instants = (struct capture_instants){.items = capture->queue};
    while (step == CAPTURE_INSTANT && instants->count == 0) {
        capture->queued = 1;
        step = capture->format->next(capture, capture->queue, error);
        if (step == CAPTURE_INSTANT)
            instants->count = drop_repeats(capture);
    }
    if (step == CAPTURE_END && !capture->started) {
        error_set(error, "the capture has no samples");
        step = CAPTURE_ERROR;
    }
    if (step == CAPTURE_ERROR)
        error_prefix(error, "%s: ", capture->path);
    return step;
}

sim_time capture_sample_period(const struct capture *capture)
{
    if (capture->sample_hz <= 0 || capture->sample_hz > 1e9)
        return 0;
    double period = MIN(1e9 / capture->sample_hz, 1e18);
    return (sim_time)(period + 0.999); /* rounded up: it is an allowance */
}

sim_time capture_end_time(const struct capture *capture)
{
    return capture->end_time;
}

double capture_progress(const struct capture *capture)
{
    if (capture->size == 0)
        return 0;
    return (double)MIN(capture->position, capture->size) / (double)capture->size;
}

double capture_parse_rate(const char *words)
{
    char *unit;
    double rate = strtod(words, &unit);
    unit += strspn(unit, " \t");
    static const char prefixes[] = "kmg";
    const char *prefix = *unit ? strchr(prefixes, tolower((unsigned char)*unit)) : NULL;
    if (prefix) {
        rate *= (const double[]){1e3, 1e6, 1e9}[prefix - prefixes];
        unit++;
    }
    if (strncasecmp(unit, "Hz", 2) == 0)
        unit += 2;
    bool ends = !*unit || isspace((unsigned char)*unit);
    return ends && rate >= 1 && rate <= 1e15 ? rate : 0;
}

sim_time capture_time_of(const struct capture *capture, uint64_t sample)
{
    /* Integers are much quicker, and do for a whole rate and a product that fits. */
    uint64_t hertz = (uint64_t)(int64_t)MIN(capture->sample_hz, 1e18);
    if (hertz >= 1000 && (double)hertz == capture->sample_hz && sample < UINT64_C(1) << 33)
        return (sim_time)((sample * (uint64_t)SECONDS(1) + hertz / 2) / hertz);
    long double nanoseconds = (long double)sample * 1e9L / capture->sample_hz + 0.5L;
    return nanoseconds < (long double)(sim_time)(NEVER / 2) ? (sim_time)nanoseconds : NEVER;
}

bool capture_sample_time(const struct capture *capture, uint64_t sample, sim_time *time,
                         struct error *error)
{
    sim_time found = capture_time_of(capture, sample);
    if (found == NEVER)
        return FAIL(error, "the capture lasts for decades; check its sample rate");
    *time = found;
    return true;
}
