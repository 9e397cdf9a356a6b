/* The scenario's own list of steps. They are read once to check them, and again in each run, so
 * that a long list takes no more memory than a short one. */
#include "scenario/read/parts.h"
#include "scenario/read/step_walk.h"

#include <stdlib.h>

struct step_reader {
    struct scenario scenario; /* a copy, which owns nothing */
    struct step_walk walk;
    struct step step;
    struct strings memory; /* of the step */
};

/* What the step keeps goes to `memory`, in place of the step before. */
static bool read_apart(struct scenario *scenario, const struct value *object, struct step *step,
                       struct cost *cost, struct strings *memory)
{
    struct strings lasting = scenario->memory;
    strings_free(memory);
    scenario->memory = (struct strings){0};
    bool ok = read_top_step(scenario, object, step, cost);
    *memory = scenario->memory;
    scenario->memory = lasting;
    return ok;
}

static void note_ending(struct scenario *scenario, const struct step *step)
{
    scenario->step_count++;
    scenario->ends_on_expectation = step->kind == STEP_EXPECT;
    if (step->kind != STEP_EXPECT && step->kind != STEP_SCREENSHOT)
        scenario->ends_on_pause =
            step->kind == STEP_WAIT || step->kind == STEP_REPEAT || step->gap > 0;
}

bool check_steps(struct scenario *scenario, struct value *list)
{
    if (list && !want_steps(list))
        return false;
    struct step_walk walk = step_walk_begin(list);
    struct strings memory = {0};
    struct cost cost = {0};
    bool ok = true;
    for (const struct value *object; ok && (object = step_walk_next(&walk));) {
        struct step step;
        ok = read_apart(scenario, object, &step, &cost, &memory);
        if (ok)
            note_ending(scenario, &step);
    }
    strings_free(&memory);
    step_walk_end(&walk);
    scenario->steps_are_checked = true;
    return ok && !walk.failed;
}

struct step_reader *step_reader_open(const struct scenario *scenario)
{
    struct step_reader *reader = allocate(1, sizeof *reader);
    reader->scenario = *scenario;
    reader->scenario.replay_count = 0; /* they are counted off again */
    reader->walk = step_walk_begin(member(scenario->document->root, "steps"));
    return reader;
}

const struct step *step_reader_next(struct step_reader *reader)
{
    const struct value *object = step_walk_next(&reader->walk);
    if (!object)
        return NULL;
    if (!read_apart(&reader->scenario, object, &reader->step, &(struct cost){0}, &reader->memory))
        abort(); /* the same bytes passed `check_steps`, which made the wires that they need */
    return &reader->step;
}

void step_reader_close(struct step_reader *reader)
{
    if (!reader)
        return;
    step_walk_end(&reader->walk);
    strings_free(&reader->memory);
    free(reader);
}
