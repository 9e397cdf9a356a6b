/* Text encodings and line ends. */
#include "scenario/read/source.h"

#include <iconv.h>
#include <string.h>

#define WINDOWS_1252 "WINDOWS-1252"

enum { LONGEST_CHARACTER = 4 };

struct encoding {
    const char *name;
    const char *mark;
    size_t mark_length;
};

static const struct encoding marked[] = {
    {"UTF-8", "\xEF\xBB\xBF", 3}, {"UTF-32LE", "\xFF\xFE\0\0", 4}, {"UTF-32BE", "\0\0\xFE\xFF", 4},
    {"UTF-16LE", "\xFF\xFE", 2},  {"UTF-16BE", "\xFE\xFF", 2},
};

/* A file with both kinds of byte is damaged UTF-8: as Windows-1252 its ° would read Â°. */
static bool is_windows_1252(const struct spool *file)
{
    struct spool_view view = {.spool = file};
    bool has_utf8 = false, has_other_bytes = false;
    while (!has_utf8 && spool_look(&view, LONGEST_CHARACTER) > 0 && *view.at) {
        uint32_t character = utf8_next(&view.at);
        has_other_bytes |= character == NOT_UTF8;
        has_utf8 = character != NOT_UTF8 && character > 0x7F;
    }
    spool_view_free(&view);
    return has_other_bytes && !has_utf8;
}

static struct encoding detect(struct spool_view *file)
{
    size_t length = spool_look(file, LONGEST_CHARACTER);
    const char *bytes = file->at;
    for (size_t i = 0; i < COUNT(marked); i++)
        if (length >= marked[i].mark_length &&
            memcmp(bytes, marked[i].mark, marked[i].mark_length) == 0)
            return marked[i];
    /* A scenario begins with ASCII, of which one half is zero in UTF-16. */
    if (length >= 2 && !bytes[0] != !bytes[1])
        return (struct encoding){.name = bytes[0] ? "UTF-16LE" : "UTF-16BE"};
    return (struct encoding){.name = is_windows_1252(file->spool) ? WINDOWS_1252 : "UTF-8"};
}

struct decoded {
    struct spool *utf8;
    uint32_t line;
    bool after_return, has_zero;
};

/* Unifies the line ends on the way, and stops at a zero byte. */
static void add_block(struct decoded *decoded, char *block, size_t length)
{
    size_t kept = 0, text_length = strnlen(block, length);
    for (size_t i = 0; i < text_length; i++) {
        bool is_second_half = decoded->after_return && block[i] == '\n';
        decoded->after_return = block[i] == '\r';
        if (is_second_half)
            continue;
        block[kept] = (char)(decoded->after_return ? '\n' : block[i]);
        decoded->line += block[kept++] == '\n';
    }
    decoded->has_zero = text_length < length;
    spool_add(decoded->utf8, block, kept);
}

/* Goes as far as it can. */
static void convert(struct spool_view *file, const char *encoding, struct decoded *decoded)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return;
    for (bool moved = true; moved && !decoded->has_zero;) {
        size_t left = spool_look(file, LONGEST_CHARACTER);
        char block[16384], *out = block, *in = (char *)file->at;
        iconv(converter, &in, &left, &out, &(size_t){sizeof block});
        add_block(decoded, block, (size_t)(out - block));
        moved = in != file->at;
        file->at = in;
    }
    iconv_close(converter);
}

static bool decode(struct document *document, struct spool_view *file, struct spool *utf8)
{
    struct encoding encoding = detect(file);
    document->file.is_windows_1252 = strcmp(encoding.name, WINDOWS_1252) == 0;
    file->at += encoding.mark_length;
    struct decoded decoded = {.utf8 = utf8, .line = 1};
    convert(file, encoding.name, &decoded);
    if (decoded.has_zero)
        return REFUSE_LINE(document, decoded.line,
                           "this is not text: it has a zero byte; a scenario is a JSON file");
    if (spool_look(file, 1) > 0)
        return REFUSE_LINE(document, decoded.line,
                           "this cannot be read as %s text; save the file as UTF-8", encoding.name);
    return true;
}

bool decode_file(struct document *document, struct spool *utf8)
{
    struct spool file = {0};
    struct spool_view view = {.spool = &file};
    bool ok = spool_add_file(&file, document->path, LIMIT_FILE_BYTES, document->error) &&
              decode(document, &view, utf8);
    spool_view_free(&view);
    spool_free(&file);
    return ok;
}
