/* Text encodings and line ends. */
#include "scenario/read/source.h"
#include "support/files.h"

#include <iconv.h>
#include <stdlib.h>
#include <string.h>

#define WINDOWS_1252 "WINDOWS-1252"

struct encoding {
    const char *name;
    const char *mark;
    size_t mark_length;
};

static const struct encoding marked[] = {
    {"UTF-8", "\xEF\xBB\xBF", 3}, {"UTF-32LE", "\xFF\xFE\0\0", 4}, {"UTF-32BE", "\0\0\xFE\xFF", 4},
    {"UTF-16LE", "\xFF\xFE", 2},  {"UTF-16BE", "\xFE\xFF", 2},
};

uint32_t line_at(const char *start, const char *position)
{
    uint32_t line = 1;
    for (; start < position; start++)
        line += *start == '\n';
    return line;
}

/* A file with both kinds of byte is damaged UTF-8: as Windows-1252 its ° would read Â°. */
static bool is_windows_1252(const char *string)
{
    bool has_other_bytes = false;
    while (*string) {
        uint32_t character = utf8_next(&string);
        if (character == NOT_UTF8)
            has_other_bytes = true;
        else if (character > 0x7F)
            return false;
    }
    return has_other_bytes;
}

static struct encoding detect(const struct text *file)
{
    const char *bytes = text_string(file);
    for (size_t i = 0; i < COUNT(marked); i++)
        if (file->length >= marked[i].mark_length &&
            memcmp(bytes, marked[i].mark, marked[i].mark_length) == 0)
            return marked[i];
    /* A scenario begins with ASCII, of which one half is zero in UTF-16. */
    if (file->length >= 2 && !bytes[0] != !bytes[1])
        return (struct encoding){.name = bytes[0] ? "UTF-16LE" : "UTF-16BE"};
    return (struct encoding){.name = is_windows_1252(bytes) ? WINDOWS_1252 : "UTF-8"};
}

/* On failure, `utf8` holds what came before the bad byte. */
static bool convert(const struct text *file, struct encoding encoding, struct text *utf8)
{
    iconv_t converter = iconv_open("UTF-8", encoding.name);
    if ((intptr_t)converter == -1)
        return false;
    char *in = file->bytes + encoding.mark_length;
    size_t left = file->length - encoding.mark_length, room = 3 * left;
    char *buffer = allocate(room, 1), *out = buffer;
    iconv(converter, &in, &left, &out, &room);
    iconv_close(converter);
    text_add_bytes(utf8, buffer, (size_t)(out - buffer));
    free(buffer);
    return left == 0;
}

static void unify_line_ends(struct text *text)
{
    if (!text->bytes)
        return;
    size_t kept = 0;
    for (size_t i = 0; i < text->length; i++) {
        if (text->bytes[i] != '\r')
            text->bytes[kept++] = text->bytes[i];
        else if (text->bytes[i + 1] != '\n')
            text->bytes[kept++] = '\n';
    }
    text->bytes[kept] = '\0';
    text->length = kept;
}

static bool decode(struct document *document, const struct text *file, struct text *utf8)
{
    struct encoding encoding = detect(file);
    document->is_windows_1252 = strcmp(encoding.name, WINDOWS_1252) == 0;
    bool converted = file->length == 0 || convert(file, encoding, utf8);
    unify_line_ends(utf8);
    const char *start = text_string(utf8);
    size_t length = strlen(start);
    if (length < utf8->length)
        return REFUSE_LINE(document, line_at(start, start + length),
                           "this is not text: it has a zero byte; a scenario is a JSON file");
    if (!converted)
        return REFUSE_LINE(document, line_at(start, start + length),
                           "this cannot be read as %s text; save the file as UTF-8", encoding.name);
    return true;
}

bool decode_file(struct document *document, struct text *utf8)
{
    struct text file = {0};
    bool ok = file_read(document->path, LIMIT_FILE_BYTES, &file, document->error) &&
              decode(document, &file, utf8);
    text_free(&file);
    return ok;
}
