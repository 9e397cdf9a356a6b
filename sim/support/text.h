/* Growing strings and lists of them. A zeroed struct is empty and ready. */
#pragma once

#include "support/base.h"

struct text {
    char *bytes; /* NULL while empty, else NUL-terminated */
    size_t length, capacity;
};

void text_add_bytes(struct text *text, const void *bytes, size_t length);
void text_add(struct text *text, const char *string);
PRINTF_LIKE(2) void text_printf(struct text *text, const char *format, ...);
void text_add_character(struct text *text, uint32_t code_point);
/* Adds text from outside so that it cannot command a terminal: control characters other than
 * newline and tab, and bytes that are not UTF-8, become \xNN. */
void text_add_printable(struct text *text, const char *string);
void text_trim_blanks(struct text *text); /* at its end */
const char *text_string(const struct text *text);
char *text_take(struct text *text); /* the caller frees it; the text is empty again */
void text_free(struct text *text);

struct strings {
    char **items; /* followed by a NULL, as argv is */
    size_t count;
};

void strings_add(struct strings *list, const char *string);
void strings_add_owned(struct strings *list, char *string);
bool strings_contain(const struct strings *list, const char *string);
void strings_sort(struct strings *list);
void strings_free(struct strings *list);

enum { NOT_UTF8 = 0x110000 };

/* Reads one character and steps past it. A bad byte is stepped over and gives NOT_UTF8. */
uint32_t utf8_next(const char **cursor);
size_t utf8_length(const char *string);

/* Finds the known name that a misspelt one most likely meant: offer each, then read `best`. */
struct nearest {
    const char *wanted;
    const char *best;
    size_t distance;
};

void nearest_offer(struct nearest *nearest, const char *name);
