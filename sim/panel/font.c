#include "panel/font.h"

#include "panel/font_table.h"

#include <string.h>

const struct font *font_find(const char *name)
{
    for (const struct font *const *font = font_table; *font; font++)
        if (strcmp((*font)->name, name) == 0)
            return *font;
    return NULL;
}

int32_t font_encode(const struct font *font, uint32_t character)
{
    if (character == NO_CHARACTER)
        return -1;
    for (size_t i = 0; i < font->alias_count; i++)
        if (font->aliases[i].character == character)
            return font->aliases[i].code;
    /* The lowest code wins, so plain letters come before their forms with descenders. */
    for (size_t code = 0; code < COUNT(font->characters); code++)
        if (font->characters[code] == character)
            return (int32_t)code;
    return -1;
}
