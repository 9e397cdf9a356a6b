#include "capture/vcd_reader.h"

#include <stdlib.h>
#include <string.h>

enum {
    WIDEST_VECTOR = 256, /* wider ones are memories, not pins, and get no channels */
    NAME_BYTES_LIMIT = 64 << 20,
    DEEPEST_SCOPE = 256,
};

struct parser {
    struct vcd_header *header;
    struct capture *capture;
    struct text scope; /* "top.lcd." */
    size_t scope_starts[DEEPEST_SCOPE], depth;
    size_t channel_capacity, name_bytes;
};

struct vcd_signal *vcd_slot(const struct vcd_header *header, const char *id)
{
    size_t hash = 0;
    for (const char *c = id; *c; c++)
        hash = hash * 1000003 + (unsigned char)*c;
    for (;; hash++) {
        struct vcd_signal *slot = &header->signals[hash & (header->slots - 1)];
        if (!slot->id || strcmp(slot->id, id) == 0)
            return slot;
    }
}

static void grow_signals(struct vcd_header *header)
{
    struct vcd_header old = *header;
    header->slots = MAX(256, old.slots * 2);
    header->signals = allocate(header->slots, sizeof *header->signals);
    for (size_t i = 0; i < old.slots; i++)
        if (old.signals[i].id)
            *vcd_slot(header, old.signals[i].id) = old.signals[i];
    free(old.signals);
}

static const char *declare_signal(struct vcd_header *header, const char *id)
{
    if (header->signal_count >= header->slots / 2)
        grow_signals(header);
    struct vcd_signal *signal = vcd_slot(header, id);
    if (!signal->id) {
        signal->id = string_copy(id);
        header->signal_count++;
    }
    return signal->id;
}

static void add_channel(struct parser *parser, char *name, const char *id, size_t bit)
{
    struct vcd_header *header = parser->header;
    struct strings *names = &parser->capture->channels;
    if (names->count == parser->channel_capacity) {
        parser->channel_capacity = MAX(16, names->count * 2);
        header->channels =
            reallocate(header->channels, parser->channel_capacity, sizeof *header->channels);
    }
    header->channels[names->count] = (struct vcd_channel){id, bit};
    parser->name_bytes += strlen(name);
    strings_add_owned(names, name);
}

/* Cuts a final "[7:0]" off the name, and gives the number of the rightmost bit and the direction.
 */
static bool take_range(char *name, long long *rightmost, int *step)
{
    char *bracket = strrchr(name, '['), *end;
    if (!bracket)
        return false;
    long long left = strtoll(bracket + 1, &end, 10);
    if (*end != ':')
        return false;
    long long right = strtoll(end + 1, &end, 10);
    if (strcmp(end, "]") != 0 || right < INT32_MIN || right > INT32_MAX)
        return false;
    *rightmost = right;
    *step = left >= right ? 1 : -1;
    *bracket = '\0';
    return true;
}

static void add_channels(struct parser *parser, char *name, const char *id, size_t width)
{
    for (char *gap; (gap = strstr(name, " ["));)
        memmove(gap, gap + 1, strlen(gap));
    const char *scope = text_string(&parser->scope);
    long long rightmost = 0;
    int step = 1;
    if (!take_range(name, &rightmost, &step) && width == 1) {
        add_channel(parser, string_format("%s%s", scope, name), id, 0);
        return;
    }
    for (size_t bit = 0; bit < width; bit++) {
        long long number = rightmost + step * (long long)bit;
        add_channel(parser, string_format("%s%s[%lld]", scope, name, number), id, bit);
    }
}

static bool holds_levels(const char *type)
{
    return !strstr(type, "real") && strcmp(type, "string") != 0 && strcmp(type, "event") != 0;
}

static bool read_variable(struct parser *parser, char *content, struct error *error)
{
    const char *type = strsep(&content, " "), *size = strsep(&content, " ");
    const char *id = strsep(&content, " ");
    if (!content)
        return FAIL(error, "$var needs a type, a width, an identifier and a name");
    if (strstr(content, "$var "))
        return FAIL(error, "a $var lacks its $end");
    if (size[strspn(size, "0123456789")])
        return vcd_bad_word(size, "is not a width in bits", error);
    unsigned long width = strtoul(size, NULL, 10);
    id = declare_signal(parser->header, id);
    if (holds_levels(type) && width <= WIDEST_VECTOR)
        add_channels(parser, content, id, width);
    return parser->name_bytes < NAME_BYTES_LIMIT ||
           FAIL(error, "too many variables; dump only the scope with the display's pins");
}

static bool enter_scope(struct parser *parser, char *content, struct error *error)
{
    if (parser->depth == DEEPEST_SCOPE)
        return FAIL(error, "scopes are nested more than %d deep", DEEPEST_SCOPE);
    parser->scope_starts[parser->depth++] = parser->scope.length;
    strsep(&content, " ");
    if (content && strcmp(content, "libsigrok") != 0)
        text_printf(&parser->scope, "%.256s.", content);
    return true;
}

static bool leave_scope(struct parser *parser, char *content, struct error *error)
{
    (void)content;
    if (parser->depth == 0)
        return FAIL(error, "$upscope has no $scope before it");
    parser->scope.length = parser->scope_starts[--parser->depth];
    if (parser->scope.bytes)
        parser->scope.bytes[parser->scope.length] = '\0';
    return true;
}

static bool read_timescale(struct parser *parser, char *content, struct error *error)
{
    static const char *const units[] = {"fs", "ps", "ns", "us", "ms", "s"};
    char *unit;
    double tick = strtod(content, &unit);
    unit += *unit == ' ';
    for (size_t i = 0; i < COUNT(units); i++) {
        if (strcasecmp(unit, units[i]) == 0 && tick >= 1 && tick <= 1e17) {
            parser->header->tick_fs = tick;
            return true;
        }
        tick *= 1000;
    }
    return vcd_bad_word(content, "is not a timescale such as \"10 ns\"", error);
}

/* sigrok writes "Acquisition with 8/16 channels at 50 MHz". */
static bool read_comment(struct parser *parser, char *content, struct error *error)
{
    (void)error;
    static const char lead[] = " channels at ";
    const char *found = strstr(content, lead);
    if (found && parser->capture->sample_hz == 0)
        parser->capture->sample_hz = capture_parse_rate(found + strlen(lead));
    return true;
}

static char *with_plain_spaces(char *content)
{
    char *to = content;
    for (const char *from = content; *from; from++, to++) {
        *to = *from;
        if (from[0] == '\xC2' && from[1] == '\xA0') {
            *to = ' ';
            from++;
        }
    }
    *to = '\0';
    return content;
}

static bool read_section(struct parser *parser, struct vcd_words *words, const char *keyword,
                         struct error *error)
{
    static const struct {
        const char *keyword;
        bool (*read)(struct parser *parser, char *content, struct error *error);
    } sections[] = {
        {"$var", read_variable},        {"$scope", enter_scope},    {"$upscope", leave_scope},
        {"$timescale", read_timescale}, {"$comment", read_comment},
    };
    for (size_t i = 0; i < COUNT(sections); i++) {
        if (strcmp(keyword, sections[i].keyword) != 0)
            continue;
        struct text content = {0};
        char nothing[] = "";
        bool ok = vcd_section(words, &content, error) &&
                  sections[i].read(
                      parser, content.bytes ? with_plain_spaces(content.bytes) : nothing, error);
        text_free(&content);
        return ok;
    }
    return vcd_section(words, NULL, error);
}

static bool read_sections(struct parser *parser, struct vcd_words *words, struct error *error)
{
    uint64_t ignored_line = 0; /* sigrok-cli may print "META samplerate: N" into its output */
    for (const char *word; (word = vcd_word(words));) {
        if (strcmp(word, "META") == 0)
            ignored_line = words->line;
        if (words->line == ignored_line)
            continue;
        if (strcmp(word, "$enddefinitions") == 0)
            return vcd_section(words, NULL, error);
        if (word[0] != '$')
            return vcd_bad_word(word, "does not belong in a VCD header", error);
        if (!read_section(parser, words, word, error))
            return false;
    }
    return vcd_ended_early(words, "$enddefinitions", error);
}

bool vcd_header_read(struct vcd_header *header, struct vcd_words *words, struct capture *capture,
                     struct error *error)
{
    struct parser parser = {.header = header, .capture = capture};
    grow_signals(header);
    bool ok = read_sections(&parser, words, error);
    text_free(&parser.scope);
    if (!ok)
        return false;
    if (header->tick_fs == 0 && capture->sample_hz == 0)
        return FAIL(error, "the header has no $timescale; add one, or give --sample-rate");
    if (header->tick_fs == 0)
        header->tick_fs = 1e15 / capture->sample_hz;
    if (capture->sample_hz == 0)
        capture->sample_hz = 1e15 / header->tick_fs;
    return true;
}

void vcd_header_free(struct vcd_header *header)
{
    for (size_t i = 0; i < header->slots; i++)
        free(header->signals[i].id);
    free(header->signals);
    free(header->channels);
}
