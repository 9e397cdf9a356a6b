#include "support/text.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *make_room(struct text *text, size_t length)
{
    if (!text->bytes || text->length + length + 1 > text->capacity) {
        text->capacity = 2 * (text->length + length) + 32;
        text->bytes = reallocate(text->bytes, text->capacity, 1);
    }
    char *room = text->bytes + text->length;
    text->length += length;
    room[length] = '\0';
    return room;
}

void text_add_bytes(struct text *text, const void *bytes, size_t length)
{
    if (length > 0)
        memcpy(make_room(text, length), bytes, length);
}

void text_add(struct text *text, const char *string)
{
    text_add_bytes(text, string, strlen(string));
}

void text_printf(struct text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length <= 0)
        return;
    va_start(arguments, format);
    vsnprintf(make_room(text, (size_t)length), (size_t)length + 1, format, arguments);
    va_end(arguments);
}

void text_add_character(struct text *text, uint32_t code_point)
{
    static const uint8_t lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    size_t trailing = code_point < 0x80 ? 0 : code_point < 0x800 ? 1 : code_point < 0x10000 ? 2 : 3;
    uint8_t bytes[4];
    for (size_t i = trailing; i > 0; i--, code_point >>= 6)
        bytes[i] = (uint8_t)(0x80 | (code_point & 0x3F));
    bytes[0] = (uint8_t)(lead[trailing] | code_point);
    text_add_bytes(text, bytes, trailing + 1);
}

void text_add_printable(struct text *text, const char *string)
{
    while (*string) {
        const char *start = string;
        uint32_t c = utf8_next(&string);
        bool control = (c < 0x20 && c != '\n' && c != '\t') || (c >= 0x7F && c < 0xA0);
        if (control || c == NOT_UTF8 || c == 0xFFFE || c == 0xFFFF) {
            for (; start < string; start++)
                text_printf(text, "\\x%02X", (uint8_t)*start);
        } else {
            text_add_bytes(text, start, (size_t)(string - start));
        }
    }
}

void text_trim_blanks(struct text *text)
{
    while (text->length > 0 && text->bytes[text->length - 1] == ' ')
        text->bytes[--text->length] = '\0';
}

const char *text_string(const struct text *text)
{
    return text->bytes ? text->bytes : "";
}

char *text_take(struct text *text)
{
    char *string = text->bytes ? text->bytes : string_copy("");
    *text = (struct text){0};
    return string;
}

void text_free(struct text *text)
{
    free(text->bytes);
    *text = (struct text){0};
}

void strings_add(struct strings *list, const char *string)
{
    strings_add_owned(list, string_copy(string));
}

void strings_add_owned(struct strings *list, char *string)
{
    bool full = (list->count & (list->count - 1)) == 0;
    if (full)
        list->items = reallocate(list->items, 2 * list->count + 2, sizeof *list->items);
    list->items[list->count++] = string;
    list->items[list->count] = NULL;
}

bool strings_contain(const struct strings *list, const char *string)
{
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i], string) == 0)
            return true;
    return false;
}

static int compare_strings(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

void strings_sort(struct strings *list)
{
    if (list->count > 1)
        qsort(list->items, list->count, sizeof *list->items, compare_strings);
}

void strings_free(struct strings *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i]);
    free(list->items);
    *list = (struct strings){0};
}

uint32_t utf8_next(const char **cursor)
{
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)(*cursor)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4)
        return NOT_UTF8;
    size_t trailing = bytes[0] < 0xE0 ? 1 : bytes[0] < 0xF0 ? 2 : 3;
    uint32_t c = bytes[0] & (0x3FU >> trailing);
    for (size_t i = 1; i <= trailing; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return NOT_UTF8;
        c = c << 6 | (bytes[i] & 0x3FU);
    }
    if (c < smallest[trailing] || c > 0x10FFFF || (c >= 0xD800 && c < 0xE000))
        return NOT_UTF8;
    *cursor += trailing;
    return c;
}

size_t utf8_length(const char *string)
{
    size_t length = 0;
    for (; *string; length++)
        utf8_next(&string);
    return length;
}

/* Edits between two names, with a swap of neighbours counted as one. */
static size_t edit_distance(const char *a, const char *b)
{
    enum { LONGEST = 32 };
    size_t rows = strnlen(a, LONGEST), columns = strnlen(b, LONGEST);
    size_t cost[LONGEST + 1][LONGEST + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            bool differ = tolower((uint8_t)a[i - 1]) != tolower((uint8_t)b[j - 1]);
            size_t best = MIN(cost[i - 1][j - 1] + differ, MIN(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = MIN(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[rows][columns];
}

void nearest_offer(struct nearest *nearest, const char *name)
{
    size_t distance = edit_distance(nearest->wanted, name);
    if (!nearest->best || distance < nearest->distance) {
        nearest->best = name;
        nearest->distance = distance;
    }
}
