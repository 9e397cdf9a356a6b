/* The stages from a file as it was saved, and from flags, to a document. */
#pragma once

#include "scenario/read/document.h"
#include "scenario/scenario.h"

/* Reads the document's file as UTF-8 with no byte-order mark, no NUL and LF line ends. */
bool decode_file(struct document *document, struct text *utf8);

/* What strict JSON cannot carry about a value. */
struct mark {
    uint32_t line;
    bool stray_backslash;
};

struct tidy_json {
    struct text json;   /* strict, line for line with the source, with numbers as strings */
    struct mark *marks; /* one a value, in the order in which they begin */
    size_t mark_count;
};

/* The caller frees both parts of `tidy`, on failure too. */
bool tidy_json(const struct document *document, const char *source, struct tidy_json *tidy);

bool document_read_file(struct document *document);
bool document_apply_settings(struct document *document, const struct setting *settings,
                             size_t count);
/* Sets the `controller` and `size` of a display object from a name such as hd44780-16x2. */
void display_name_expand(struct value *display, const char *name, const char *flag);
/* Turns a display that is given by such a name into an object. */
void display_make_object(struct value *display);

uint32_t line_at(const char *start, const char *position);
