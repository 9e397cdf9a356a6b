#include "panel/theme.h"

#include <math.h>
#include <string.h>

/* Blue glass is negative: driven dots let the backlight through, so without it little shows. */
const struct theme themes[THEME_COUNT] = {
    {"green", {{158, 200, 44}, {16, 42, 26}}, {{104, 122, 70}, {18, 30, 34}}},
    {"blue", {{28, 66, 232}, {228, 240, 255}}, {{12, 18, 62}, {48, 58, 96}}},
    {"grey", {{204, 214, 216}, {22, 28, 44}}, {{132, 142, 132}, {24, 28, 38}}},
    {"amber", {{252, 168, 30}, {52, 22, 12}}, {{130, 116, 74}, {30, 24, 28}}},
};

const struct theme *theme_find(const char *name)
{
    for (size_t i = 0; i < THEME_COUNT; i++)
        if (!name || strcmp(themes[i].name, name) == 0)
            return &themes[i];
    return NULL;
}

/* Light adds up, and a channel's value is about the square root of its light. */
static uint8_t channel_at(float unlit, float lit, float backlight)
{
    return (uint8_t)lrintf(sqrtf(unlit * unlit + (lit * lit - unlit * unlit) * backlight));
}

static struct colour colour_at(struct colour unlit, struct colour lit, float backlight)
{
    return (struct colour){channel_at(unlit.red, lit.red, backlight),
                           channel_at(unlit.green, lit.green, backlight),
                           channel_at(unlit.blue, lit.blue, backlight)};
}

struct theme_colours theme_at(const struct theme *theme, float backlight)
{
    return (struct theme_colours){colour_at(theme->unlit.ground, theme->lit.ground, backlight),
                                  colour_at(theme->unlit.dot, theme->lit.dot, backlight)};
}
