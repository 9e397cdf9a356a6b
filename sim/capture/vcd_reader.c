/* The value changes of a VCD file (IEEE 1364), with the further levels of VHDL's std_logic. */
#include "capture/vcd_reader.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

struct vcd_reader {
    struct vcd_header header;
    size_t bits[CAPTURE_MAX_SELECTED];
    uint64_t all_selected;
    uint64_t first_tick, tick;
    bool begun, finished, in_dump;
    struct capture_instant now;
    struct text vector;
    struct vcd_words words;
};

enum level { NO_LEVEL, LOW, HIGH, UNKNOWN };

static const uint8_t level_of[256] = {
    ['0'] = LOW,     ['l'] = LOW,     ['L'] = LOW,     ['1'] = HIGH,    ['h'] = HIGH,
    ['H'] = HIGH,    ['x'] = UNKNOWN, ['X'] = UNKNOWN, ['z'] = UNKNOWN, ['Z'] = UNKNOWN,
    ['u'] = UNKNOWN, ['U'] = UNKNOWN, ['w'] = UNKNOWN, ['W'] = UNKNOWN, ['-'] = UNKNOWN,
};

static bool fail_at_line(const struct vcd_words *words, struct error *error)
{
    error_prefix(error, "line %" PRIu64 ": ", words->line);
    return false;
}

static bool open_vcd(struct capture *capture, struct error *error)
{
    struct vcd_reader *vcd = capture->reader = allocate(1, sizeof *vcd);
    if (!vcd_words_open(&vcd->words, capture->path, &capture->size, error))
        return false;
    if (vcd->words.bytes_read == 0)
        return FAIL(error, "the file is empty");
    return vcd_header_read(&vcd->header, &vcd->words, capture, error) ||
           fail_at_line(&vcd->words, error);
}

static void select_channels(struct capture *capture)
{
    struct vcd_reader *vcd = capture->reader;
    for (size_t i = 0; i < capture->selected_count; i++) {
        const struct vcd_channel *channel = &vcd->header.channels[capture->selected[i]];
        vcd_slot(&vcd->header, channel->id)->selected |= UINT64_C(1) << i;
        vcd->bits[i] = channel->bit;
        vcd->all_selected |= UINT64_C(1) << i;
    }
    vcd->now.unknown = vcd->all_selected;
}

/* A short value is filled on the left with 0, or with x if it starts with x or z. */
static enum level level_at(const char *value, size_t length, size_t bit)
{
    if (bit < length)
        return level_of[(uint8_t)value[length - 1 - bit]];
    return length == 0 || level_of[(uint8_t)value[0]] == UNKNOWN ? UNKNOWN : LOW;
}

static bool assign(struct vcd_reader *vcd, const char *id, const char *value, size_t length,
                   struct error *error)
{
    if (!id)
        return vcd_ended_early(&vcd->words, "the last value's identifier", error);
    const struct vcd_signal *signal = vcd_slot(&vcd->header, id);
    if (!signal->id)
        return vcd_bad_word(id, "is not an identifier that the header declares", error);
    for (uint64_t rest = signal->selected; rest; rest &= rest - 1) {
        int i = __builtin_ctzll(rest);
        uint64_t mask = UINT64_C(1) << i;
        enum level level = level_at(value, length, vcd->bits[i]);
        vcd->now.levels = (vcd->now.levels & ~mask) | (level == HIGH ? mask : 0);
        vcd->now.unknown = (vcd->now.unknown & ~mask) | (level == UNKNOWN ? mask : 0);
    }
    vcd->begun = true;
    return true;
}

static bool read_vector(struct vcd_reader *vcd, const char *word, struct error *error)
{
    const char *value = word + 1;
    size_t length = 0;
    while (level_of[(uint8_t)value[length]])
        length++;
    if (length == 0 || value[length])
        return vcd_bad_word(word, "is not a binary value", error);
    vcd->vector.length = 0;
    text_add_bytes(&vcd->vector, value, length);
    return assign(vcd, vcd_word(&vcd->words), vcd->vector.bytes, length, error);
}

static bool read_command(struct vcd_reader *vcd, const char *word, struct error *error)
{
    if (strcmp(word, "$dumpoff") == 0) {
        vcd->now.levels = 0;
        vcd->now.unknown = vcd->all_selected;
    }
    bool starts_dump = strncmp(word, "$dump", 5) == 0;
    if (!starts_dump && strcmp(word, "$end") != 0)
        return vcd_section(&vcd->words, NULL, error);
    vcd->in_dump = starts_dump;
    return true;
}

static bool read_change(struct vcd_reader *vcd, const char *word, struct error *error)
{
    if (level_of[(uint8_t)word[0]])
        return word[1] ? assign(vcd, word + 1, word, 1, error)
                       : vcd_bad_word(word, "lacks its identifier", error);
    switch (word[0]) {
    case 'b':
    case 'B':
        return read_vector(vcd, word, error);
    case 'r':
    case 'R':
    case 's':
    case 'S':
        return assign(vcd, vcd_word(&vcd->words), "", 0, error);
    case '$':
        return read_command(vcd, word, error);
    default:
        return vcd_bad_word(word, "is neither a time nor a value change", error);
    }
}

static bool read_time(struct vcd_reader *vcd, const char *word, struct error *error)
{
    uint64_t tick = 0;
    const char *digit = word + 1;
    for (; *digit >= '0' && *digit <= '9' && tick < UINT64_MAX / 10; digit++)
        tick = tick * 10 + (uint64_t)(*digit - '0');
    if (*digit || digit == word + 1)
        return vcd_bad_word(word, "is not a time", error);
    if (tick < vcd->tick)
        return FAIL(error, "time goes back from #%" PRIu64 " to #%" PRIu64, vcd->tick, tick);
    if (!vcd->begun)
        vcd->first_tick = tick;
    long double time = (long double)(tick - vcd->first_tick) * vcd->header.tick_fs / 1e6L + 0.5L;
    if (time >= (long double)(sim_time)(NEVER / 2))
        return vcd_bad_word(word, "is decades after the start; check $timescale", error);
    vcd->now.time = (sim_time)time;
    vcd->tick = tick;
    vcd->begun = true;
    vcd->in_dump = false; /* some writers never close $dumpvars */
    return true;
}

static enum capture_step stop_at_fault(const struct vcd_words *words, struct error *error)
{
    if (words->exhausted && !words->fault && !strstr(error->message, "cut off"))
        error_prefix(error, "the file is cut off: ");
    fail_at_line(words, error);
    return CAPTURE_ERROR;
}

static enum capture_step finish(struct vcd_reader *vcd, struct capture_instant *instant,
                                struct error *error)
{
    if (vcd->words.fault || vcd->in_dump) {
        vcd_ended_early(&vcd->words, "$end", error);
        return stop_at_fault(&vcd->words, error);
    }
    if (vcd->finished || !vcd->begun)
        return CAPTURE_END;
    vcd->finished = true;
    *instant = vcd->now;
    return CAPTURE_INSTANT;
}

/* An instant is complete when a later time is read. */
static enum capture_step next_instant(struct capture *capture, struct capture_instant *instant,
                                      struct error *error)
{
    struct vcd_reader *vcd = capture->reader;
    capture->position = vcd->words.bytes_read;
    for (const char *word; (word = vcd_word(&vcd->words));) {
        if (word[0] != '#') {
            if (!read_change(vcd, word, error))
                return stop_at_fault(&vcd->words, error);
            continue;
        }
        bool begun = vcd->begun;
        uint64_t tick = vcd->tick;
        *instant = vcd->now;
        if (!read_time(vcd, word, error))
            return stop_at_fault(&vcd->words, error);
        if (begun && vcd->tick > tick)
            return CAPTURE_INSTANT;
    }
    return finish(vcd, instant, error);
}

static void close_vcd(struct capture *capture)
{
    struct vcd_reader *vcd = capture->reader;
    if (vcd->words.file)
        fclose(vcd->words.file);
    vcd_header_free(&vcd->header);
    text_free(&vcd->vector);
    free(vcd);
}

const struct capture_format vcd_format = {".vcd", open_vcd, select_channels, next_instant,
                                          close_vcd};
