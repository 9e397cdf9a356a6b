/* Shows a run's displays in a window, and holds the run to real time. It can outlive its runs. */
#pragma once

#include "scenario/run.h"

struct window;

bool window_available(void); /* whether there is a screen to open one on */

/* The window keeps no pointer to a scenario or a run. */
struct window *window_open(const struct scenario *scenario, struct error *error);
/* Before each further run, once its firmware has built. The displays may differ. */
void window_begin(struct window *window, const struct scenario *scenario);
void window_close(struct window *window); /* NULL is fine */

/* It ends the run on Esc, q, Ctrl-C or the close button. */
struct run_observer *window_observer(struct window *window);
/* A run's `log`, whose context is the window: the inspector lists the latest lines. */
void window_log(void *context, sim_time time, const char *source, const char *line);
/* Polled while the window waits. Once it returns true, a paused run ends, as does lingering. */
void window_set_interrupt(struct window *window, bool (*interrupted)(void *context), void *context);

void window_show_inspector(struct window *window, bool shown); /* for --inspector */
/* Lays text, such as a compiler's, over the last picture. NULL takes it away. */
void window_show_message(struct window *window, const char *text);

/* Between runs: serves the window for up to that long. False once the user has quit. */
bool window_pump(struct window *window, int32_t milliseconds);
/* After the run: keeps its last picture up until the user quits, if they have not already. */
void window_linger(struct window *window);
