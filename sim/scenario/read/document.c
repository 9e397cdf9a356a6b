#include "scenario/read/document.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

const struct value *first_item(const struct value *list)
{
    return list && list->kind == VALUE_LIST ? list->first : list;
}

size_t item_count(const struct value *list)
{
    return list && list->kind == VALUE_LIST ? list->count : list != NULL;
}

void document_init(struct document *document, const char *path, struct error *error)
{
    *document =
        (struct document){.path = path, .error = error, .root = allocate(1, sizeof(struct value))};
    document->root->document = document;
    value_set(document->root, VALUE_OBJECT, "");
}

void value_free(struct value *value)
{
    while (value) {
        struct value *next = value->next;
        value_free(value->first);
        free(value->key);
        free(value->text);
        free(value);
        value = next;
    }
}

void document_free(struct document *document)
{
    value_free(document->root);
    spool_free(&document->file.root);
    spool_free(&document->file.steps);
}

struct value *value_create(struct value *parent, uint32_t index)
{
    struct value *value = allocate(1, sizeof *value);
    *value = (struct value){.text = string_copy(""),
                            .line = parent->line,
                            .flag = parent->flag,
                            .index = index,
                            .document = parent->document,
                            .parent = parent};
    return value;
}

struct value *value_add(struct value *parent, const char *key)
{
    struct value *value = value_create(parent, parent->count++);
    value->key = key ? string_copy(key) : NULL;
    *(parent->last ? &parent->last->next : &parent->first) = value;
    parent->last = value;
    return value;
}

void value_set(struct value *value, enum value_kind kind, const char *text)
{
    value_free(value->first);
    free(value->text);
    value->first = value->last = NULL;
    value->count = 0;
    value->kind = kind;
    value->text = string_copy(text);
}

struct value *member(const struct value *object, const char *key)
{
    if (!object || object->kind != VALUE_OBJECT)
        return NULL;
    struct value *child = object->first;
    while (child && strcasecmp(child->key, key) != 0)
        child = child->next;
    return child;
}

void value_add_path(const struct value *value, struct text *path)
{
    if (!value->parent)
        return;
    value_add_path(value->parent, path);
    if (value->key)
        text_printf(path, "%s%.60s", value->parent->parent ? "." : "", value->key);
    else
        text_printf(path, "[%u]", value->index);
}

static void add_file_line(const struct document *document, uint32_t line, struct text *place)
{
    if (document->path && line > 0)
        text_printf(place, "%s:%u: ", document->path, line);
    else if (document->path)
        text_printf(place, "%s: ", document->path);
}

static void set_error(struct error *error, struct text *place, const char *format,
                      va_list arguments)
{
    char cause[sizeof error->message];
    vsnprintf(cause, sizeof cause, format, arguments);
    struct text message = {0};
    text_add_printable(&message, text_string(place));
    text_add_printable(&message, cause);
    error_set(error, "%s", text_string(&message));
    text_free(&message);
    text_free(place);
}

void value_error(const struct value *value, const char *format, ...)
{
    struct text place = {0};
    if (value->flag) {
        text_printf(&place, "%s: ", value->flag);
    } else if (value->document->path) {
        add_file_line(value->document, value->line, &place);
        value_add_path(value, &place);
        if (value->document->file.is_windows_1252 && utf8_length(value->text) < strlen(value->text))
            text_add(&place, " (read as Windows-1252, since the file is not UTF-8)");
        text_add(&place, value->parent ? ": " : "");
    }
    va_list arguments;
    va_start(arguments, format);
    set_error(value->document->error, &place, format, arguments);
    va_end(arguments);
}

void line_error(const struct document *document, uint32_t line, const char *format, ...)
{
    struct text place = {0};
    add_file_line(document, line, &place);
    va_list arguments;
    va_start(arguments, format);
    set_error(document->error, &place, format, arguments);
    va_end(arguments);
}
