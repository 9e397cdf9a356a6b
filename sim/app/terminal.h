/* Draws a run's displays on standard output, and holds the run to real time. If that is no
 * terminal, it prints a few plain frames instead and lets the run go at full speed. */
#pragma once

#include "scenario/run.h"

struct terminal;

/* It takes the terminal over at the first frame: print nothing from then until it is closed. */
struct terminal *terminal_open(void);
/* It ends the run on Esc, q or Ctrl-C. With no terminal it never does, so give the run an end. */
struct run_observer *terminal_observer(struct terminal *terminal);
/* Restores the terminal and leaves the last frame in it. NULL is fine. */
void terminal_close(struct terminal *terminal);
