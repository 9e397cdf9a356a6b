/* A still picture of some of a run's displays, one below the other. */
#pragma once

#include "panel/render.h"
#include "scenario/run.h"

struct shot {
    struct picture picture;
    enum look look;
    size_t count;
    struct shot_part {
        const char *name;
        struct grid grid;
        int32_t top, height;
    } parts[SCENARIO_DISPLAYS];
};

/* `display` is an index, or ANY for all. The caller frees the picture. */
struct shot shot_take(const struct run *run, int32_t display, enum look look);
/* Of all displays, after the run. If nothing more can change them, the glass has settled. */
struct shot shot_take_last(const struct run *run, enum look look);
