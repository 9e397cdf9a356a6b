/* Lays flags over a document, so that the rest of the reader sees one scenario. */
#include "scenario/read/source.h"
#include "scenario/read/values.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const char *const appending_keys[] = {
    "firmware.sources", "firmware.include", "firmware.define", "program", "allow", NULL};

static struct value *member_or_new(struct value *object, const char *key, enum value_kind kind)
{
    struct value *value = member(object, key);
    if (!value) {
        value = value_add(object, key);
        value->kind = kind;
    }
    return value;
}

static void set_text(struct value *value, const char *text, const char *flag)
{
    value_set(value, VALUE_TEXT, text);
    value->flag = flag;
    value->stray_backslash = false;
}

/* Both halves may have hyphens of their own: lk204-25, 16x1-linear. */
static const char *find_size(const char *name)
{
    for (const char *at = name; *at; at++) {
        if (at != name && !strchr("-_ ", at[-1]))
            continue;
        const char *end = at;
        while (isdigit((uint8_t)*end))
            end++;
        if (end > at && (tolower((uint8_t)*end) == 'x' || strncmp(end, "×", strlen("×")) == 0))
            return at;
    }
    return NULL;
}

/* Sets the `controller` and `size` of a display object from a name such as hd44780-16x2. */
static void display_name_expand(struct value *display, const char *name, const char *flag)
{
    const char *size = find_size(name);
    if (size)
        set_text(member_or_new(display, "size", VALUE_TEXT), size, flag);
    if (size != name) {
        char *controller = string_copy(name);
        if (size)
            controller[size - name - 1] = '\0';
        set_text(member_or_new(display, "controller", VALUE_TEXT), controller, flag);
        free(controller);
    }
}

void display_make_object(struct value *display)
{
    if (display->kind != VALUE_TEXT)
        return;
    char *name = string_copy(display->text);
    value_set(display, VALUE_OBJECT, "");
    display_name_expand(display, name, display->flag);
    free(name);
}

static struct value *only_display(struct value *root, const char *flag)
{
    struct value *list = member(root, "displays");
    if (list && (list->kind != VALUE_LIST || list->count != 1)) {
        value_error(list, "%s cannot tell which display it is for; set it in the file", flag);
        return NULL;
    }
    struct value *display = list ? list->first : member_or_new(root, "display", VALUE_OBJECT);
    display_make_object(display);
    return want_object(display) ? display : NULL;
}

/* The step that the flags make. It goes first, so that a file's steps can check its outcome. */
static struct value *capture_step(struct value *root, const char *flag)
{
    struct value *steps = member_or_new(root, "steps", VALUE_LIST);
    if (steps->kind != VALUE_LIST) {
        value_error(steps, "this must be a list of steps");
        return NULL;
    }
    if (steps->first && steps->first->flag)
        return steps->first;
    struct value *before = steps->last, *step = value_add(steps, NULL);
    step->kind = VALUE_OBJECT;
    step->flag = flag;
    step->line = 0;
    if (before) {
        step->next = steps->first;
        steps->first = step;
        steps->last = before;
        before->next = NULL;
    }
    return step;
}

/* The value that a dotted key leads to, made if need be. */
static struct value *locate(struct value *root, const struct setting *setting)
{
    char *keys = string_copy(setting->key), *rest = keys;
    struct value *value = root;
    while (value && rest) {
        const char *key = strsep(&rest, ".");
        if (value == root && strcmp(key, "display") == 0)
            value = only_display(root, setting->flag);
        else if (value == root && strcmp(key, "capture") == 0)
            value = capture_step(root, setting->flag);
        else
            value = want_object(value) ? member_or_new(value, key, VALUE_OBJECT) : NULL;
    }
    free(keys);
    return value;
}

static struct value *append(struct value *list)
{
    if (list->kind == VALUE_TEXT) {
        char *lone = string_copy(list->text);
        value_set(list, VALUE_LIST, "");
        set_text(value_add(list, NULL), lone, list->flag);
        free(lone);
    }
    list->kind = VALUE_LIST;
    return value_add(list, NULL);
}

bool document_apply_settings(struct document *document, const struct setting *settings,
                             size_t count)
{
    if (!document->path)
        member_or_new(document->root, "display", VALUE_OBJECT);
    for (size_t i = 0; i < count; i++) {
        struct setting setting = settings[i];
        setting.flag = setting.flag ? setting.flag : setting.key;
        struct value *value = locate(document->root, &setting);
        if (!value)
            return false;
        if (strcmp(setting.key, "display") == 0)
            display_name_expand(value, setting.value, setting.flag);
        else if (name_index(appending_keys, setting.key) >= 0)
            set_text(append(value), setting.value, setting.flag);
        else
            set_text(value, setting.value, setting.flag);
    }
    return true;
}
