/* What surrounds the glass: a steel bezel on a circuit board. Lengths are in dot pitches. */
#pragma once

#include "panel/picture.h"

/* From the picture's edge to the opening in the bezel. */
enum { HOUSING_SIDE = 12, HOUSING_TOP = 12 };

extern const struct colour housing_backdrop;

/* Fills the picture; `pitch` is in pixels. */
void housing_draw(struct picture *picture, float pitch);
