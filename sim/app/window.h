/* Shows a run's displays in a window, and holds the run to real time. */
#pragma once

#include "scenario/run.h"

struct window;

bool window_available(void); /* whether there is a screen to open one on */

struct window *window_open(const struct scenario *scenario, struct error *error);
/* It ends the run on Esc, q, Ctrl-C or the close button. */
struct run_observer *window_observer(struct window *window);
/* After the run: keeps its last picture up until the user quits, if they have not already. */
void window_linger(struct window *window);
void window_close(struct window *window); /* NULL is fine */
