/* The user's source lines behind an instruction: its own, then those that it was inlined into. */
#pragma once

#include "board/findings.h"
#include "support/text.h"

/* A zeroed struct with a `program` is ready. */
struct sources {
    char *program;
    struct source {
        uint32_t address;
        struct strings lines;
    } * known;
    size_t count;
};

void sources_describe(struct sources *sources, const struct place *place, struct strings *stack);
void sources_free(struct sources *sources);
