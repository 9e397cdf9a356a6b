/* Takes the terminal over, and gives it back however the process ends or is suspended. Signal
 * handlers have no context, so this state is global. */
#pragma once

#include "support/base.h"

enum terminal_screen { SCREEN_UNUSED, SCREEN_ORDINARY, SCREEN_ALTERNATE };

/* The first call of this or of `terminal_mode_wait` takes the keyboard. A screen in use has no
 * cursor, and is erased from the cursor on when it is given back. */
void terminal_mode_show(enum terminal_screen wanted);
void terminal_mode_leave(void);

/* Sleeps for up to that long. False once Esc, q or Ctrl-C has been pressed. */
bool terminal_mode_wait(int32_t milliseconds);
/* True once after each resize or return from suspension. */
bool terminal_mode_needs_redraw(void);
