/* What the files that perform and judge a run share. */
#pragma once

#include "scenario/rig.h"
#include "scenario/run.h"

/* Some 36 years. Waits end here, which leaves the timers of parts room before NEVER. */
#define LATEST_TIME (NEVER / 2)

struct described_place {
    struct place place;
    struct strings stack;
};

/* A display's glass. */
struct pane {
    struct run *run;
    size_t index;
    double contrast;
    struct crystal *crystal; /* NULL if nobody looks at it */
    uint64_t events;         /* the transfers and power-ups that the crystal knows of */
};

struct run {
    const struct scenario *scenario;
    const struct run_options *options;
    struct rig rig;

    sim_time *last_frames; /* by observer */
    bool ended;            /* by an observer */
    bool unfinished;
    sim_time steps_ended_at;

    /* While an expectation waits: changes of its nets and of any display end a turn. */
    struct part watcher;
    bool watching;

    bool breaks_on_transfer, break_due;
    uint64_t transfers; /* of all displays, at the latest break */
    struct pane panes[SCENARIO_DISPLAYS];

    struct step_reader *steps;
    const struct step *step; /* being performed, or the one that failed */
    struct text failure;     /* empty while no step has failed */
    rule_set excused;
    sim_time *replay_starts; /* by replay */

    char *images[IMAGE_COUNT]; /* left by the step that failed */
    struct strings goldens_used;
    size_t goldens_written;
    struct text notes;

    struct described_place *described;
    size_t described_count;
};

/* pane.c */
void pane_init(struct pane *pane, struct run *run, size_t index);
void pane_follow(struct pane *pane); /* its display has changed */
/* Whether a dot has more than so many shades to go. Those that blink never rest, and are left out.
 */
bool pane_is_fading(const struct pane *pane, int32_t tolerance);

static inline uint64_t transfers_to(const struct display *display)
{
    return display->controllers[0].transfers + display->controllers[1].transfers;
}

/* passage.c: the passing of time. */
bool run_has_fault(const struct run *run);
bool run_is_halted(const struct run *run); /* by an observer, or by a fault of the host */
sim_time run_time_after(const struct run *run, sim_time time);
/* Lets time pass until `until` at most: it returns sooner when something watched happens. */
void run_take_turn(struct run *run, sim_time until);
void run_show_frames(struct run *run); /* to every observer, due or not */
void run_wait_for_master(void *context, sim_time until);

/* steps.c, expectation.c and golden.c. They return false when the run cannot go on; a step that
 * failed has then said why in `failure`. */
bool steps_perform(struct run *run); /* all of the scenario's, from the first */
bool expectation_await(struct run *run, const struct step *step);
bool golden_check(struct run *run, const struct golden *golden);
/* "expected 0x48 0x69 but got 0x48 0x00" */
void add_bytes_difference(struct text *text, const struct bytes *expected, const uint8_t *actual,
                          size_t count);

/* replay.c. Reading the captures through first makes a damaged one bad input, not half a run. */
bool replay_check_files(const struct run *run, struct error *error);
bool replay_perform(struct run *run, const struct step *step, struct error *error);

/* Without a host, a place is a step's line, or else these two frames. */
enum { FRAME_LINE, FRAME_REPLAY, REPLAY_DEPTH };

/* judge.c: adds the findings that only hindsight gives. */
void run_review(const struct run *run, struct findings *findings);
