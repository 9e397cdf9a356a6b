/* From a file to a document's values, through cJSON. */
#include "scenario/read/source.h"

#include <cJSON.h>
#include <stdlib.h>
#include <strings.h>

struct entry {
    const struct value *value;
};

static int compare_entries(const void *a, const void *b)
{
    const struct value *left = ((const struct entry *)a)->value;
    const struct value *right = ((const struct entry *)b)->value;
    int order = strcasecmp(left->key, right->key);
    return order ? order : (int)left->index - (int)right->index;
}

static bool refuse_duplicates(const struct value *object)
{
    struct entry *sorted = allocate(object->count, sizeof *sorted);
    size_t count = 0;
    for (const struct value *child = object->first; child; child = child->next)
        sorted[count++].value = child;
    qsort(sorted, count, sizeof *sorted, compare_entries);
    bool ok = true;
    for (size_t i = 1; ok && i < count; i++)
        if (strcasecmp(sorted[i - 1].value->key, sorted[i].value->key) == 0)
            ok = REFUSE(sorted[i].value, "duplicate key, first given on line %u; keep one",
                        sorted[i - 1].value->line);
    free(sorted);
    return ok;
}

static bool convert(const cJSON *json, struct value *value, const struct mark **marks)
{
    const struct mark *mark = (*marks)++;
    value->line = mark->line;
    value->stray_backslash = mark->stray_backslash;
    if (cJSON_IsString(json))
        value_set(value, VALUE_TEXT, json->valuestring);
    else if (cJSON_IsBool(json))
        value_set(value, VALUE_BOOLEAN, cJSON_IsTrue(json) ? "true" : "false");
    else if (!cJSON_IsNull(json))
        value->kind = cJSON_IsArray(json) ? VALUE_LIST : VALUE_OBJECT;
    for (const cJSON *child = json->child; child; child = child->next)
        if (!convert(child, value_add(value, child->string), marks))
            return false;
    return value->kind != VALUE_OBJECT || refuse_duplicates(value);
}

static bool parse(struct document *document, const struct tidy_json *tidy)
{
    const char *start = text_string(&tidy->json), *end = start;
    cJSON *json = cJSON_ParseWithOpts(start, &end, true);
    if (!json)
        return REFUSE_LINE(document, line_at(start, end),
                           "a \\u escape here is half of a pair; write the character itself");
    const struct mark *marks = tidy->marks;
    bool ok = convert(json, document->root, &marks);
    cJSON_Delete(json);
    return ok;
}

bool document_read_file(struct document *document)
{
    struct text source = {0};
    struct tidy_json tidy = {0};
    bool ok = decode_file(document, &source) && tidy_json(document, text_string(&source), &tidy) &&
              parse(document, &tidy);
    text_free(&source);
    text_free(&tidy.json);
    free(tidy.marks);
    return ok;
}
