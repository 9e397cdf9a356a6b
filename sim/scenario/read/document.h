/* What the user wrote, in a file or as flags, as a tree of values that know where they stand. */
#pragma once

#include "support/spool.h"

enum { LIMIT_FILE_BYTES = 32 << 20, LIMIT_VALUES = 4000000, LIMIT_NESTING = 64 };

/* The file as it was when it was read, as pieces of strict JSON. */
struct snapshot {
    struct spool root;  /* one piece, in which the list of steps is empty */
    struct spool steps; /* a piece for each */
    uint32_t step_count;
    bool is_windows_1252; /* by assumption, since it is not UTF-8 */
};

struct document {
    const char *path; /* NULL if there are only flags */
    struct error *error;
    struct value *root; /* the file's steps are counted in it, but are not there: see step_walk.h */
    struct snapshot file;
};

/* A number is held as its text, so 56, "0x38" and a flag's value are all read one way. */
enum value_kind { VALUE_NULL, VALUE_BOOLEAN, VALUE_TEXT, VALUE_LIST, VALUE_OBJECT };

struct value {
    enum value_kind kind;
    char *key;            /* NULL in a list */
    char *text;           /* empty unless it is a boolean or text */
    bool stray_backslash; /* one that began no JSON escape, and was kept */
    uint32_t line;        /* 0 if it is not from the file */
    const char *flag;     /* that it came from, or NULL */
    uint32_t index, count;
    const struct document *document;
    struct value *parent, *first, *last, *next;
};

/* `parent` may be NULL. */
#define FOR_CHILDREN(child, parent)                                                                \
    for (const struct value *(child) = (parent) ? (parent)->first : NULL; (child);                 \
         (child) = (child)->next)
/* Where a list is expected, a lone value stands for a list of one, and NULL for an empty one. */
#define FOR_ITEMS(item, list)                                                                      \
    for (const struct value *(item) = first_item(list); (item);                                    \
         (item) = (item) == (list) ? NULL : (item)->next)

const struct value *first_item(const struct value *list);
size_t item_count(const struct value *list);

/* The root is an empty object. */
void document_init(struct document *document, const char *path, struct error *error);
void document_free(struct document *document);

/* Appends a null that has its parent's line and flag. */
struct value *value_add(struct value *parent, const char *key);
/* A null that stands at `index` of its parent, which does not hold it. */
struct value *value_create(struct value *parent, uint32_t index);
void value_free(struct value *value); /* with those that follow it */
void value_set(struct value *value, enum value_kind kind, const char *text); /* drops children */
/* In any letter case. NULL if it is absent, or if `object` is NULL. */
struct value *member(const struct value *object, const char *key);
void value_add_path(const struct value *value, struct text *path); /* "steps[3].wait" */

/* Set the document's error, led by the place. */
PRINTF_LIKE(2) void value_error(const struct value *value, const char *format, ...);
PRINTF_LIKE(3)
void line_error(const struct document *document, uint32_t line, const char *format, ...);

#define REFUSE(value, ...) (value_error(value, __VA_ARGS__), false)
#define REFUSE_LINE(document, line, ...) (line_error(document, line, __VA_ARGS__), false)
