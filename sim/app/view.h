/* Where runs are shown: in a window, in the terminal, or nowhere. It outlives them. */
#pragma once

#include "app/request.h"
#include "scenario/run.h"

/* A zeroed one shows nothing. */
struct view {
    struct window *window;
    struct terminal *terminal;
    bool until_quit; /* runs go on until the user ends them */
};

/* The scenario gives a window its first size. */
bool view_open(struct view *view, const struct request *request, const struct scenario *scenario,
               struct error *error);
void view_close(struct view *view);

struct run_observer *view_observer(const struct view *view); /* NULL if it shows nothing */
/* Says where a run's decoded traffic goes. */
void view_route_log(struct view *view, const struct request *request, struct run_options *options);
/* Around each run, once its firmware has built. Print nothing between the two. */
void view_begin(struct view *view, const struct scenario *scenario);
void view_end(struct view *view);
/* Between runs: sleeps for up to that long. False once the user has quit. */
bool view_wait(struct view *view, int32_t milliseconds);
/* A window shows the text until the next run. */
void view_show_message(struct view *view, const char *text);
/* Once it returns true, a run that is paused ends. */
void view_set_interrupt(struct view *view, bool (*interrupted)(void *context), void *context);
/* After the only run: keeps its last picture up until the user quits, if they have not already. */
void view_linger(struct view *view);
