/* Keeps each display's crystal told of what drives it. */
#include "scenario/run_state.h"

#include <stdlib.h>

static uint64_t events_of(const struct display *display)
{
    return transfers_to(display) + display->power_ups;
}

void pane_init(struct pane *pane, struct run *run, size_t index)
{
    const struct display_spec *spec = &run->scenario->displays[index];
    *pane = (struct pane){.run = run,
                          .index = index,
                          .contrast = spec->contrast < 0 ? USUAL_CONTRAST : spec->contrast,
                          .events = events_of(run_display(run, index))};
    if (run->options->glass || run->options->observer_count > 0 ||
        run->scenario->has_glass_golden) {
        struct screen screen;
        run_screen(run, index, &screen);
        pane->crystal = crystal_create(&screen, spec->response, run_time(run));
    }
}

void pane_follow(struct pane *pane)
{
    if (!pane->crystal)
        return;
    const struct display *display = run_display(pane->run, pane->index);
    /* A dimmed backlight makes thousands of edges a second, none of which moves a dot. */
    if (pane->events == events_of(display)) {
        crystal_light(pane->crystal, display->backlight, run_time(pane->run));
        return;
    }
    struct screen screen;
    run_screen(pane->run, pane->index, &screen);
    crystal_drive(pane->crystal, &screen, run_time(pane->run));
    pane->events = events_of(display);
}

void run_set_contrast(struct run *run, size_t display, double contrast)
{
    run->panes[display].contrast = MIN(MAX(contrast, 0), 1);
}

double run_contrast(const struct run *run, size_t display)
{
    return run->panes[display].contrast;
}

static uint8_t dimmed(const struct pane *pane, uint8_t light)
{
    uint8_t dimming = run_display(pane->run, pane->index)->dimming;
    return (uint8_t)(light * (UINT8_MAX - dimming) / UINT8_MAX);
}

void run_shades(const struct run *run, size_t index, struct shades *shades)
{
    const struct pane *pane = &run->panes[index];
    if (!pane->crystal) {
        run_settled_shades(run, index, shades);
        return;
    }
    *shades = *crystal_shades(pane->crystal, pane->contrast, run_time(run));
    shades->backlight = dimmed(pane, shades->backlight);
}

void run_settled_shades(const struct run *run, size_t index, struct shades *shades)
{
    const struct pane *pane = &run->panes[index];
    struct screen screen;
    run_screen(run, index, &screen);
    shades_settle(shades, &screen, pane->contrast, run_time(run));
    if (pane->crystal)
        shades->backlight = crystal_settled_light(pane->crystal, run_time(run));
    shades->backlight = dimmed(pane, shades->backlight);
}

bool pane_is_fading(const struct pane *pane, int32_t tolerance)
{
    struct screen screen;
    struct shades now, settled;
    run_screen(pane->run, pane->index, &screen);
    run_shades(pane->run, pane->index, &now);
    run_settled_shades(pane->run, pane->index, &settled);
    for (size_t y = 0; y < (size_t)screen.rows * screen.cell_height; y++)
        for (size_t x = 0; x < (size_t)screen.columns * CELL_WIDTH; x++)
            if (!screen.cells[y / screen.cell_height][x / CELL_WIDTH].blinks &&
                abs(now.dots[y][x] - settled.dots[y][x]) > tolerance)
                return true;
    return false;
}
