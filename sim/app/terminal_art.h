/* A display drawn with characters. */
#pragma once

#include "app/live.h"

/* From the largest to the smallest. */
enum art_style { ART_HALF_BLOCKS, ART_BRAILLE, ART_TEXT };

enum art_colours { ART_PLAIN, ART_256_COLOURS, ART_TRUE_COLOUR };

/* The largest style in which all the displays fit, one above another. */
enum art_style art_style_to_fit(const struct live_display *displays, size_t count, int32_t columns,
                                int32_t lines);

/* Adds whole lines. Plain ones have a border in place of colour, and no escapes. */
void art_add(struct text *text, const struct live_display *display, enum art_style style,
             enum art_colours colours);
