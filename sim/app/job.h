/* One run as a command line asks for it: with its view, its report and its output files.
 *
 * Fill in the first members and start it, drive `run` (with `run_perform`, for one), finish it,
 * and free it. It must not move meanwhile. */
#pragma once

#include "app/commands.h"
#include "app/view.h"

enum { JOB_OBSERVERS = 8 };

struct job {
    const struct request *request;
    const struct scenario *scenario;
    struct view *view;

    struct run *run;
    struct run_options options;
    struct run_observer *observers[JOB_OBSERVERS];
    char *image_prefix;
    struct gif *gif;
    struct vcd *vcd;
};

void job_observe(struct job *job, struct run_observer *observer); /* before the start */
bool job_start(struct job *job, struct error *error);             /* builds the firmware */
/* Prints the report and writes the files. */
enum status job_finish(struct job *job, struct error *error);
void job_free(struct job *job); /* however far it got */

/* Whether the request makes sense for the scenario. */
bool job_check(const struct request *request, const struct scenario *scenario, struct error *error);
/* All of it, in a view of its own. */
enum status job_perform(const struct request *request, const struct scenario *scenario,
                        struct error *error);
