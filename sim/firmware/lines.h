/* Source lines for addresses in a program, from its debugging information. */
#pragma once

#include "board/findings.h"
#include "support/text.h"

/* A zeroed struct with a `program` is ready. Frames are return addresses within that file. */
struct lines {
    char *program;
    struct strings own_files; /* as the user gave them; when empty, any file counts as theirs */
    struct strings known;     /* "file:line", or "" for code that is not the user's */
    uint32_t *known_frames;
};

void lines_describe(struct lines *lines, const struct place *place, struct strings *stack);
void lines_free(struct lines *lines);
