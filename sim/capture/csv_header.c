#include "capture/csv_header.h"

#include "capture/capture.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_HEADER_LINES = 1000 };

/* What a spreadsheet leaves in a comment that it has taken for a row of cells. */
#define PADDING ",;|\t\" "

static char *after(char *line, const char *label)
{
    size_t length = strlen(label);
    return strncasecmp(line, label, length) == 0 ? line + length : NULL;
}

static void trim_padding(char *text)
{
    size_t length = strlen(text);
    while (length > 0 && strchr(PADDING, text[length - 1]))
        text[--length] = '\0';
}

static void read_names(char *list, struct strings *names)
{
    strings_free(names);
    char *rest;
    for (char *name = strtok_r(list, ",;|\t", &rest); name; name = strtok_r(NULL, ",;|\t", &rest)) {
        name += strspn(name, PADDING);
        trim_padding(name);
        if (*name)
            strings_add(names, name);
    }
}

static bool read_rate(struct csv_header *header, char *words, struct error *error)
{
    char *unit = strstr(words, "Hz");
    if (unit)
        unit[2] = '\0';
    trim_padding(words);
    char *comma = strchr(words, ',');
    if (comma)
        *comma = '.';
    header->sample_hz = capture_parse_rate(words);
    return header->sample_hz > 0 || FAIL(error, "\"%.40s\" is not a sample rate", words);
}

static bool read_comment(struct csv_header *header, char *line, struct strings *names,
                         struct error *error)
{
    line += strspn(line, "#" PADDING);
    char *rate = after(line, "Samplerate:"), *list = after(line, "Channels (");
    if (!rate)
        rate = after(line, "META samplerate:");
    if (list && (list = strchr(list, ':')))
        read_names(list + 1, names);
    return !rate || read_rate(header, rate + strspn(rate, PADDING), error);
}

static bool is_comment(char *line)
{
    line += strspn(line, "\" ");
    return *line == ';' || *line == '#' || after(line, "META ");
}

/* "Time [s]" becomes "times". */
static void keep_letters(const char *title, char *letters, size_t size)
{
    size_t length = 0;
    for (; *title && length + 1 < size; title++) {
        if (*title == '\xB5' || *title == '\xBC') /* the last byte of a micro sign or a mu */
            letters[length++] = 'u';
        else if (isalnum((unsigned char)*title))
            letters[length++] = (char)tolower((unsigned char)*title);
    }
    letters[length] = '\0';
}

static bool is_time_title(struct csv_header *header, const char *title)
{
    static const struct {
        const char *letters;
        enum csv_clock clock;
        int exponent;
    } titles[] = {
        {"time", CSV_UNSTATED_UNIT, 0},        {"times", CSV_STATED_UNIT, 0},
        {"timems", CSV_STATED_UNIT, -3},       {"timeus", CSV_STATED_UNIT, -6},
        {"timens", CSV_STATED_UNIT, -9},       {"seconds", CSV_STATED_UNIT, 0},
        {"milliseconds", CSV_STATED_UNIT, -3}, {"microseconds", CSV_STATED_UNIT, -6},
        {"nanoseconds", CSV_STATED_UNIT, -9},  {"picoseconds", CSV_STATED_UNIT, -12},
        {"samples", CSV_SAMPLE_NUMBERS, 0},    {"sample", CSV_SAMPLE_NUMBERS, 0},
    };
    char letters[16];
    keep_letters(title, letters, sizeof letters);
    for (size_t i = 0; i < COUNT(titles); i++) {
        if (strcmp(letters, titles[i].letters) == 0) {
            header->clock = titles[i].clock;
            header->unit_exponent = titles[i].exponent;
            return true;
        }
    }
    return false;
}

static bool is_analyser_title(const char *title)
{
    static const char *const titles[] = {"packetid", "acknak", "readwrite", "starttime"};
    char letters[16];
    keep_letters(title, letters, sizeof letters);
    for (size_t i = 0; i < COUNT(titles); i++)
        if (strcmp(letters, titles[i]) == 0)
            return true;
    return false;
}

/* sigrok can leave the titles out. Channels may be named 0, 1, 2, but then no name repeats. */
static bool are_samples(char *const *cells, size_t count, const struct strings *names)
{
    bool are_names = count == names->count;
    for (size_t i = 0; i < count; i++) {
        if (strspn(cells[i], "0123456789") != strlen(cells[i]))
            return false;
        are_names = are_names && strcmp(cells[i], names->items[i]) == 0;
    }
    return !are_names;
}

static bool name_channels(const struct csv_header *header, char *const *titles, bool untitled,
                          const struct strings *names, struct strings *channels,
                          struct error *error)
{
    size_t expected = header->columns - (header->clock != CSV_ROW_PER_SAMPLE);
    bool has_trigger = strcmp(titles[header->columns - 1], "Trigger") == 0;
    bool names_fit = names->count == expected || names->count + has_trigger == expected;
    for (size_t i = 0; i < header->columns; i++) {
        if (header->clock != CSV_ROW_PER_SAMPLE && i == header->time_column)
            continue;
        const char *name = titles[i];
        if (untitled || strcasecmp(name, "logic") == 0) {
            if (channels->count >= names->count || !names_fit)
                return FAIL(error,
                            "%zu columns have no titles, and the \"; Channels\" comment names "
                            "%zu; export with the channels' names (sigrok-cli -O "
                            "csv:label=channel)",
                            expected, names->count);
            name = names->items[channels->count];
        }
        if (*name && strings_contain(channels, name))
            return FAIL(error, "two columns are called \"%.40s\"; rename one", name);
        strings_add(channels, name);
    }
    return true;
}

static bool read_titles(struct csv_header *header, char *const *titles, const struct strings *names,
                        struct strings *channels, struct error *error)
{
    if (header->columns > CSV_MAX_COLUMNS)
        return FAIL(error, "there are more than %d columns", CSV_MAX_COLUMNS);
    for (size_t i = 0; i < header->columns; i++) {
        if (is_analyser_title(titles[i]))
            return FAIL(error, "this is a protocol analyser's table of bytes, without the levels "
                               "and timing of the lines; export the raw digital channels instead "
                               "(in Logic 2: File, Export Raw Data, CSV)");
        if (header->clock == CSV_ROW_PER_SAMPLE && is_time_title(header, titles[i]))
            header->time_column = i;
    }
    bool untitled = are_samples(titles, header->columns, names);
    header->lines -= untitled;
    return name_channels(header, titles, untitled, names, channels, error);
}

static bool read_lines(struct csv_header *header, struct csv_lines *lines, struct strings *names,
                       struct strings *channels, struct error *error)
{
    char declared = 0, *line, *cells[CSV_MAX_COLUMNS];
    while (lines->number < MOST_HEADER_LINES) {
        if (!csv_lines_next(lines, &line, error))
            return false;
        if (!line)
            break;
        const char *separator = after(line + (*line == '"'), "sep=");
        if (separator) {
            declared = *separator;
        } else if (is_comment(line)) {
            if (!read_comment(header, line, names, error))
                return false;
        } else {
            header->separator = (char)(declared ? declared : csv_separator(line));
            struct csv_count count = csv_split(line, header->separator, cells, COUNT(cells));
            if (count.open_quote)
                return FAIL(error, "a quote is not closed");
            header->columns = count.filled;
            header->lines = lines->number;
            if (header->columns > 1) /* a lone cell is a heading */
                return read_titles(header, cells, names, channels, error);
        }
    }
    return FAIL(error, "no row of column titles so far, such as \"Time [s],RS,E\"; the file is "
                       "empty, cut off or not a logic analyser's export");
}

bool csv_header_read(struct csv_header *header, struct csv_lines *lines, struct strings *channels,
                     struct error *error)
{
    struct strings names = {0};
    bool read = read_lines(header, lines, &names, channels, error);
    strings_free(&names);
    return read;
}
