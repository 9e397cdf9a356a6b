#include "capture/vcd_reader.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

enum { LONGEST_CHARACTER = 6 };

static bool is_space(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static size_t read_utf16(struct vcd_words *words, char *to, size_t room)
{
    struct text decoded = {0};
    uint8_t unit[2];
    while (decoded.length + LONGEST_CHARACTER <= room && fread(unit, 2, 1, words->file) == 1) {
        utf16_decode(&words->utf16, unit, sizeof unit, &decoded);
        words->bytes_read += 2;
    }
    size_t length = decoded.length;
    memcpy(to, text_string(&decoded), length);
    text_free(&decoded);
    return length;
}

static size_t read_text(struct vcd_words *words, char *to, size_t room)
{
    if (words->utf16.in_use)
        return read_utf16(words, to, room);
    size_t length = fread(to, 1, room, words->file);
    words->bytes_read += length;
    return length;
}

/* Keeps what is unread and reads more behind it. */
static void refill(struct vcd_words *words)
{
    size_t kept = (size_t)(words->end - words->next);
    memmove(words->buffer, words->next, kept);
    size_t added = read_text(words, words->buffer + kept, VCD_BUFFER_SIZE - kept);
    words->next = words->buffer;
    words->end = words->buffer + kept + added;
    *words->end = '\0';
    words->exhausted = added == 0;
    if (kept + LONGEST_CHARACTER > VCD_BUFFER_SIZE)
        words->fault = "a word is too long; the file is damaged or is not VCD";
    else if (ferror(words->file))
        words->fault = "the file cannot be read any further";
}

bool vcd_words_open(struct vcd_words *words, const char *path, uint64_t *size, struct error *error)
{
    struct stat status;
    words->file = fopen(path, "rbe");
    if (!words->file || fstat(fileno(words->file), &status) != 0)
        return FAIL(error, "%s", strerror(errno));
    *size = (uint64_t)status.st_size;
    words->line = words->line_of_next = 1;
    words->next = words->buffer;
    words->end = words->buffer + read_text(words, words->buffer, 2);
    if (strcmp(words->buffer, "\xFF\xFE") == 0 || strcmp(words->buffer, "\xFE\xFF") == 0) {
        words->utf16 = (struct utf16){.in_use = true, .big_endian = words->buffer[0] == '\xFE'};
        words->next = words->end;
    }
    refill(words);
    if (strncmp(words->next, "\xEF\xBB\xBF", 3) == 0)
        words->next += 3;
    return true;
}

const char *vcd_word(struct vcd_words *words)
{
    while (!words->fault) {
        char *start = words->next;
        for (; is_space(*start); start++)
            words->line_of_next += *start == '\n';
        char *stop = start;
        while ((unsigned char)*stop > ' ')
            stop++;
        words->next = start;
        if (stop == words->end && !words->exhausted) {
            refill(words);
            continue;
        }
        if (start == words->end)
            break;
        words->line = words->line_of_next;
        if (stop < words->end && !is_space(*stop)) {
            words->fault = "this is not text; the file is damaged or is not VCD";
            break;
        }
        words->line_of_next += *stop == '\n';
        words->next = stop + (stop < words->end);
        *stop = '\0';
        return start;
    }
    return NULL;
}

bool vcd_section(struct vcd_words *words, struct text *content, struct error *error)
{
    for (const char *word; (word = vcd_word(words));) {
        if (strcmp(word, "$end") == 0)
            return true;
        if (content && content->length < VCD_BUFFER_SIZE)
            text_printf(content, "%s%s", content->length ? " " : "", word);
    }
    return vcd_ended_early(words, "$end", error);
}

bool vcd_ended_early(const struct vcd_words *words, const char *missing, struct error *error)
{
    if (words->fault)
        return FAIL(error, "%s", words->fault);
    return FAIL(error, "the file is cut off: %s is missing", missing);
}

bool vcd_bad_word(const char *word, const char *why, struct error *error)
{
    char start[41];
    snprintf(start, sizeof start, "%.40s", word);
    struct text shown = {0};
    text_add_printable(&shown, start);
    error_set(error, "\"%s\" %s", text_string(&shown), why);
    text_free(&shown);
    return false;
}
