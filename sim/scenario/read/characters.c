/* Unicode text through a display's ROM, and places on its glass. */
#include "scenario/read/parts.h"

#include <stdlib.h>
#include <utf8proc.h>

enum { LONGEST_DECOMPOSITION = 4, MOST_MARKS = 30 };

static void add_code(struct text *out, const struct font *font, int32_t code, bool as_shown)
{
    uint8_t byte = (uint8_t)code;
    if (as_shown)
        text_add_character(out, font->characters[code]);
    else
        text_add_bytes(out, &byte, 1);
}

/* The voicing marks of kana take a cell of their own. */
static uint32_t spacing_form(uint32_t c)
{
    return c == 0x3099 ? 0x309B : c == 0x309A ? 0x309C : c;
}

/* A character that the ROM lacks may be there in parts, as ガ is in カ and its voicing mark. */
static bool add_parts(struct text *out, const struct font *font, uint32_t c, bool as_shown)
{
    utf8proc_int32_t parts[LONGEST_DECOMPOSITION];
    utf8proc_ssize_t count =
        utf8proc_decompose_char((utf8proc_int32_t)c, parts, COUNT(parts), UTF8PROC_DECOMPOSE, NULL);
    for (utf8proc_ssize_t i = 0; i < count && count <= LONGEST_DECOMPOSITION; i++) {
        int32_t code = font_encode(font, spacing_form((uint32_t)parts[i]));
        if (code < 0)
            return false;
        add_code(out, font, code, as_shown);
    }
    return count > 0 && count <= LONGEST_DECOMPOSITION;
}

static bool refuse_character(const struct value *value, const struct font *font, uint32_t c)
{
    if (c == '\n' || c == '\r')
        return REFUSE(value, "a display has no line breaks; give each row by itself, and print it "
                             "with \"at\": [ROW, COLUMN]");
    struct text character = {0};
    text_add_character(&character, c);
    value_error(value,
                "the ROM %s has no \"%s\" (U+%04X); choose another \"rom\", or define a glyph and "
                "write ⓪ to ⑮ for it",
                font->name, text_string(&character), c);
    text_free(&character);
    return false;
}

/* Normalising takes time that grows with the square of a run of combining marks. */
static bool check_marks(const struct value *value)
{
    size_t run = 0;
    for (const char *at = value->text; *at && run <= MOST_MARKS;) {
        utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)utf8_next(&at));
        run = category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_MC ? run + 1 : 0;
    }
    return run <= MOST_MARKS ||
           REFUSE(value, "a character has more than %d accents; remove them", MOST_MARKS);
}

static bool encode(const struct value *value, const struct font *font, bool as_shown,
                   struct text *out)
{
    if (!want_text(value) || !check_marks(value))
        return false;
    char *composed = (char *)utf8proc_NFC((const utf8proc_uint8_t *)value->text);
    if (!composed)
        return REFUSE(value, "this is not Unicode text; save it as UTF-8");
    bool ok = true;
    for (const char *at = composed; ok && *at;) {
        uint32_t c = utf8_next(&at);
        int32_t code = font_encode(font, c);
        if (code >= 0)
            add_code(out, font, code, as_shown);
        else if (as_shown && c == NO_CHARACTER)
            text_add_character(out, c);
        else
            ok = add_parts(out, font, c, as_shown) || refuse_character(value, font, c);
    }
    free(composed);
    return ok;
}

bool read_printed_text(struct scenario *scenario, const struct value *value,
                       const struct font *font, struct bytes *codes)
{
    struct text out = {0};
    bool ok = encode(value, font, false, &out);
    codes->count = out.length;
    codes->items = keep(scenario, text_take(&out));
    return ok;
}

bool read_shown_text(struct scenario *scenario, const struct value *value, const struct font *font,
                     char **shown)
{
    struct text out = {0};
    bool ok = encode(value, font, true, &out);
    *shown = keep(scenario, text_take(&out));
    return ok;
}

bool read_position(const struct value *value, const struct geometry *geometry, int32_t *row,
                   int32_t *column)
{
    if (!value)
        return true;
    if (value->kind != VALUE_LIST || value->count != 2)
        return REFUSE(value, "a position is [ROW, COLUMN], each counted from 0");
    return read_integer(value->first, "a row", 0, geometry->rows - 1, row) &&
           read_integer(value->last, "a column", 0, geometry->columns - 1, column);
}
