/* The stages from a file as it was saved, and from flags, to a document. */
#pragma once

#include "scenario/read/document.h"
#include "scenario/scenario.h"

/* Reads the document's file as UTF-8 with no byte-order mark, no NUL and LF line ends. */
bool decode_file(struct document *document, struct spool *utf8);

/* What strict JSON cannot carry about a value. */
struct mark {
    uint32_t line;
    bool stray_backslash;
};

/* In a spool, a piece is this, then a mark for each value in the order in which they begin, then
 * strict JSON with numbers as strings. */
struct piece_header {
    size_t mark_bytes, json_bytes;
};

/* Fills the document's snapshot. */
bool tidy_json(struct document *document, const struct spool *utf8);
/* Makes `value` of the next piece. */
bool parse_piece(struct spool_view *pieces, struct value *value);

bool document_read_file(struct document *document);
/* Reads the file as `original` once did, and puts all its steps into the tree. */
bool document_read_whole(struct document *document, const struct document *original);
bool document_apply_settings(struct document *document, const struct setting *settings,
                             size_t count);
/* Turns a display that is given by a name, such as hd44780-16x2, into an object. */
void display_make_object(struct value *display);
