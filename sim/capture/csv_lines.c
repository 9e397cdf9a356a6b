#include "capture/csv_lines.h"

#include <errno.h>
#include <string.h>

enum { BLOCK = 1 << 16, LONGEST_LINE = 1 << 16 };

/* Returns the length of the byte-order mark. UTF-16 without one shows in its zero bytes. */
static size_t detect_encoding(struct csv_lines *lines, const uint8_t *bytes, size_t length)
{
    if (length < 4)
        return 0;
    bool little = memcmp(bytes, "\xFF\xFE", 2) == 0, big = memcmp(bytes, "\xFE\xFF", 2) == 0;
    if (little || (!bytes[1] && !bytes[3]))
        lines->utf16 = (struct utf16){.in_use = true};
    else if (big || (!bytes[0] && !bytes[2]))
        lines->utf16 = (struct utf16){.in_use = true, .big_endian = true};
    if (little || big)
        return 2;
    return memcmp(bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
}

static bool read_block(struct csv_lines *lines, struct error *error)
{
    struct text *decoded = &lines->decoded;
    decoded->length -= lines->next;
    memmove(decoded->bytes, decoded->bytes + lines->next, decoded->length + 1);
    lines->next = 0;

    uint8_t block[BLOCK];
    size_t length = fread(block, 1, sizeof block, lines->file);
    if (ferror(lines->file))
        return FAIL(error, "cannot read it: %s", strerror(errno));
    size_t mark = lines->bytes_read == 0 ? detect_encoding(lines, block, length) : 0;
    lines->bytes_read += length;
    if (!lines->utf16.in_use)
        text_add_bytes(decoded, block + mark, length - mark);
    else
        utf16_decode(&lines->utf16, block + mark, length - mark, decoded);
    return true;
}

bool csv_lines_rewind(struct csv_lines *lines, struct error *error)
{
    text_free(&lines->decoded);
    *lines = (struct csv_lines){.file = lines->file};
    text_add(&lines->decoded, "\n"); /* so that there is a buffer; the flag skips it */
    lines->after_return = true;
    if (fseek(lines->file, 0, SEEK_SET) != 0)
        return FAIL(error, "cannot read it from the start: %s", strerror(errno));
    return true;
}

/* Finds the end of the next line among what is decoded: a line end, a zero byte, or no more. */
static size_t find_line_end(struct csv_lines *lines)
{
    const char *bytes = lines->decoded.bytes;
    if (lines->after_return && lines->next < lines->decoded.length) {
        lines->next += bytes[lines->next] == '\n';
        lines->after_return = false;
    }
    return lines->next + strcspn(bytes + lines->next, "\r\n");
}

bool csv_lines_next(struct csv_lines *lines, char **line, struct error *error)
{
    struct text *decoded = &lines->decoded;
    size_t end;
    lines->number++;
    while ((end = find_line_end(lines)) == decoded->length && !feof(lines->file)) {
        if (end - lines->next > LONGEST_LINE)
            return FAIL(error, "it is longer than %d bytes, so this is no CSV file", LONGEST_LINE);
        if (!read_block(lines, error))
            return false;
    }
    lines->unterminated = end == decoded->length;
    if (!lines->unterminated && !decoded->bytes[end])
        return FAIL(error, "a zero byte: the file is damaged, or is not CSV text");
    *line = lines->unterminated && end == lines->next ? NULL : decoded->bytes + lines->next;
    lines->after_return = decoded->bytes[end] == '\r';
    decoded->bytes[end] = '\0';
    lines->next = end + !lines->unterminated;
    return true;
}

void csv_lines_close(struct csv_lines *lines)
{
    if (lines->file)
        fclose(lines->file);
    text_free(&lines->decoded);
}

char csv_separator(const char *line)
{
    static const char candidates[] = "\t;,|";
    size_t counts[sizeof candidates] = {0}, best = 0;
    bool quoted = false;
    for (; *line; line++) {
        const char *candidate = strchr(candidates, *line);
        quoted ^= *line == '"';
        if (candidate && !quoted)
            counts[candidate - candidates]++;
    }
    for (size_t i = 1; candidates[i]; i++)
        if (counts[i] > counts[best])
            best = i;
    return candidates[best];
}

/* The length of the blank at `at`, if there is one: a space, a tab or a no-break space. */
static size_t blank_length(const char *at)
{
    if (*at == ' ' || *at == '\t')
        return 1;
    return at[0] == '\xC2' && at[1] == '\xA0' ? 2 : 0;
}

struct csv_count csv_split(char *line, char separator, char **cells, size_t limit)
{
    size_t filled = 0;
    for (size_t count = 0;; count++) {
        char *cell = line, *to = line, *end = line;
        bool quoted = false;
        while (*line && (quoted || *line != separator)) {
            size_t blank = blank_length(line);
            if (blank) {
                line += blank;
                if (to > cell)
                    *to++ = ' ';
            } else if (*line == '"' && !(quoted && line[1] == '"')) {
                quoted = !quoted;
                line++;
            } else {
                line += *line == '"';
                *to++ = *line++;
                end = to;
            }
        }
        bool last = !*line++;
        *end = '\0';
        if (count < limit)
            cells[count] = cell;
        if (end > cell)
            filled = count + 1;
        if (last)
            return (struct csv_count){count + 1, filled, quoted};
    }
}
