#include "app/report.h"

#include <inttypes.h>

void report_print(struct text *text, FILE *stream)
{
    struct text printable = {0};
    text_add_printable(&printable, text_string(text));
    fputs(text_string(&printable), stream);
    text_free(&printable);
    text_free(text);
}

void report_error(const struct error *error)
{
    struct text text = {0};
    text_printf(&text, "lcdsim: %s", error->message);
    if (text.bytes[text.length - 1] != '\n')
        text_add(&text, "\n");
    report_print(&text, stderr);
}

void report_add_traffic(sim_time time, const char *source, const char *line, struct text *text)
{
    text_printf(text, "%6" PRId64 ".%06" PRId64 " ms  %-4s %s\n", time / MILLISECONDS(1),
                time % MILLISECONDS(1), source, line);
}

void report_traffic(void *stream, sim_time time, const char *source, const char *line)
{
    struct text text = {0};
    report_add_traffic(time, source, line, &text);
    report_print(&text, stream);
}

static void add_edge(const char *left, size_t columns, const char *right, struct text *text)
{
    text_add(text, left);
    for (size_t i = 0; i < columns; i++)
        text_add(text, "─");
    text_add(text, right);
}

void report_add_screens(const struct run *run, struct text *text)
{
    const struct scenario *scenario = run_scenario(run);
    for (size_t i = 0; i < scenario->display_count; i++) {
        const struct display_spec *spec = &scenario->displays[i];
        struct screen screen;
        run_screen(run, i, &screen);
        text_printf(text, "%s: %s-%s%s%s\n", spec->name, spec->chip->name, spec->geometry->name,
                    screen.on ? "" : ", display off", screen.backlight ? "" : ", backlight off");
        add_edge("┌", screen.columns, "┐\n", text);
        for (size_t row = 0; row < screen.rows; row++) {
            text_add(text, "│");
            screen_add_row_text(&screen, row, text);
            text_add(text, "│\n");
        }
        add_edge("└", screen.columns, "┘\n", text);
    }
}

static void add_tally(size_t count, const char *noun, struct text *text)
{
    if (count > 0)
        text_printf(text, ", %zu %s%s", count, noun, count == 1 ? "" : "s");
}

void report_add_tallies(const struct result *result, struct text *text)
{
    size_t errors = 0, warnings = 0, expected = 0;
    for (size_t i = 0; i < result->finding_count; i++) {
        const struct result_finding *finding = &result->findings[i];
        expected += finding->excused;
        errors += !finding->excused && finding->error;
        warnings += !finding->excused && !finding->error;
    }
    add_tally(result->failure_count, "failure", text);
    add_tally(errors, "error", text);
    add_tally(warnings, "warning", text);
    add_tally(expected, "expected finding", text);
    add_tally(result->goldens_written, "updated golden", text);
}

void report_add_verdict(const struct result *result, struct text *text)
{
    for (size_t i = 0; i < result->finding_count; i++)
        result_add_finding_text(&result->findings[i], text);
    for (size_t i = 0; i < result->failure_count; i++)
        result_add_failure_text(&result->failures[i], text);
    text_add(text, result->notes);
    const char *verdict = result->unfinished ? "stopped before the last step," : "passed";
    text_printf(text, "%s after %s of simulated time", result->passed ? verdict : "FAILED",
                time_words(result->time).text);
    report_add_tallies(result, text);
    text_add(text, "\n");
}

void report_add_sweep(const struct sweep *sweep, struct text *text)
{
    text_printf(text, "reset sweep: %zu of %u resets spoil the run\n", sweep->failure_count,
                sweep->tried);
    if (sweep->failure_count == 0)
        return;
    text_add(text, "  after strobes");
    for (size_t i = 0; i < sweep->failure_count; i++)
        text_printf(text, " %u", sweep->failures[i].strobe);
    const struct sweep_failure *first = &sweep->failures[0];
    text_printf(text, "\n  with a reset after strobe %u, at %s: %s\n", first->strobe,
                time_words(first->time).text, first->message);
}
