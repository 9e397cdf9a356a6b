#include "panel/backlight.h"

#include <math.h>

/* Below some 50 Hz, pulses are seen as flicker. */
#define LONGEST_FUSED_PERIOD MILLISECONDS(21)
#define EYE_TIME_CONSTANT MILLISECONDS(15)

static double approach(double from, double to, sim_time elapsed)
{
    enum { TIME_CONSTANTS_TO_REST = 10 };
    if (elapsed > TIME_CONSTANTS_TO_REST * EYE_TIME_CONSTANT)
        return to;
    return to + (from - to) * exp(-(double)elapsed / (double)EYE_TIME_CONSTANT);
}

struct backlight backlight_start(bool on, sim_time time)
{
    sim_time long_ago = time - SECONDS(1);
    return (struct backlight){
        .on = on, .edge = long_ago, .edge_before = long_ago, .seen = on, .pulsing_until = long_ago};
}

void backlight_switch(struct backlight *light, bool on, sim_time time)
{
    if (on == light->on)
        return;
    sim_time period = time - light->edge_before;
    sim_time lit = on ? light->edge - light->edge_before : time - light->edge;
    bool fused = period > 0 && period <= LONGEST_FUSED_PERIOD;
    *light = (struct backlight){.on = on,
                                .edge = time,
                                .edge_before = light->edge,
                                .seen = backlight_seen(light, time),
                                .duty = fused ? (double)lit / (double)period : on,
                                .pulsing_until = fused ? time + period : time};
}

double backlight_seen(const struct backlight *light, sim_time time)
{
    sim_time stop = MIN(time, light->pulsing_until);
    return approach(approach(light->seen, light->duty, stop - light->edge), light->on, time - stop);
}

double backlight_aim(const struct backlight *light, sim_time time)
{
    return time < light->pulsing_until ? light->duty : light->on;
}
