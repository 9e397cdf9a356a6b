#include "firmware/build/messages.h"

#include "support/files.h"

#include <stdlib.h>
#include <string.h>

struct explanation {
    const struct sources *sources;
    const struct target *target;
    struct text text;
    struct strings missing;
};

/* The compiler would show the line as it was rewritten; this is the line as it was written. */
static void quote_line(struct explanation *out, const char *message)
{
    for (size_t i = 0; i < out->sources->count; i++) {
        const char *path = out->sources->files[i].path;
        size_t length = strlen(path);
        struct text content = {0};
        struct error ignored;
        if (strncmp(message, path, length) != 0 || message[length] != ':' ||
            !file_read(path, SIZE_MAX / 2, &content, &ignored))
            continue;
        long number = strtol(message + length + 1, NULL, 10);
        const char *line = text_string(&content);
        for (long n = 1; n < number && *line; n++) {
            line += strcspn(line, "\n");
            line += *line == '\n';
        }
        if (number > 0 && *line)
            text_printf(&out->text, "%5ld | %.*s\n", number, (int)MIN(strcspn(line, "\r\n"), 200),
                        line);
        text_free(&content);
    }
}

static void list_headers(struct text *text, const char *folder, size_t prefix)
{
    struct strings entries = {0};
    struct error ignored;
    folder_list(folder, &entries, &ignored);
    for (size_t i = 0; i < entries.count; i++) {
        if (strncmp(path_name(entries.items[i]), "lcdsim_", 7) == 0)
            continue;
        if (folder_exists(entries.items[i]))
            list_headers(text, entries.items[i], prefix);
        else if (path_has_extension(entries.items[i], ".h"))
            text_printf(text, " %s", entries.items[i] + prefix);
    }
    strings_free(&entries);
}

static void explain_missing_header(struct explanation *out)
{
    const struct strings *folders = out->sources->platform_folders;
    text_printf(&out->text, "  the platform %s has:", out->target->name);
    for (size_t i = 0; i < folders->count; i++)
        list_headers(&out->text, folders->items[i], strlen(folders->items[i]) + 1);
    if (out->target->takes_sketches)
        text_add(&out->text, "\n  if the header is a library's, name the library's folder among "
                             "the sources, or put it in ~/Arduino/libraries");
    text_add(&out->text, "\n  if the header is yours, add its folder with -I; if it is the "
                         "vendor's, check --mcu, or write a stand-in with what the firmware uses "
                         "and add its folder with -I\n");
}

/* The linker writes "ld: /full/path.c:12:(.text+0x1c)"; only the path and the line matter. */
static char *linker_place(const char *line, const char *end)
{
    const char *start = line;
    for (const char *at = line; (at = strstr(at, ": ")) && at < end; at++)
        start = at + 2;
    start = path_from_here(start);
    start += strncmp(start, "./", 2) == 0 ? 2 : 0;
    const char *section = strstr(start, ":(");
    return string_format("%.*s", (int)((section && section < end ? section : end) - start), start);
}

static char *quoted_name(const char *message)
{
    const char *name = message + strcspn(message, "`'");
    name += *name != '\0';
    return string_format("%.*s", (int)strcspn(name, "'"), name);
}

static void explain_undefined(struct explanation *out, const char *line, const char *phrase)
{
    char *place = linker_place(line, phrase), *name = quoted_name(phrase);
    if (out->target->takes_sketches && (!strcmp(name, "setup") || !strcmp(name, "loop"))) {
        text_printf(&out->text, "error: the sketch does not define %s()\n", name);
    } else if (!strings_contain(&out->missing, name)) {
        text_printf(&out->text, "%s: error: '%s' is used, but no source defines it\n", place, name);
        quote_line(out, place);
        text_printf(&out->text,
                    "  add the file that defines it to the sources; if it is from the vendor's "
                    "library, the platform %s lacks it, so add a file with a stand-in\n",
                    out->target->name);
        strings_add(&out->missing, name);
    }
    free(place);
    free(name);
}

static void explain_duplicate(struct explanation *out, const char *line, const char *phrase)
{
    const char *first = strstr(phrase, ": first defined here"), *object = strstr(phrase, ".o:");
    char *place = linker_place(line, phrase), *name = quoted_name(phrase);
    text_printf(&out->text, "%s: error: '%s' is defined twice", place, name);
    if (first && object && object + 3 < first && object[3] != '(') {
        char *other = linker_place(object + 3, first);
        text_printf(&out->text, ", here and at %s", other);
        free(other);
    }
    text_add(&out->text, "\n  name only the sources that belong to one program\n");
    free(place);
    free(name);
}

static bool is_noise(const char *line)
{
    static const char *const phrases[] = {"ld returned",
                                          "linker command failed",
                                          ": in function `",
                                          "compilation terminated",
                                          "undefined references to",
                                          "final link failed"};
    for (size_t i = 0; i < COUNT(phrases); i++)
        if (strstr(line, phrases[i]))
            return true;
    return false;
}

static void explain_line(struct explanation *out, const char *line)
{
    const char *undefined = strstr(line, ": undefined reference to ");
    const char *duplicate = strstr(line, ": multiple definition of ");
    if (strstr(line, "undefined symbol `main'") || strstr(line, "symbol not found: main")) {
        text_add(&out->text, "error: no source defines main(); add the file that has it, or a "
                             "small one that calls the driver\n");
    } else if (undefined) {
        explain_undefined(out, line, undefined);
    } else if (duplicate) {
        explain_duplicate(out, line, duplicate);
    } else if (!is_noise(line)) {
        text_printf(&out->text, "%s\n", line);
        if (strstr(line, "error: "))
            quote_line(out, line);
        if (strstr(line, "fatal error: ") &&
            (strstr(line, "No such file") || strstr(line, "file not found")))
            explain_missing_header(out);
    }
}

void explain_failure(const struct sources *sources, const struct target *target,
                     struct error *error)
{
    struct explanation out = {.sources = sources, .target = target};
    char *printed = string_copy(error->message), *rest = NULL;
    for (char *line = strtok_r(printed, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
        explain_line(&out, line);
    struct text printable = {0};
    text_add_printable(&printable, text_string(&out.text));
    if (printable.length > 0)
        error_set(error, "%.*s", (int)printable.length - 1, printable.bytes);
    text_free(&printable);
    text_free(&out.text);
    strings_free(&out.missing);
    free(printed);
}
