/* What the inspector knows of a run. It keeps copies, so it can be drawn once the run is gone. */
#pragma once

#include "panel/picture.h"
#include "scenario/run.h"

enum { INSPECTOR_COLUMNS = 57, INSPECTOR_LINES = 33, INSPECTOR_TRANSFERS = 8 };

struct logged_line {
    sim_time time;
    char source[16], text[96];
};

/* A zeroed one is ready. */
struct inspector {
    size_t choice; /* counts through the controllers of all displays, and wraps */
    bool stale;

    char title[INSPECTOR_COLUMNS + 1];
    struct controller controller;
    const struct font *font; /* NULL until a run has been read */
    bool visible[DDRAM_SIZE];
    bool busy, backlight;

    struct logged_line lines[INSPECTOR_TRANSFERS]; /* a ring */
    uint64_t line_count;

    struct text findings; /* one a line */
    size_t finding_count;
    uint64_t judged_total;
    sim_time judge_after; /* by the wall clock */
};

void inspector_clear(struct inspector *inspector); /* frees it, and it is ready for another run */
void inspector_log(struct inspector *inspector, sim_time time, const char *source,
                   const char *line);
/* Sets `stale` if anything has changed. */
void inspector_read(struct inspector *inspector, struct run *run, sim_time wall_time);

struct picture inspector_draw(const struct inspector *inspector); /* the caller frees it */
