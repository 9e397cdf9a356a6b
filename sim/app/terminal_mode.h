/* Takes the terminal over, and gives it back however the process ends or is suspended. Signal
 * handlers have no context, so this state is global. */
#pragma once

#include "support/base.h"

void terminal_mode_enter(void); /* the alternate screen, no cursor, no echo */
void terminal_mode_leave(void);

/* Sleeps for up to that long. False once Esc, q or Ctrl-C has been pressed. */
bool terminal_mode_wait(int32_t milliseconds);
/* True once after each resize or return from suspension. */
bool terminal_mode_needs_redraw(void);
