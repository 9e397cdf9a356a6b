/* A result's findings and failures as text. */
#include "scenario/run.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Adds the lines safe for a terminal, with all but the first indented, and frees them. */
static void add_indented(struct text *lines, struct text *text)
{
    char *copy = text_take(lines), *rest = copy;
    for (const char *indent = ""; rest; indent = "  ") {
        text_add(text, indent);
        text_add_printable(text, strsep(&rest, "\n"));
        text_add(text, "\n");
    }
    free(copy);
}

static void add_lead(const char *lead, struct text *lines)
{
    if (lead)
        text_printf(lines, "%s: ", lead);
}

/* A single frame is the lead already. */
static void add_stack(const struct strings *stack, struct text *lines)
{
    for (size_t i = 0; stack->count > 1 && i < stack->count; i++)
        text_printf(lines, "%s%s", i == 0 ? "\nin " : ", from ", stack->items[i]);
}

void result_add_finding_text(const struct result_finding *finding, struct text *text)
{
    struct text lines = {0};
    add_lead(finding->lead, &lines);
    text_printf(&lines, "%s%s: %s [%s]", finding->excused ? "expected " : "",
                finding->error ? "error" : "warning", finding->summary, rules[finding->rule].name);
    if (finding->count > 1)
        text_printf(&lines, " (%" PRIu64 " times)", finding->count);
    text_printf(&lines, "\nat %s%s%s", time_words(finding->time).text,
                finding->detail[0] ? ", " : "", finding->detail);
    if (finding->cure[0])
        text_printf(&lines, "\n%s", finding->cure);
    add_stack(&finding->stack, &lines);
    add_indented(&lines, text);
}

void result_add_failure_text(const struct result_failure *failure, struct text *text)
{
    struct text lines = {0};
    add_lead(failure->lead, &lines);
    text_printf(&lines, "error: %s: %s", failure->step, failure->message);
    add_stack(&failure->stack, &lines);
    add_indented(&lines, text);
}

void result_free(struct result *result)
{
    for (size_t i = 0; i < result->finding_count; i++) {
        struct result_finding *finding = &result->findings[i];
        free(finding->lead);
        free(finding->summary);
        free(finding->detail);
        free(finding->cure);
        strings_free(&finding->stack);
    }
    for (size_t i = 0; i < result->failure_count; i++) {
        struct result_failure *failure = &result->failures[i];
        free(failure->step);
        free(failure->lead);
        free(failure->message);
        for (size_t image = 0; image < IMAGE_COUNT; image++)
            free(failure->images[image]);
        strings_free(&failure->stack);
    }
    free(result->findings);
    free(result->failures);
    free(result->notes);
    *result = (struct result){0};
}
