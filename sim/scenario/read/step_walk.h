/* Goes through the values of a document's steps, of which one at a time is in memory. */
#pragma once

#include "scenario/read/document.h"

struct step_walk {
    struct value *list;
    const struct value *attached; /* the next of the list's own children, which come first */
    struct spool_view stored;
    uint32_t stored_index;
    struct value *loose;
    bool failed; /* the document's error says why */
};

/* `list` is the root's `steps`, or NULL. */
struct step_walk step_walk_begin(struct value *list);
/* It lasts until the next call. NULL at the end, or when the walk has failed. */
const struct value *step_walk_next(struct step_walk *walk);
void step_walk_end(struct step_walk *walk);
