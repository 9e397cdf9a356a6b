/* The colours of a kind of module. */
#pragma once

#include "panel/picture.h"

struct theme_colours {
    struct colour ground, dot;
};

struct theme {
    const char *name;
    struct theme_colours lit, unlit; /* with the backlight on and off */
};

enum { THEME_COUNT = 4 };

extern const struct theme themes[THEME_COUNT];

const struct theme *theme_find(const char *name); /* NULL if unknown; the usual one for NULL */
struct theme_colours theme_at(const struct theme *theme, float backlight); /* from 0 to 1 */
