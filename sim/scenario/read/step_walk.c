#include "scenario/read/step_walk.h"

#include "scenario/read/source.h"

struct step_walk step_walk_begin(struct value *list)
{
    if (!list)
        return (struct step_walk){0};
    return (struct step_walk){
        .list = list, .attached = list->first, .stored.spool = &list->document->file.steps};
}

const struct value *step_walk_next(struct step_walk *walk)
{
    const struct value *attached = walk->attached;
    if (attached) {
        walk->attached = attached->next;
        return attached;
    }
    if (!walk->list || walk->stored_index == walk->list->document->file.step_count)
        return NULL;
    value_free(walk->loose);
    walk->loose = value_create(walk->list, walk->stored_index++);
    walk->failed = !parse_piece(&walk->stored, walk->loose);
    return walk->failed ? NULL : walk->loose;
}

void step_walk_end(struct step_walk *walk)
{
    value_free(walk->loose);
    spool_view_free(&walk->stored);
}
