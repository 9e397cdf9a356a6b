#include "scenario/write.h"

#include "scenario/read/values.h"
#include "support/files.h"

#include <cJSON.h>
#include <string.h>

enum { INDENT = 2, LONGEST_INLINE = 72, MOST_DIGITS = 9 };

static void add_string(const char *string, struct text *out)
{
    cJSON *json = cJSON_CreateString(string);
    char *quoted = cJSON_PrintUnformatted(json);
    text_add(out, quoted);
    cJSON_free(quoted);
    cJSON_Delete(json);
}

/* A document does not tell 5 from "5", so the key decides. */
static bool is_number(const struct value *value)
{
    const char *key = value->key ? value->key : value->parent->key;
    size_t length = strlen(value->text);
    return length > 0 && length <= MOST_DIGITS && strspn(value->text, "0123456789") == length &&
           (value->text[0] != '0' || length == 1) && key &&
           name_index(NAMES("description", "name", "display", "mcu", "sources", "include", "print",
                            "program", "rows", "text", "contains"),
                      key) < 0;
}

static void add_key(const struct value *value, struct text *out)
{
    if (value->key) {
        add_string(value->key, out);
        text_add(out, ": ");
    }
}

static void add_value(const struct value *value, int indent, struct text *out);

/* On one line if `indent` is negative. */
static void add_children(const struct value *value, int indent, struct text *out)
{
    bool broken = indent >= 0;
    text_add(out, value->kind == VALUE_LIST ? "[" : "{");
    FOR_CHILDREN (child, value) {
        if (broken)
            text_printf(out, "\n%*s", indent + INDENT, "");
        add_key(child, out);
        add_value(child, broken ? indent + INDENT : indent, out);
        if (child->next)
            text_add(out, broken ? "," : ", ");
    }
    if (broken)
        text_printf(out, "\n%*s", indent, "");
    text_add(out, value->kind == VALUE_LIST ? "]" : "}");
}

static bool fits_a_line(const struct value *value)
{
    struct text line = {0};
    add_children(value, -1, &line);
    bool fits = utf8_length(text_string(&line)) <= LONGEST_INLINE;
    text_free(&line);
    return fits;
}

static void add_value(const struct value *value, int indent, struct text *out)
{
    if (value->kind == VALUE_LIST || value->kind == VALUE_OBJECT)
        add_children(value, indent < 0 || fits_a_line(value) ? -1 : indent, out);
    else if (value->kind == VALUE_NULL)
        text_add(out, "null");
    else if (value->kind == VALUE_BOOLEAN || is_number(value))
        text_add(out, value->text);
    else
        add_string(value->text, out);
}

static void add_top_member(const struct value *value, struct text *out)
{
    text_printf(out, ",\n%*s", INDENT, "");
    add_key(value, out);
    add_value(value, INDENT, out);
}

bool document_write(const struct document *document, const char *path, struct error *error)
{
    struct text out = {0};
    text_printf(&out, "{\n%*s\"version\": 1", INDENT, "");
    FOR_CHILDREN (value, document->root)
        if (name_index(NAMES("version", "$schema", "steps"), value->key) < 0)
            add_top_member(value, &out);
    const struct value *steps = member(document->root, "steps");
    if (steps)
        add_top_member(steps, &out);
    text_add(&out, "\n}\n");
    bool written = file_write(path, out.bytes, out.length, error);
    text_free(&out);
    return written;
}
