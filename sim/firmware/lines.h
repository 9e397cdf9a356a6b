/* Source lines for addresses in a program, from its debugging information. */
#pragma once

#include "board/findings.h"
#include "support/text.h"

/* A zeroed struct with a `program` is ready. Frames are return addresses within that file. */
struct lines {
    char *program;
    struct strings own_files; /* as the user gave them; when empty, any file counts as theirs */
    /* Its frames are instructions, and may be inlined. All but the toolchain's files are theirs. */
    bool avr_binary;

    struct known_frame {
        uint32_t frame;
        struct strings lines; /* "file:line", of the user's code alone */
    } * known;
    size_t known_count;
};

void lines_describe(struct lines *lines, const struct place *place, struct strings *stack);
void lines_free(struct lines *lines);
