#include "panel/font_compiler/font_file.h"

#include "panel/font_table.h"
#include "support/files.h"

#include <stdlib.h>
#include <string.h>

enum { SIZE_LIMIT = 1 << 20, BASE_DEPTH_LIMIT = 8, STRIP_LIMIT = 16 };

/* Glyphs drawn side by side under one `code` line. */
struct strip {
    uint8_t codes[STRIP_LIMIT];
    size_t count, rows;
    bool has_characters;
};

struct reader {
    const char *path;
    size_t depth; /* how many files build on this one */
    struct font_file *file;
    struct error *error;
    struct strip strip;
    size_t line;
    size_t drawn_at[256]; /* the line of each code that this file draws */
    bool begun;
};

static bool read_file(const char *path, size_t depth, struct font_file *file, struct error *error);

static bool is_hex(const char *word, size_t shortest, size_t longest)
{
    size_t length = strspn(word, "0123456789ABCDEFabcdef");
    return word[length] == '\0' && length >= shortest && length <= longest;
}

static bool read_code(const char *word, uint8_t *code, struct error *error)
{
    if (!is_hex(word, 2, 2))
        return FAIL(error, "'%s' is not a code: write two hex digits", word);
    *code = (uint8_t)strtoul(word, NULL, 16);
    if (*code < FIRST_ROM_CODE)
        return FAIL(error, "code %s shows CGRAM; the ROM starts at 10", word);
    return true;
}

static bool read_character(const char *word, uint32_t *character, struct error *error)
{
    const char *rest = word;
    if (strcmp(word, "blank") == 0)
        *character = ' ';
    else if (strcmp(word, "other") == 0)
        *character = NO_CHARACTER;
    else if (strncmp(word, "U+", 2) == 0 && is_hex(word + 2, 4, 6))
        *character = (uint32_t)strtoul(word + 2, NULL, 16);
    else if (utf8_length(word) == 1)
        *character = utf8_next(&rest);
    else
        *character = NOT_UTF8;
    if (*character < ' ' || *character >= NOT_UTF8)
        return FAIL(error, "'%s' is not one character, U+XXXX, 'blank' or 'other'", word);
    return true;
}

static bool end_strip(struct reader *reader)
{
    struct strip strip = reader->strip;
    reader->strip = (struct strip){0};
    if (strip.count == 0 || strip.rows >= CELL_HEIGHT)
        return true;
    reader->line = reader->drawn_at[strip.codes[0]];
    return FAIL(reader->error, "these glyphs have %zu rows; they need at least %d", strip.rows,
                CELL_HEIGHT);
}

static bool read_base(struct reader *reader, char **words, size_t count)
{
    if (count != 1 || reader->begun)
        return FAIL(reader->error, "'base' takes one font's name and comes before all else");
    if (reader->depth == BASE_DEPTH_LIMIT)
        return FAIL(reader->error, "the fonts build on each other in a circle");
    char *folder = path_folder(reader->path);
    char *name = string_format("%s.txt", words[0]);
    char *path = path_join(folder, name);
    bool ok = read_file(path, reader->depth + 1, reader->file, reader->error);
    free(path);
    free(name);
    free(folder);
    return ok;
}

static bool read_codes(struct reader *reader, char **words, size_t count)
{
    if (!end_strip(reader))
        return false;
    if (count == 0 || count > STRIP_LIMIT)
        return FAIL(reader->error, "'code' takes 1 to %d codes", STRIP_LIMIT);
    for (size_t i = 0; i < count; i++) {
        uint8_t code;
        if (!read_code(words[i], &code, reader->error))
            return false;
        if (reader->drawn_at[code])
            return FAIL(reader->error, "code %02X is already drawn at line %zu", code,
                        reader->drawn_at[code]);
        reader->drawn_at[code] = reader->line;
        reader->strip.codes[reader->strip.count++] = code;
        memset(reader->file->font.dots[code], 0, TALL_CELL_HEIGHT);
    }
    return true;
}

static bool has_one_for_each_code(struct reader *reader, size_t count)
{
    if (count != reader->strip.count)
        return FAIL(reader->error, "this line has %zu entries for %zu codes", count,
                    reader->strip.count);
    return true;
}

static bool read_characters(struct reader *reader, char **words, size_t count)
{
    struct strip *strip = &reader->strip;
    if (strip->count == 0 || strip->has_characters)
        return FAIL(reader->error, "'shows' belongs straight after a 'code' line");
    if (!has_one_for_each_code(reader, count))
        return false;
    strip->has_characters = true;
    uint32_t *characters = reader->file->font.characters;
    for (size_t i = 0; i < count; i++)
        if (!read_character(words[i], &characters[strip->codes[i]], reader->error))
            return false;
    return true;
}

static bool read_dots(struct reader *reader, char **words, size_t count)
{
    struct strip *strip = &reader->strip;
    struct font *font = &reader->file->font;
    if (!strip->has_characters)
        return FAIL(reader->error, "dots belong under a 'code' line and a 'shows' line");
    if (strip->rows == TALL_CELL_HEIGHT)
        return FAIL(reader->error, "a glyph has at most %d rows", TALL_CELL_HEIGHT);
    if (!has_one_for_each_code(reader, count))
        return false;
    for (size_t i = 0; i < count; i++) {
        if (strlen(words[i]) != CELL_WIDTH || strspn(words[i], "#.") != CELL_WIDTH)
            return FAIL(reader->error, "'%s' is not a row of five '#' or '.'", words[i]);
        uint8_t code = strip->codes[i], row = 0;
        for (size_t x = 0; x < CELL_WIDTH; x++)
            row = (uint8_t)(row << 1 | (words[i][x] == '#'));
        if (row && font->characters[code] == ' ')
            return FAIL(reader->error, "code %02X has dots, but 'shows' calls it blank", code);
        font->dots[code][strip->rows] = row;
    }
    strip->rows++;
    return true;
}

/* A later alias for the same character replaces the earlier one. */
static bool add_alias(struct font_file *file, struct font_alias alias, struct error *error)
{
    size_t at = 0;
    while (at < file->alias_count && file->aliases[at].character != alias.character)
        at++;
    if (at == COUNT(file->aliases))
        return FAIL(error, "a font has at most %zu aliases", at);
    file->aliases[at] = alias;
    file->alias_count = MAX(file->alias_count, at + 1);
    return true;
}

static bool read_aliases(struct reader *reader, char **words, size_t count)
{
    struct font_alias alias;
    if (!end_strip(reader))
        return false;
    if (count < 2)
        return FAIL(reader->error, "'also' takes a code and the characters that it can stand for");
    if (!read_code(words[0], &alias.code, reader->error))
        return false;
    for (size_t i = 1; i < count; i++)
        if (!read_character(words[i], &alias.character, reader->error) ||
            !add_alias(reader->file, alias, reader->error))
            return false;
    return true;
}

static bool read_words(struct reader *reader, char **words, size_t count)
{
    static const struct {
        const char *keyword;
        bool (*read)(struct reader *reader, char **words, size_t count);
    } kinds[] = {{"base", read_base},
                 {"code", read_codes},
                 {"shows", read_characters},
                 {"also", read_aliases}};

    for (size_t i = 0; i < COUNT(kinds); i++)
        if (strcmp(words[0], kinds[i].keyword) == 0)
            return kinds[i].read(reader, words + 1, count - 1);
    if (strpbrk(words[0], "#."))
        return read_dots(reader, words, count);
    return FAIL(reader->error, "expected base, code, shows, also or dots, not '%s'", words[0]);
}

static bool read_line(struct reader *reader, char *line)
{
    struct strings words = {0};
    for (char *word; (word = strsep(&line, " \t\r")) && strncmp(word, "//", 2) != 0;)
        if (*word)
            strings_add(&words, word);
    bool ok = words.count == 0 || read_words(reader, words.items, words.count);
    reader->begun |= words.count > 0;
    strings_free(&words);
    return ok;
}

static bool read_file(const char *path, size_t depth, struct font_file *file, struct error *error)
{
    struct reader reader = {.path = path, .depth = depth, .file = file, .error = error};
    struct text content = {0};
    bool ok = file_read(path, SIZE_LIMIT, &content, error);
    for (char *rest = content.bytes; ok && rest;) {
        reader.line++;
        ok = read_line(&reader, strsep(&rest, "\n"));
    }
    ok = ok && end_strip(&reader);
    if (!ok && reader.line)
        error_prefix(error, "%s:%zu: ", path, reader.line);
    text_free(&content);
    return ok;
}

bool font_file_read(const char *path, struct font_file *file, struct error *error)
{
    enum { CIRCLED_ZERO = 0x24EA, CIRCLED_ONE = 0x2460 };
    *file = (struct font_file){.font.characters = {CIRCLED_ZERO}};
    for (uint32_t code = 1; code < COUNT(file->font.characters); code++)
        file->font.characters[code] = code < FIRST_ROM_CODE ? CIRCLED_ONE + code - 1 : ' ';
    return read_file(path, 0, file, error);
}
