/* The `replay` step. */
#include "scenario/read/parts.h"
#include "scenario/read/step_walk.h"

#include <stdlib.h>

static const struct value *find_replay(const struct value *step)
{
    if (member(step, "replay"))
        return step;
    const struct value *steps = member(step, "steps");
    FOR_CHILDREN (inner, steps) {
        const struct value *found = find_replay(inner);
        if (found)
            return found;
    }
    return NULL;
}

static struct capture *open_capture(const struct value *step, uint32_t *sample_hz)
{
    const struct value *file = member(step, "replay");
    if (!read_quantity(member(step, "sample_rate"), HERTZ, 1, 4000000000U, sample_hz))
        return NULL;
    char *path = read_path(file);
    if (!path)
        return NULL;
    struct error error;
    struct capture *capture = capture_open(path, *sample_hz, &error);
    free(path);
    if (!capture && file->line)
        value_error(file, "%.4000s", error.message);
    else if (!capture)
        *file->document->error = error;
    return capture;
}

bool open_first_capture(struct value *steps, struct capture **capture)
{
    struct step_walk walk = step_walk_begin(steps);
    const struct value *found = NULL;
    for (const struct value *step; !found && (step = step_walk_next(&walk));)
        found = find_replay(step);
    uint32_t sample_hz = 0;
    *capture = found ? open_capture(found, &sample_hz) : NULL;
    step_walk_end(&walk);
    return found ? *capture != NULL : !walk.failed;
}

bool read_replay(struct scenario *scenario, const struct value *object, struct step *step)
{
    if (scenario->steps_are_checked) {
        step->replay = scenario->replay_count++;
        return true;
    }
    struct replay replay = {0};
    if (!read_boolean(member(object, "assume_initialised"), &replay.assume_initialised))
        return false;
    struct capture *capture = open_capture(object, &replay.sample_hz);
    bool ok = capture != NULL;
    for (size_t i = 0; ok && i < scenario->display_count; i++) {
        if (member(object, "display") && i != step->display)
            continue;
        replay.displays |= 1U << i;
        ok = match_channels(scenario, member(object, "replay"), capture, &scenario->displays[i],
                            &replay);
    }
    if (ok) {
        replay.path = string_copy(capture->path);
        step->replay = scenario->replay_count++;
        scenario->replays = reallocate(scenario->replays, scenario->replay_count, sizeof replay);
        scenario->replays[step->replay] = replay;
    }
    capture_close(capture);
    return ok;
}
