/* The lines of a text file as UTF-8, whatever its encoding and line ends, and their cells. */
#pragma once

#include "capture/utf16.h"

#include <stdio.h>

struct csv_lines {
    FILE *file;
    struct utf16 utf16;
    struct text decoded;
    size_t next; /* in `decoded` */
    bool after_return;
    uint64_t bytes_read;
    uint64_t number;   /* of the latest line, from 1 */
    bool unterminated; /* the file ends within that line */
};

/* Goes to the start of `file`, which the caller has set. */
bool csv_lines_rewind(struct csv_lines *lines, struct error *error);
/* Sets `line` to NULL at the end. The caller may write in it; it lasts until the next call. */
bool csv_lines_next(struct csv_lines *lines, char **line, struct error *error);
void csv_lines_close(struct csv_lines *lines);

/* The separator that a header row uses. */
char csv_separator(const char *line);

struct csv_count {
    size_t cells, filled; /* `filled` leaves out the empty cells at the end */
    bool open_quote;
};

/* Cuts a line into cells without quotes or padding, and keeps the first `limit`. */
struct csv_count csv_split(char *line, char separator, char **cells, size_t limit);
