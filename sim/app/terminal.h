/* Draws a run's displays on standard output, and holds the run to real time. If that is no
 * terminal, it prints a few plain frames instead and lets the run go at full speed. */
#pragma once

#include "scenario/run.h"

struct terminal;

/* `with_log` keeps to the ordinary screen, where the log can scroll by above the displays. */
struct terminal *terminal_open(bool with_log);
void terminal_close(struct terminal *terminal); /* restores it; NULL is fine */
bool terminal_is_live(const struct terminal *terminal);

/* It takes the screen over at a run's first frame: print nothing from then until the run's end.
 * It ends the run on Esc, q or Ctrl-C. If it is not live it never does, so give the run an end. */
struct run_observer *terminal_observer(struct terminal *terminal);
/* A run's `log`, whose context is the terminal. */
void terminal_log(void *context, sim_time time, const char *source, const char *line);
/* Gives the screen back, with the last frame on it. Another run may follow. */
void terminal_end_run(struct terminal *terminal);
