#include "app/test_case.h"

#include "app/report.h"

#include <stdlib.h>
#include <string.h>

/* A record is these fields, each ended by a NUL. The images fill the rest. */
enum { FIELD_DESCRIPTION, FIELD_STATUS, FIELD_REASON, FIELD_GOLDENS, FIELD_NOTES, FIELD_IMAGES };

enum { OUTPUT_LIMIT = 1 << 20 };

static void put_field(const char *field, FILE *record)
{
    fprintf(record, "%s%c", field ? field : "", '\0');
    fflush(record);
}

static void put_verdict(enum status status, const char *reason, size_t goldens, FILE *record)
{
    fprintf(record, "%d%c%.*s%c%zu%c", status, '\0', (int)strcspn(reason, "\n"), reason, '\0',
            goldens, '\0');
}

static const char *reason_of(const struct result *result, bool strict)
{
    for (size_t i = 0; i < result->finding_count; i++)
        if (!result->findings[i].excused && (result->findings[i].error || strict))
            return result->findings[i].summary;
    return result->failure_count > 0 ? result->failures[0].message : "";
}

static void put_images(const struct result_failure *failure, FILE *record)
{
    bool any = false;
    for (size_t i = 0; i < IMAGE_COUNT; i++)
        any |= failure->images[i] != NULL;
    for (size_t i = 0; any && i < IMAGE_COUNT; i++)
        put_field(failure->images[i], record);
}

static bool perform(const struct scenario *scenario, const struct run_options *options,
                    FILE *record, struct error *error)
{
    struct run *run = run_create(scenario, options, error);
    if (!run)
        return false;
    run_perform(run);
    struct result result;
    run_judge(run, &result);
    struct text text = {0};
    report_add_screens(run, &text);
    report_add_verdict(&result, &text);
    report_print(&text, stdout);
    put_verdict(result.passed ? STATUS_PASSED : STATUS_FAILED, reason_of(&result, options->strict),
                result.goldens_written, record);
    put_field(result.notes, record);
    for (size_t i = 0; i < result.failure_count; i++)
        put_images(&result.failures[i], record);
    result_free(&result);
    run_destroy(run);
    return true;
}

void test_case_perform(const struct test_case *test, const struct request *request, FILE *record)
{
    struct error error = {0};
    struct scenario *scenario =
        scenario_load(test->path, request->settings, request->setting_count, &error);
    put_field(scenario ? scenario->description : NULL, record);
    bool performed = false;
    if (scenario) {
        struct run_options options = {
            .run_on = request_run_on(request, scenario),
            .strict = request->strict,
            .update_goldens = request->update,
            .image_prefix = test->image_prefix,
        };
        performed = perform(scenario, &options, record, &error);
        scenario_free(scenario);
    }
    if (!performed) {
        report_error(&error);
        put_verdict(STATUS_BAD_INPUT, error.message, 0, record);
        put_field(NULL, record);
    }
}

static void read_fields(FILE *record, struct strings *fields)
{
    rewind(record);
    char *field = NULL;
    for (size_t size = 0; getdelim(&field, &size, '\0', record) > 0;)
        strings_add(fields, field);
    free(field);
}

static void read_output(FILE *output, struct text *text)
{
    rewind(output);
    for (int c; (c = getc(output)) != EOF;) {
        if (text->length >= OUTPUT_LIMIT) {
            text_printf(text, "\n(cut off at %d MiB)", OUTPUT_LIMIT >> 20);
            break;
        }
        text_add(text, c ? (char[]){(char)c, '\0'} : "\\x00");
    }
    if (text->length > 0 && text->bytes[text->length - 1] != '\n')
        text_add(text, "\n");
}

void test_case_collect(struct test_case *test, FILE *output, FILE *record, const char *mishap)
{
    struct strings fields = {0};
    read_fields(record, &fields);
    read_output(output, &test->output);
    test->description = string_copy(fields.count > 0 ? fields.items[FIELD_DESCRIPTION] : "");
    if (mishap || fields.count < FIELD_IMAGES) {
        test->status = STATUS_FAILED;
        test->reason = string_copy(mishap ? mishap : "its process ended without a verdict");
        text_printf(&test->output, "%s\n", test->reason);
    } else {
        test->status = (enum status)strtol(fields.items[FIELD_STATUS], NULL, 10);
        test->reason = string_copy(fields.items[FIELD_REASON]);
        test->goldens_written = strtoul(fields.items[FIELD_GOLDENS], NULL, 10);
        text_add(&test->notes, fields.items[FIELD_NOTES]);
        for (size_t i = FIELD_IMAGES; i < fields.count; i++)
            strings_add(&test->images, fields.items[i]);
    }
    strings_free(&fields);
}
