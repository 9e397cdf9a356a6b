/* Picks from a call stack the line to look at first: the caller's, not the strobe routine's. */
#pragma once

#include "support/text.h"

/* Frames of the stacks that were given, or NULL where a stack is empty. */
struct blame {
    const char *lead, *cause;
};

/* Both stacks are "file:line", innermost first. `cause` is that of an earlier action which led to
 * the finding, and may be empty. */
struct blame blame_choose(const struct strings *stack, const struct strings *cause);
