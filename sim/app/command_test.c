/* `test`, which runs many scenarios and reports on them together. */
#include "app/report.h"
#include "app/test_pages.h"
#include "support/files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void print_case(const struct test_case *test)
{
    struct text text = {0};
    if (test->goldens_written > 0)
        text_printf(&text, "%s: wrote %zu golden image%s\n", test->path, test->goldens_written,
                    test->goldens_written == 1 ? "" : "s");
    if (test->status == STATUS_PASSED)
        text_add(&text, text_string(&test->notes));
    else
        text_printf(&text, "\nFAILED %s%s%s\n%s\n", test->path, *test->description ? ": " : "",
                    test->description, text_string(&test->output));
    report_print(&text, stdout);
}

/* Reports its own trouble, so that the tally can still come last. */
static bool write_page(const struct test_suite *suite, const char *path,
                       void (*add_suite)(const struct test_suite *suite, struct text *text))
{
    struct text text = {0};
    struct error error;
    add_suite(suite, &text);
    char *folder = path_folder(path);
    fflush(stdout);
    bool written =
        folder_create(folder, &error) && file_write(path, text.bytes, text.length, &error);
    if (!written)
        report_error(&error);
    free(folder);
    text_free(&text);
    return written;
}

static enum status report(const struct test_suite *suite, const struct request *request,
                          const char *page)
{
    size_t failed = suite->count - suite->passed;
    for (size_t i = 0; i < suite->count; i++)
        print_case(&suite->cases[i]);
    bool has_junit = !request->junit || write_page(suite, request->junit, junit_add_suite);
    bool has_page = !(failed || request->out) || write_page(suite, page, html_add_suite);
    struct text text = {0};
    if (failed && has_page)
        text_printf(&text, "The failures are in %s\n", page);
    text_printf(&text, "%zu passed, %zu failed\n", suite->passed, failed);
    report_print(&text, stdout);
    if (suite->bad_inputs > 0 || !has_junit || !has_page)
        return STATUS_BAD_INPUT;
    return failed ? STATUS_FAILED : STATUS_PASSED;
}

static bool remove_old_page(const char *page, struct error *error)
{
    if (file_exists(page) && unlink(page) != 0 && errno != ENOENT)
        return FAIL(error, "%s: cannot remove the last run's page: %s", page, strerror(errno));
    return true;
}

enum status command_test(struct request *request, struct error *error)
{
    struct test_suite suite;
    char *page = path_join(request_out(request), "index.html");
    enum status status = STATUS_BAD_INPUT;
    if (test_suite_find(&suite, request, error) && remove_old_page(page, error) &&
        test_suite_run(&suite, request, error))
        status = report(&suite, request, page);
    test_suite_free(&suite);
    free(page);
    return status;
}
