/* What the window and the terminal share: the pace of real time, and each display's shades. */
#pragma once

#include "panel/shades.h"
#include "panel/theme.h"
#include "scenario/run.h"

#define LIVE_FRAME (SECONDS(1) / 60)

/* A zeroed one is ready. */
struct pace {
    bool started;
    sim_time offset; /* the wall clock less simulated time */
};

/* The milliseconds until the wall clock reaches simulated time `now`; 0 once it has. */
int32_t pace_wait(struct pace *pace, sim_time now);

struct live_display {
    const struct theme *theme;
    struct screen screen;
    struct shades shades;
};

/* Reads it anew, and tells whether it looks any different. */
bool live_display_update(struct live_display *display, const struct run *run, size_t index);
