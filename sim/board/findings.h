/* What went wrong, once for each place, with a count. */
#pragma once

#include "board/rules.h"
#include "board/sim_time.h"
#include "support/base.h"

enum { PLACE_DEPTH = 15, FINDINGS_LIMIT = 256 };

/* Where the host was: a call stack, innermost first. Only the host can turn a frame into a file
 * and line. Of a deeper stack, the innermost and outermost frames are kept. */
struct place {
    uint32_t depth;
    uint32_t frames[PLACE_DEPTH];
};

/* When something happened and who did it. */
struct moment {
    sim_time time;
    struct place place;
};

struct finding {
    enum rule rule;
    const void *subject; /* tells apart findings of one rule and place: a limit, a display */
    uint64_t count;
    sim_time time; /* of the first */
    struct place place;
    struct place cause; /* an earlier action that `detail` mentions at CAUSE_MARK */
    char summary[192];  /* what happened */
    char detail[256];   /* the measured and the required value; follows "at TIME, " */
    char cure[320];     /* what to change */
};

#define CAUSE_MARK "\x01"
#define FINDING_SAY(field, ...) finding_format(field, sizeof(field), __VA_ARGS__)

/* A zeroed struct is empty. Past the limit, new places count towards their rule's latest. */
struct findings {
    struct finding *items;
    size_t count;
};

/* Counts one occurrence. Returns the finding if it is new and needs its words, else NULL. */
struct finding *findings_add(struct findings *findings, enum rule rule, const void *subject,
                             sim_time time, const struct place *place);
PRINTF_LIKE(3) void finding_format(char *field, size_t size, const char *format, ...);
rule_set findings_rules(const struct findings *findings); /* those that have fired */
void findings_free(struct findings *findings);
