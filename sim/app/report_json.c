#include "app/margins.h"
#include "app/report.h"

#include <cJSON.h>
#include <inttypes.h>
#include <stdlib.h>

/* cJSON's numbers are doubles, which round beyond 2^53 and print with an exponent. */
static void add_integer(cJSON *object, const char *key, uint64_t value)
{
    char digits[24];
    snprintf(digits, sizeof digits, "%" PRIu64, value);
    cJSON_AddRawToObject(object, key, digits);
}

/* A file's name need not be UTF-8, but JSON must. */
static cJSON *string_of(const char *string)
{
    struct text printable = {0};
    text_add_printable(&printable, string);
    cJSON *item = cJSON_CreateString(text_string(&printable));
    text_free(&printable);
    return item;
}

static cJSON *take_string(struct text *text)
{
    cJSON *item = string_of(text_string(text));
    text_free(text);
    return item;
}

static cJSON *add_object(cJSON *array)
{
    cJSON *object = cJSON_CreateObject();
    cJSON_AddItemToArray(array, object);
    return object;
}

static void add_stack(cJSON *object, const struct strings *stack)
{
    cJSON *frames = cJSON_AddArrayToObject(object, "stack");
    for (size_t i = 0; i < stack->count; i++)
        cJSON_AddItemToArray(frames, string_of(stack->items[i]));
}

static cJSON *row_text(const struct screen *screen, size_t row)
{
    struct text text = {0};
    screen_add_row_text(screen, row, &text);
    return take_string(&text);
}

static cJSON *row_codes(const struct screen *screen, size_t row)
{
    cJSON *codes = cJSON_CreateArray();
    for (size_t column = 0; column < screen->columns; column++)
        cJSON_AddItemToArray(codes, cJSON_CreateNumber(screen->cells[row][column].code));
    return codes;
}

static cJSON *row_dots(const struct screen *screen, size_t row, size_t y)
{
    struct text text = {0};
    for (size_t column = 0; column < screen->columns; column++)
        for (uint32_t dot = 1U << (CELL_WIDTH - 1); dot; dot >>= 1)
            text_add(&text, screen->cells[row][column].dots[y] & dot ? "#" : ".");
    return take_string(&text);
}

static void add_cursor(cJSON *display, const struct screen *screen)
{
    cJSON *cursor = cJSON_AddObjectToObject(display, "cursor");
    const int at[] = {screen->cursor.row, screen->cursor.column};
    cJSON_AddItemToObject(
        cursor, "at", screen->cursor.on_glass ? cJSON_CreateIntArray(at, 2) : cJSON_CreateNull());
    cJSON_AddBoolToObject(cursor, "underline", screen->cursor.underline);
    cJSON_AddBoolToObject(cursor, "blink", screen->cursor.blink);
}

static void add_margins(cJSON *parent, const struct display *display)
{
    struct display_margins margins;
    margins_gather(display, &margins);
    cJSON *object = cJSON_AddObjectToObject(parent, "margins");
    add_integer(object, "slowest_oscillator_hz", margins.slowest_oscillator_hz);
    cJSON *all = cJSON_AddObjectToObject(object, "timings");
    for (const struct margin *m = margins.items; m < margins.items + margins.count; m++) {
        cJSON *timing = cJSON_AddObjectToObject(all, m->timing->name);
        cJSON_AddNumberToObject(timing, "shortest_ns", (double)m->shortest);
        cJSON_AddNumberToObject(timing, "limit_ns", (double)m->limit);
        cJSON_AddNumberToObject(timing, "slack_ns", (double)(m->shortest - m->limit));
    }
}

static void add_display(cJSON *displays, const struct run *run, size_t index)
{
    struct screen screen;
    run_screen(run, index, &screen);
    cJSON *display = add_object(displays);
    cJSON_AddItemToObject(display, "name", string_of(run_scenario(run)->displays[index].name));
    cJSON *text = cJSON_AddArrayToObject(display, "text");
    cJSON *codes = cJSON_AddArrayToObject(display, "codes");
    cJSON *dots = cJSON_AddArrayToObject(display, "dots");
    for (size_t row = 0; row < screen.rows; row++) {
        cJSON_AddItemToArray(text, row_text(&screen, row));
        cJSON_AddItemToArray(codes, row_codes(&screen, row));
        for (size_t y = 0; y < screen.cell_height; y++)
            cJSON_AddItemToArray(dots, row_dots(&screen, row, y));
    }
    cJSON_AddBoolToObject(display, "on", screen.on);
    cJSON_AddBoolToObject(display, "backlight", screen.backlight);
    add_integer(display, "address", screen.address);
    add_cursor(display, &screen);
    add_margins(display, run_display(run, index));
}

static void add_finding(cJSON *findings, const struct result_finding *finding)
{
    struct text message = {0};
    const char *parts[] = {finding->summary, finding->detail, finding->cure};
    for (size_t i = 0; i < COUNT(parts); i++)
        if (parts[i] && *parts[i])
            text_printf(&message, "%s%s", message.length > 0 ? "\n" : "", parts[i]);

    cJSON *object = add_object(findings);
    cJSON_AddStringToObject(object, "rule", rules[finding->rule].name);
    cJSON_AddStringToObject(object, "severity", finding->error ? "error" : "warning");
    add_integer(object, "count", finding->count);
    add_integer(object, "time_ns", (uint64_t)finding->time);
    cJSON_AddItemToObject(object, "message", take_string(&message));
    add_stack(object, &finding->stack);
}

static void add_failure(cJSON *failures, const struct result_failure *failure)
{
    cJSON *object = add_object(failures);
    cJSON_AddItemToObject(object, "step", string_of(failure->step));
    cJSON_AddItemToObject(object, "message", string_of(failure->message));
    if (failure->stack.count > 0)
        add_stack(object, &failure->stack);
}

static void add_sweep(cJSON *root, const struct sweep *sweep)
{
    cJSON *object = cJSON_AddObjectToObject(root, "reset_sweep");
    add_integer(object, "tried", sweep->tried);
    cJSON *failures = cJSON_AddArrayToObject(object, "failures");
    for (size_t i = 0; i < sweep->failure_count; i++) {
        cJSON *failure = add_object(failures);
        add_integer(failure, "strobe", sweep->failures[i].strobe);
        add_integer(failure, "time_ns", (uint64_t)sweep->failures[i].time);
        cJSON_AddItemToObject(failure, "message", string_of(sweep->failures[i].message));
    }
}

void report_add_json(const struct run *run, const struct result *result, const struct sweep *sweep,
                     struct text *text)
{
    cJSON *root = cJSON_CreateObject();
    cJSON_AddBoolToObject(root, "passed", result->passed);
    add_integer(root, "time_ns", (uint64_t)result->time);
    cJSON *displays = cJSON_AddArrayToObject(root, "displays");
    for (size_t i = 0; i < run_scenario(run)->display_count; i++)
        add_display(displays, run, i);
    cJSON *findings = cJSON_AddArrayToObject(root, "findings");
    for (size_t i = 0; i < result->finding_count; i++)
        add_finding(findings, &result->findings[i]);
    cJSON *failures = cJSON_AddArrayToObject(root, "failures");
    for (size_t i = 0; i < result->failure_count; i++)
        add_failure(failures, &result->failures[i]);
    if (sweep)
        add_sweep(root, sweep);

    char *printed = cJSON_PrintUnformatted(root);
    if (!printed)
        abort();
    text_printf(text, "%s\n", printed);
    cJSON_free(printed);
    cJSON_Delete(root);
}
