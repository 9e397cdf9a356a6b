#include "app/test_pages.h"

#include "scenario/run.h"
#include "support/files.h"

#include <string.h>

/* Adds markup, then text from outside, which stays text in an element or a quoted attribute. */
static void add_escaped(const char *markup, const char *string, struct text *text)
{
    static const char special[] = "<>&\"";
    static const char *const entities[] = {"&lt;", "&gt;", "&amp;", "&quot;"};
    text_add(text, markup);
    struct text printable = {0};
    text_add_printable(&printable, string);
    for (const char *at = text_string(&printable); *at; at++) {
        const char *found = strchr(special, *at);
        if (found)
            text_add(text, entities[found - special]);
        else
            text_add_bytes(text, at, 1);
    }
    text_free(&printable);
}

static double in_seconds(sim_time time)
{
    return (double)time / (double)SECONDS(1);
}

static void add_junit_case(const struct test_case *test, struct text *text)
{
    add_escaped("<testcase classname=\"lcdsim\" name=\"", test->path, text);
    add_escaped("\" file=\"", test->path, text);
    text_printf(text, "\" time=\"%.3f\">\n", in_seconds(test->duration));
    if (test->status != STATUS_PASSED) {
        const char *element = test->status == STATUS_FAILED ? "failure" : "error";
        text_printf(text, "<%s", element);
        add_escaped(" message=\"", test->reason, text);
        add_escaped("\">", text_string(&test->output), text);
        text_printf(text, "</%s>\n", element);
    }
    add_escaped("<system-out>", test->description, text);
    if (test->status == STATUS_PASSED)
        add_escaped("\n", text_string(&test->output), text);
    text_add(text, "</system-out>\n</testcase>\n");
}

void junit_add_suite(const struct test_suite *suite, struct text *text)
{
    sim_time total = 0;
    for (size_t i = 0; i < suite->count; i++)
        total += suite->cases[i].duration;
    text_printf(text,
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
                "<testsuite name=\"lcdsim\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\""
                " skipped=\"0\" time=\"%.3f\">\n",
                suite->count, suite->count - suite->passed - suite->bad_inputs, suite->bad_inputs,
                in_seconds(total));
    for (size_t i = 0; i < suite->count; i++)
        add_junit_case(&suite->cases[i], text);
    text_add(text, "</testsuite>\n</testsuites>\n");
}

static void add_base64(const struct text *data, struct text *text)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < data->length; at += 3) {
        size_t count = MIN(data->length - at, 3);
        uint32_t group = 0;
        for (size_t i = 0; i < count; i++)
            group |= (uint32_t)(uint8_t)data->bytes[at + i] << (16 - 8 * i);
        for (size_t i = 0; i < 4; i++)
            text_add_bytes(text, i <= count ? &digits[group >> (18 - 6 * i) & 63] : "=", 1);
    }
}

static void add_figure(const char *path, const char *caption, struct text *text)
{
    enum { IMAGE_LIMIT = 64 << 20 };
    struct text image = {0};
    struct error error;
    text_printf(text, "<figure><figcaption>%s</figcaption>", caption);
    if (file_read(path, IMAGE_LIMIT, &image, &error)) {
        text_printf(text, "<img alt=\"%s\" src=\"data:image/png;base64,", caption);
        add_base64(&image, text);
        text_add(text, "\"/>");
    } else {
        add_escaped("", error.message, text);
    }
    text_add(text, "</figure>\n");
    text_free(&image);
}

static void add_html_case(const struct test_case *test, struct text *text)
{
    static const char *const captions[IMAGE_COUNT] = {"Expected", "Actual", "Difference"};
    add_escaped("<section>\n<h2>", test->path, text);
    add_escaped("</h2>\n<p>", test->description, text);
    text_add(text, "</p>\n");
    for (size_t i = 0; i < test->images.count; i++)
        if (*test->images.items[i])
            add_figure(test->images.items[i], captions[i % IMAGE_COUNT], text);
    add_escaped("<pre>", text_string(&test->output), text);
    text_add(text, "</pre>\n</section>\n");
}

/* The page is well-formed XML too, so that an XML parser can check it. */
void html_add_suite(const struct test_suite *suite, struct text *text)
{
    text_add(text, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\"/>\n"
                   "<meta name=\"viewport\" content=\"width=device-width\"/>\n"
                   "<title>lcdsim test</title>\n<style>\n"
                   ":root { color-scheme: light dark; font-family: system-ui, sans-serif }\n"
                   "body { max-width: 80rem; margin: 2rem auto; padding: 0 1rem }\n"
                   "section { border-left: 4px solid #d33; margin: 2rem 0; padding-left: 1rem }\n"
                   "h2 { font-size: 1.1rem; overflow-wrap: anywhere }\n"
                   "figure { display: inline-block; vertical-align: top; margin: 0 1rem 1rem 0 }\n"
                   "img { max-width: 100% }\n"
                   "pre { background: #8882; padding: 1rem; overflow-x: auto }\n"
                   "</style>\n</head>\n<body>\n");
    text_printf(text, "<h1>%zu passed, %zu failed</h1>\n", suite->passed,
                suite->count - suite->passed);
    for (size_t i = 0; i < suite->count; i++)
        if (suite->cases[i].status != STATUS_PASSED)
            add_html_case(&suite->cases[i], text);
    text_add(text, "</body>\n</html>\n");
}
