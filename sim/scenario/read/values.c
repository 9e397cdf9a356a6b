/* Shapes, names and paths. */
#include "scenario/read/values.h"

#include "support/files.h"

#include <stdlib.h>
#include <string.h>

static const char *const kind_words[] = {[VALUE_NULL] = "null",
                                         [VALUE_BOOLEAN] = "true or false",
                                         [VALUE_TEXT] = "text or a number",
                                         [VALUE_LIST] = "a list […]",
                                         [VALUE_OBJECT] = "an object {…}"};

int32_t name_index(const char *const *names, const char *name)
{
    for (int32_t i = 0; names[i]; i++)
        if (strcasecmp(names[i], name) == 0)
            return i;
    return -1;
}

void unknown_name_error(const struct value *value, const char *noun, const char *name,
                        const char *const *known)
{
    struct nearest nearest = {.wanted = name};
    struct text all = {0};
    for (; *known; known++) {
        nearest_offer(&nearest, *known);
        text_printf(&all, "%s%s", all.length ? ", " : "", *known);
    }
    value_error(value, "unknown %s \"%.60s\"; did you mean \"%s\"? Choose from: %s", noun, name,
                nearest.best, text_string(&all));
    text_free(&all);
}

static bool want_kind(const struct value *value, enum value_kind kind)
{
    return value->kind == kind ||
           REFUSE(value, "this must be %s, not %s", kind_words[kind], kind_words[value->kind]);
}

bool want_object(const struct value *value)
{
    return want_kind(value, VALUE_OBJECT);
}

bool want_text(const struct value *value)
{
    if (value->stray_backslash)
        return REFUSE(value, "a backslash here begins no JSON escape; write \\\\ for a backslash, "
                             "and send character codes with a \"data\" step");
    return want_kind(value, VALUE_TEXT);
}

bool want_keys(const struct value *object, const char *const *keys)
{
    if (object && !want_object(object))
        return false;
    FOR_CHILDREN (child, object) {
        if (name_index(keys, child->key) < 0) {
            unknown_name_error(child, "key", child->key, keys);
            return false;
        }
    }
    return true;
}

bool read_choice(const struct value *value, const char *noun, const char *const *names,
                 int32_t *index)
{
    if (!value)
        return true;
    if (!want_text(value))
        return false;
    *index = name_index(names, value->text);
    if (*index < 0)
        unknown_name_error(value, noun, value->text, names);
    return *index >= 0;
}

bool read_listed(const struct value *value, const char *noun, struct strings *names, int32_t *index)
{
    bool ok = read_choice(value, noun, (const char *const *)names->items, index);
    strings_free(names);
    return ok;
}

bool read_boolean(const struct value *value, bool *boolean)
{
    if (!value)
        return true;
    int32_t index = name_index(
        NAMES("false", "true", "0", "1", "off", "on", "no", "yes", "low", "high"), value->text);
    *boolean = index % 2 == 1;
    return index >= 0 || REFUSE(value, "this must be true or false (or 1 or 0)");
}

bool read_rules(const struct value *value, rule_set *set)
{
    const char *names[RULE_COUNT + 1] = {0};
    for (size_t i = 0; i < RULE_COUNT; i++)
        names[i] = rules[i].name;
    FOR_ITEMS (item, value) {
        int32_t rule = 0;
        if (!read_choice(item, "rule", names, &rule))
            return false;
        *set |= RULE_BIT(rule);
    }
    return true;
}

/* In "src\timer.c", JSON has read \t as a tab. No path means one. */
static void add_with_slashes(struct text *path, const char *written)
{
    static const char controls[] = "\b\f\n\r\t", letters[] = "bfnrt";
    for (; *written; written++) {
        const char *control = strchr(controls, *written);
        if (control)
            text_printf(path, "/%c", letters[control - controls]);
        else
            text_add_bytes(path, *written == '\\' ? "/" : written, 1);
    }
}

char *read_path(const struct value *value)
{
    if (!want_kind(value, VALUE_TEXT))
        return NULL;
    if (!*value->text) {
        value_error(value, "the path is empty; \".\" is the folder itself");
        return NULL;
    }
    if (value->flag)
        return string_copy(value->text);
    struct text relative = {0};
    add_with_slashes(&relative, value->text);
    char *folder = path_folder(value->document->path);
    char *path = path_join(folder, text_string(&relative));
    free(folder);
    text_free(&relative);
    return path;
}
