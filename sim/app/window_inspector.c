#include "app/window_inspector.h"

#include "support/files.h"

#include <stdio.h>
#include <string.h>

/* Judging may start a process to find source lines. */
#define JUDGING_INTERVAL MILLISECONDS(500)

void inspector_clear(struct inspector *inspector)
{
    text_free(&inspector->findings);
    *inspector = (struct inspector){.choice = inspector->choice, .stale = true};
}

void inspector_log(struct inspector *inspector, sim_time time, const char *source, const char *line)
{
    struct logged_line *slot = &inspector->lines[inspector->line_count++ % INSPECTOR_TRANSFERS];
    slot->time = time;
    snprintf(slot->source, sizeof slot->source, "%s", source);
    snprintf(slot->text, sizeof slot->text, "%s", line);
    inspector->stale = true;
}

static void mark_visible(struct inspector *inspector, const struct screen *screen, size_t unit)
{
    memset(inspector->visible, 0, sizeof inspector->visible);
    for (size_t row = 0; row < screen->rows; row++)
        for (size_t column = 0; column < screen->columns; column++) {
            const struct cell *cell = &screen->cells[row][column];
            inspector->visible[cell->index] |= cell->driven && cell->controller == unit;
        }
}

static void read_controller(struct inspector *inspector, const struct run *run)
{
    const struct scenario *scenario = run_scenario(run);
    size_t index = 0, unit = inspector->choice;
    for (; unit >= scenario->displays[index].geometry->controller_count;
         index = (index + 1) % scenario->display_count)
        unit -= scenario->displays[index].geometry->controller_count;
    const struct display_spec *spec = &scenario->displays[index];
    const struct display *display = run_display(run, index);
    const struct controller *controller = &display->controllers[unit];
    bool busy = run_time(run) < controller->busy_until;

    inspector->stale |= controller->transfers != inspector->controller.transfers ||
                        controller->busy_until != inspector->controller.busy_until ||
                        busy != inspector->busy || display->backlight != inspector->backlight;
    inspector->controller = *controller;
    inspector->font = spec->font;
    inspector->busy = busy;
    inspector->backlight = display->backlight;
    const char *half = unit == 0 ? ", upper half" : ", lower half";
    snprintf(inspector->title, sizeof inspector->title, "%.16s: %s-%s%s", spec->name,
             spec->chip->name, spec->geometry->name,
             spec->geometry->controller_count > 1 ? half : "");
    struct screen screen;
    run_screen(run, index, &screen);
    mark_visible(inspector, &screen, unit);
}

static void add_line(struct inspector *inspector, const char *lead, bool error, const char *summary,
                     uint64_t count)
{
    struct text *text = &inspector->findings;
    if (lead)
        text_printf(text, "%s: ", path_name(lead));
    text_printf(text, "%s: %.*s", error ? "error" : "warning", (int)strcspn(summary, "\n"),
                summary);
    if (count > 1)
        text_printf(text, " (%llu times)", (unsigned long long)count);
    text_add(text, "\n");
    inspector->finding_count++;
}

static void judge(struct inspector *inspector, struct run *run)
{
    struct result result;
    run_judge(run, &result);
    text_free(&inspector->findings);
    inspector->finding_count = 0;
    for (size_t i = 0; i < result.failure_count; i++)
        add_line(inspector, result.failures[i].lead, true, result.failures[i].message, 1);
    for (size_t i = 0; i < result.finding_count; i++) {
        const struct result_finding *finding = &result.findings[i];
        add_line(inspector, finding->lead, finding->error, finding->summary, finding->count);
    }
    result_free(&result);
    inspector->stale = true;
}

void inspector_read(struct inspector *inspector, struct run *run, sim_time wall_time)
{
    read_controller(inspector, run);
    if (wall_time < inspector->judge_after)
        return;
    inspector->judge_after = wall_time + JUDGING_INTERVAL;
    uint64_t total = run_finding_total(run);
    if (total != inspector->judged_total)
        judge(inspector, run);
    inspector->judged_total = total;
}
