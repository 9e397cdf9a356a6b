/* sigrok's session file: a ZIP of `version`, `metadata` and raw samples in one or more members. */
#include "capture/capture.h"

#include <ctype.h>
#include <endian.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <zip.h>

enum { BLOCK_SIZE = 1 << 16, WIDEST_SAMPLE = 128, MOST_PROBES = WIDEST_SAMPLE * 8 };
enum { WORD = 8, SPAN = 64 }; /* in bytes; a span's changes are found at once, and fill a word */

struct sigrok_reader {
    zip_t *archive;
    char stem[64]; /* "logic-1" */
    size_t sample_size;
    uint64_t period; /* of a sample in nanoseconds; 0 unless that is whole */
    size_t bit_of_channel[MOST_PROBES];
    uint64_t chunk_count, chunks_opened;
    bool numbered;

    zip_file_t *member;
    char member_name[96];
    uint64_t member_offset;

    /* Offsets into `block`, where the sample before `next` is always kept. */
    size_t next, whole_end, filled;
    uint64_t samples_before_block;
    uint8_t block[BLOCK_SIZE + SPAN];
    uint8_t selected_bits[BLOCK_SIZE + SPAN]; /* a mask to lay over `block` */

    /* The bytes of a sample that hold selected channels, and the levels that each value means. */
    struct lane {
        size_t offset;
        uint64_t levels[UINT8_MAX + 1];
    } lanes[CAPTURE_MAX_SELECTED];
    size_t lane_count;
};

static bool open_archive(struct sigrok_reader *sr, const char *path, struct error *error)
{
    int code = 0;
    sr->archive = zip_open(path, ZIP_RDONLY, &code);
    if (sr->archive)
        return true;
    struct stat status;
    if (code == ZIP_ER_NOZIP && stat(path, &status) == 0)
        return FAIL(error,
                    "the file is cut off or is not a sigrok session: it ends at byte %jd "
                    "without a ZIP directory",
                    (intmax_t)status.st_size);
    zip_error_t cause;
    zip_error_init_with_code(&cause, code);
    error_set(error, "%s", zip_error_strerror(&cause));
    zip_error_fini(&cause);
    return false;
}

static bool fail_in_member(const struct sigrok_reader *sr, const char *why, struct error *error)
{
    struct text name = {0};
    text_add_printable(&name, sr->member_name);
    error_set(error, "member %s, byte %" PRIu64 ": the file is damaged: %s", text_string(&name),
              sr->member_offset, why);
    text_free(&name);
    return false;
}

static bool open_member(struct sigrok_reader *sr, struct error *error)
{
    sr->member_offset = 0;
    sr->member = zip_fopen(sr->archive, sr->member_name, 0);
    return sr->member || fail_in_member(sr, zip_strerror(sr->archive), error);
}

/* Adds to the block, and closes the member at its end, where libzip checks its CRC. */
static bool read_member(struct sigrok_reader *sr, struct error *error)
{
    zip_int64_t added = zip_fread(sr->member, sr->block + sr->filled, BLOCK_SIZE - sr->filled);
    if (added < 0)
        return fail_in_member(sr, zip_file_strerror(sr->member), error);
    sr->filled += (size_t)added;
    sr->member_offset += (uint64_t)added;
    if (added == 0) {
        zip_fclose(sr->member);
        sr->member = NULL;
    }
    return true;
}

/* The text lies in the block until the next read. */
static char *read_text(struct sigrok_reader *sr, const char *name, struct error *error)
{
    snprintf(sr->member_name, sizeof sr->member_name, "%s", name);
    bool ok = zip_name_locate(sr->archive, name, 0) >= 0 ||
              FAIL(error, "this ZIP is not a sigrok session: it has no member \"%s\"", name);
    ok = ok && open_member(sr, error);
    while (ok && sr->member)
        ok = sr->filled < BLOCK_SIZE ? read_member(sr, error)
                                     : fail_in_member(sr, "the member is too long", error);
    sr->block[sr->filled] = '\0';
    sr->filled = 0;
    return ok ? (char *)sr->block : NULL;
}

static char *trim(char *string)
{
    while (isspace((unsigned char)*string))
        string++;
    for (size_t n = strlen(string); n > 0 && isspace((unsigned char)string[n - 1]); n--)
        string[n - 1] = '\0';
    return string;
}

static size_t whole_number(const char *digits) /* 0 if it is none */
{
    return digits[strspn(digits, "0123456789")] ? 0 : strtoul(digits, NULL, 10);
}

static bool check_version(struct sigrok_reader *sr, struct error *error)
{
    char *text = read_text(sr, "version", error);
    if (!text)
        return false;
    size_t version = whole_number(trim(text));
    return version == 1 || version == 2 ||
           FAIL(error,
                "member version: only versions 1 and 2 are known; export the capture as VCD");
}

static void read_setting(struct capture *capture, const char *key, const char *value,
                         const char *probes[MOST_PROBES])
{
    struct sigrok_reader *sr = capture->reader;
    size_t probe = strncmp(key, "probe", 5) == 0 ? whole_number(key + 5) : 0;
    if (probe >= 1 && probe <= MOST_PROBES)
        probes[probe - 1] = value;
    else if (strcmp(key, "capturefile") == 0)
        snprintf(sr->stem, sizeof sr->stem, "%s", value);
    else if (strcmp(key, "unitsize") == 0)
        sr->sample_size = whole_number(value);
    else if (strcmp(key, "samplerate") == 0 && capture->sample_hz == 0)
        capture->sample_hz = capture_parse_rate(value);
}

static bool read_metadata(struct capture *capture, struct error *error)
{
    struct sigrok_reader *sr = capture->reader;
    char *text = read_text(sr, "metadata", error);
    if (!text)
        return false;
    const char *probes[MOST_PROBES] = {0};
    bool in_device = false;
    for (char *line; (line = strsep(&text, "\n"));) {
        char *key = trim(strsep(&line, "="));
        if (key[0] == '[')
            in_device = strcmp(key, "[device 1]") == 0;
        else if (in_device && line)
            read_setting(capture, key, trim(line), probes);
    }
    if (!sr->stem[0])
        return FAIL(error, "member metadata: no capturefile, so there are no digital channels");
    if (sr->sample_size < 1 || sr->sample_size > WIDEST_SAMPLE)
        return FAIL(error, "member metadata: unitsize must be from 1 to %d", WIDEST_SAMPLE);
    if (capture->sample_hz == 0)
        return FAIL(error, "member metadata: the samplerate is missing or unreadable; "
                           "give it with --sample-rate");
    for (size_t bit = 0; bit < sr->sample_size * 8; bit++) {
        if (probes[bit] && probes[bit][0]) {
            sr->bit_of_channel[capture->channels.count] = bit;
            strings_add(&capture->channels, probes[bit]);
        }
    }
    return true;
}

/* Chunks are later opened by number, so that a gap is noticed. */
static void count_chunks(struct capture *capture)
{
    struct sigrok_reader *sr = capture->reader;
    size_t length = strlen(sr->stem);
    sr->numbered = zip_name_locate(sr->archive, sr->stem, 0) < 0;
    for (zip_int64_t i = 0; i < zip_get_num_entries(sr->archive, 0); i++) {
        zip_stat_t member;
        if (zip_stat_index(sr->archive, (zip_uint64_t)i, 0, &member) != 0 ||
            strncmp(member.name, sr->stem, length) != 0)
            continue;
        const char *rest = member.name + length;
        if (sr->numbered ? rest[0] == '-' && whole_number(rest + 1) > 0 : !rest[0]) {
            sr->chunk_count++;
            capture->size += member.size;
        }
    }
}

static bool open_session(struct capture *capture, struct error *error)
{
    struct sigrok_reader *sr = capture->reader = allocate(1, sizeof *sr);
    if (!open_archive(sr, capture->path, error) || !check_version(sr, error) ||
        !read_metadata(capture, error))
        return false;
    count_chunks(capture);
    uint64_t period = (uint64_t)(1e9 / capture->sample_hz);
    sr->period = (double)period * capture->sample_hz == 1e9 ? period : 0;
    return true;
}

static struct lane *lane_at(struct sigrok_reader *sr, size_t offset)
{
    for (size_t i = 0; i < sr->lane_count; i++)
        if (sr->lanes[i].offset == offset)
            return &sr->lanes[i];
    sr->lanes[sr->lane_count].offset = offset;
    return &sr->lanes[sr->lane_count++];
}

static void select_channels(struct capture *capture)
{
    struct sigrok_reader *sr = capture->reader;
    for (size_t i = 0; i < capture->selected_count; i++) {
        size_t bit = sr->bit_of_channel[capture->selected[i]];
        for (size_t at = bit / 8; at < BLOCK_SIZE; at += sr->sample_size)
            sr->selected_bits[at] |= (uint8_t)(1u << bit % 8);
        struct lane *lane = lane_at(sr, bit / 8);
        for (uint64_t value = 0; value < COUNT(lane->levels); value++)
            lane->levels[value] |= (value >> bit % 8 & 1) << i;
    }
}

static bool open_next_chunk(struct sigrok_reader *sr, struct error *error)
{
    sr->chunks_opened++;
    if (sr->numbered)
        snprintf(sr->member_name, sizeof sr->member_name, "%s-%" PRIu64, sr->stem,
                 sr->chunks_opened);
    else
        snprintf(sr->member_name, sizeof sr->member_name, "%s", sr->stem);
    return open_member(sr, error);
}

/* Reads until a new whole sample is there, or the samples end. One may span two chunks. */
static bool refill(struct capture *capture, struct error *error)
{
    struct sigrok_reader *sr = capture->reader;
    size_t dropped = sr->next ? sr->next - sr->sample_size : 0;
    memmove(sr->block, sr->block + dropped, sr->filled - dropped);
    sr->filled -= dropped;
    sr->next -= dropped;
    sr->samples_before_block += dropped / sr->sample_size;
    while (sr->filled < sr->next + sr->sample_size) {
        if (!sr->member && sr->chunks_opened == sr->chunk_count)
            break;
        if (!(sr->member || open_next_chunk(sr, error)) || !read_member(sr, error))
            return false;
    }
    sr->whole_end = sr->filled - sr->filled % sr->sample_size;
    capture->position = sr->samples_before_block * sr->sample_size + sr->filled;
    if (sr->whole_end == sr->next && sr->filled > sr->next)
        return fail_in_member(sr, "it ends in the middle of a sample", error);
    uint64_t samples = sr->samples_before_block + sr->whole_end / sr->sample_size;
    return capture_sample_time(capture, samples, &capture->end_time, error);
}

static uint64_t word_at(const uint8_t *bytes)
{
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return le64toh(word);
}

/* Bit i tells whether byte i is not zero. The product gathers the bytes' top bits. */
static uint64_t nonzero_bytes(uint64_t word)
{
    const uint64_t low_bits = UINT64_C(0x7F7F7F7F7F7F7F7F);
    uint64_t top_bits = (((word & low_bits) + low_bits) | word) & ~low_bits;
    return top_bits * UINT64_C(0x0002040810204081) >> 56;
}

/* Compares the block with itself one sample earlier, which works for any size of sample. */
static uint64_t changed_bits(const struct sigrok_reader *sr, size_t at)
{
    return (word_at(sr->block + at) ^ word_at(sr->block + at - sr->sample_size)) &
           word_at(sr->selected_bits + at);
}

/* Bit i of the result is byte `*start` + i. */
static uint64_t find_changes(struct sigrok_reader *sr, size_t *start)
{
    size_t at = sr->next;
    while (at + WORD < sr->whole_end && !changed_bits(sr, at))
        at += WORD;
    uint64_t changes = 0;
    for (size_t i = 0; i < SPAN; i += WORD)
        changes |= nonzero_bytes(changed_bits(sr, at + i)) << i;
    *start = at;
    sr->next = MIN(at + SPAN, sr->whole_end);
    return changes & UINT64_MAX >> (at + SPAN - sr->next);
}

static inline void take_sample(const struct capture *capture, size_t byte,
                               struct capture_instant *instant)
{
    const struct sigrok_reader *sr = capture->reader;
    size_t index = sr->sample_size == 1 ? byte : (uint32_t)byte / (uint32_t)sr->sample_size;
    const uint8_t *sample = sr->block + index * sr->sample_size;
    uint64_t levels = 0, number = sr->samples_before_block + index;
    for (size_t i = 0; i < sr->lane_count; i++)
        levels |= sr->lanes[i].levels[sample[sr->lanes[i].offset]];
    instant->levels = levels;
    instant->unknown = 0;
    instant->time = sr->period ? (sim_time)(number * sr->period) : capture_time_of(capture, number);
}

/* A sample comes once for each of its bytes that changed. */
static enum capture_step next_instants(struct capture *capture, struct capture_instant *instants,
                                       struct error *error)
{
    struct sigrok_reader *sr = capture->reader;
    if (sr->next == sr->whole_end && !refill(capture, error))
        return CAPTURE_ERROR;
    if (sr->next == sr->whole_end)
        return CAPTURE_END;
    size_t count = 0, start;
    if (sr->next == 0) {
        take_sample(capture, 0, &instants[count++]);
        sr->next = sr->sample_size;
    }
    if (sr->lane_count == 0)
        sr->next = sr->whole_end;
    while (sr->next < sr->whole_end && count + SPAN <= CAPTURE_QUEUE)
        for (uint64_t changes = find_changes(sr, &start); changes; changes &= changes - 1)
            take_sample(capture, start + (size_t)__builtin_ctzll(changes), &instants[count++]);
    capture->queued = count;
    return CAPTURE_INSTANT;
}

static void close_session(struct capture *capture)
{
    struct sigrok_reader *sr = capture->reader;
    if (sr->member)
        zip_fclose(sr->member);
    if (sr->archive)
        zip_discard(sr->archive);
    free(sr);
}

const struct capture_format sigrok_format = {".sr", open_session, select_channels, next_instants,
                                             close_session};
