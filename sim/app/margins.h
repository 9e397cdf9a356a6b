/* How close a run came to each limit. */
#pragma once

#include "scenario/run.h"

struct margin {
    const struct timing_facts *timing;
    sim_time shortest, limit;
};

struct display_margins {
    struct margin items[TIMING_COUNT]; /* those that occurred */
    size_t count;
    uint64_t slowest_oscillator_hz; /* 0 if no wait depended on it */
};

void margins_gather(const struct display *display, struct display_margins *margins);
void margins_add_text(const struct run *run, struct text *text);
