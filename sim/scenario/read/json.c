/* From a file to a document's values, through cJSON. */
#include "scenario/read/source.h"

#include <cJSON.h>
#include <stdlib.h>
#include <string.h>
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

static void take(struct spool_view *pieces, void *bytes, size_t length)
{
    memcpy(bytes, pieces->at, length);
    pieces->at += length;
}

static bool convert(const cJSON *json, struct value *value, struct spool_view *marks)
{
    struct mark mark;
    take(marks, &mark, sizeof mark);
    value->line = mark.line;
    value->stray_backslash = mark.stray_backslash;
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

bool parse_piece(struct spool_view *pieces, struct value *value)
{
    struct piece_header header;
    spool_look(pieces, sizeof header);
    take(pieces, &header, sizeof header);
    spool_look(pieces, header.mark_bytes + header.json_bytes);
    cJSON *json = cJSON_ParseWithLength(pieces->at + header.mark_bytes, header.json_bytes);
    if (!json)
        abort(); /* it is strict, so memory has run out */
    bool ok = convert(json, value, pieces);
    pieces->at += header.json_bytes;
    cJSON_Delete(json);
    return ok;
}

static bool parse_root(const struct snapshot *file, struct value *root)
{
    struct spool_view pieces = {.spool = &file->root};
    bool ok = parse_piece(&pieces, root);
    spool_view_free(&pieces);
    return ok;
}

bool document_read_file(struct document *document)
{
    struct spool utf8 = {0};
    bool ok = decode_file(document, &utf8) && tidy_json(document, &utf8) &&
              parse_root(&document->file, document->root);
    spool_free(&utf8);
    if (ok && document->file.step_count > 0)
        member(document->root, "steps")->count = document->file.step_count;
    return ok;
}

bool document_read_whole(struct document *document, const struct document *original)
{
    struct spool_view pieces = {.spool = &original->file.steps};
    bool ok = parse_root(&original->file, document->root);
    for (uint32_t i = 0; ok && i < original->file.step_count; i++)
        ok = parse_piece(&pieces, value_add(member(document->root, "steps"), NULL));
    spool_view_free(&pieces);
    return ok;
}
