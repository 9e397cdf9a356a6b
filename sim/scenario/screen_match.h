/* Compares a screen with the text that is expected on it. */
#pragma once

#include "panel/screen.h"
#include "scenario/scenario.h"

/* Looks at `text` and `contains`. Rows that `text` leaves out must be blank. */
bool screen_matches(const struct screen *screen, const struct font *font,
                    const struct expectation *expectation);
/* Adds lines, each after a newline: what is missing, both screens, and a hint if there is one. */
void screen_explain_mismatch(const struct screen *screen, const struct display *display,
                             const struct font *font, const struct expectation *expectation,
                             struct text *text);
