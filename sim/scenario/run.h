/* Builds a scenario's board, performs its steps and judges the outcome. */
#pragma once

#include "panel/shades.h"
#include "scenario/scenario.h"

struct run;

/* Watches a run: a window, a recorder. */
struct run_observer {
    sim_time interval; /* of simulated time; it may change between calls */
    /* Called about every `interval`, between the host's turns, and once at each end of the run.
     * Returning false ends the run early. */
    bool (*on_frame)(struct run_observer *observer, struct run *run);
};

struct run_options {
    sim_time run_on; /* after the last step; NEVER until an observer ends it */
    bool strict;
    /* Follow the crystal, for `run_shades`. An observer or a glass golden asks for that too. */
    bool glass;
    struct run_observer **observers;
    size_t observer_count;
    /* Optional: the decoded traffic. */
    void (*log)(void *context, sim_time time, const char *source, const char *line);
    void *log_context;
    /* Optional: called now and then during a long capture, and last with a NULL activity. */
    void (*progress)(const char *activity, double fraction);
    bool update_goldens; /* a screenshot step writes a golden that is missing or differs */
    /* Put before "-expected.png", "-actual.png" and "-difference.png" to name a mismatch's images.
     * Folders are made on demand. NULL writes none. */
    const char *image_prefix;
    struct strings *inputs; /* optional: receives the firmware's source and header paths */
    bool output_to_error;   /* a program's standard output goes to standard error */
};

/* A finding in the user's terms. Those that share a rule, a subject and a leading line are merged.
 */
struct result_finding {
    enum rule rule;
    bool error;
    bool excused; /* expected by a step, so it fails nothing. Allowed ones are left out. */
    uint64_t count;
    sim_time time;
    char *lead; /* "main.c:9", or NULL: the line to look at first */
    char *summary, *detail, *cure;
    struct strings stack; /* innermost first */
};

enum { IMAGE_EXPECTED, IMAGE_ACTUAL, IMAGE_DIFFERENCE, IMAGE_COUNT };

struct result_failure {
    char *step;    /* "steps[0]", "firmware" for a crash or hang, or "program" */
    char *lead;    /* "file:line", or NULL */
    char *message; /* may have several lines, such as two screens side by side */
    struct strings stack;
    char *images[IMAGE_COUNT]; /* paths of the PNGs that a screenshot step left, each or NULL */
};

struct result {
    bool passed;
    bool unfinished; /* an observer ended the run before its last step was done */
    sim_time time;
    struct result_finding *findings; /* in order of time */
    size_t finding_count;
    struct result_failure *failures;
    size_t failure_count;
    size_t goldens_written;
    char *notes; /* whole lines about those goldens, or empty */
};

/* Fails when the firmware does not build. The scenario and options must outlive the run. */
struct run *run_create(const struct scenario *scenario, const struct run_options *options,
                       struct error *error);
/* All steps, then `run_on`, which a program cuts short by ending. A failed step ends the run there
 * and then, so that the screen is the one that failed; only a `run_on` of NEVER goes on. */
void run_perform(struct run *run);
void run_destroy(struct run *run);

/* For a native run, in place of `run_perform`. */
void run_select(struct run *run); /* this thread's <lcdsim/gpio.h> calls work its board */
void run_wait(struct run *run, sim_time time);

/* The bench's controls. An observer may work them. */
void run_set_contrast(struct run *run, size_t display, double contrast); /* kept within 0 to 1 */
void run_reset_mcu(struct run *run);
void run_reset_power(struct run *run);
bool run_press_key(struct run *run, char key); /* on the first display that has it, if any */
void run_drive_pins(struct run *run, const struct pin_level *pins, size_t count);
/* While set, every observer is also called right after each byte that a display takes. */
void run_break_on_transfer(struct run *run, bool breaks);

/* These can be asked at any time, by observers too. */
const struct scenario *run_scenario(const struct run *run);
struct rig *run_rig(struct run *run); /* for what sits on its nets */
sim_time run_time(const struct run *run);
sim_time run_time_since_steps(const struct run *run); /* once they are done */
uint64_t run_transfers(const struct run *run);        /* to all displays so far */
const struct display *run_display(const struct run *run, size_t index);
void run_screen(const struct run *run, size_t index, struct screen *screen);
/* What the eye sees now. Where the crystal is not followed, it is taken to be settled. */
void run_shades(const struct run *run, size_t index, struct shades *shades);
void run_settled_shades(const struct run *run, size_t index, struct shades *shades);
/* After `run_perform`: whether nothing is left that could change a display. */
bool run_is_spent(const struct run *run);
/* After `run_perform`: whether its last picture is of the glass once it has come to rest. */
bool run_ends_settled(const struct run *run);
double run_contrast(const struct run *run, size_t display);
/* Occurrences of findings, and failures. It is cheap, and tells when to judge again. */
uint64_t run_finding_total(const struct run *run);
void run_judge(struct run *run, struct result *result);
void result_free(struct result *result);
/* As a compiler would: the lead, severity, summary and rule, then detail, cure and stack. */
void result_add_finding_text(const struct result_finding *finding, struct text *text);
void result_add_failure_text(const struct result_failure *failure, struct text *text);
