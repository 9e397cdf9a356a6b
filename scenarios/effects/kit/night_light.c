#include "effects.h"

enum { ON_ABOVE = 75, OFF_BELOW = 25, SMOOTHING = 16 };

bool fx_follow_light(struct fx_night_light *light, bool dark)
{
    /* Rounding the move up lets the average reach 0 and 100. */
    int distance = dark ? 100 - light->darkness : light->darkness;
    int move = (distance + SMOOTHING - 1) / SMOOTHING;
    light->darkness = (uint8_t)(light->darkness + (dark ? move : -move));

    if (light->darkness > ON_ABOVE)
        light->on = true;
    else if (light->darkness < OFF_BELOW)
        light->on = false;
    return light->on;
}
