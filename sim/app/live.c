#include "app/live.h"

#include "support/clocks.h"

#include <string.h>

/* A run that falls further behind does not race to catch up. */
#define LAG_LIMIT MILLISECONDS(100)

int32_t pace_wait(struct pace *pace, sim_time now)
{
    sim_time offset = wall_clock() - now;
    if (!pace->started || offset - pace->offset > LAG_LIMIT)
        *pace = (struct pace){.started = true, .offset = offset};
    sim_time wait = (pace->offset - offset) / MILLISECONDS(1);
    return (int32_t)MIN(MAX(wait, 0), INT32_MAX);
}

bool live_display_update(struct live_display *display, const struct run *run, size_t index)
{
    const struct display_spec *spec = &run_scenario(run)->displays[index];
    struct shades before = display->shades;
    display->theme = theme_find(spec->theme);
    run_screen(run, index, &display->screen);
    run_shades(run, index, &display->shades);
    return memcmp(&before, &display->shades, sizeof before) != 0;
}
