/* Turns what happened in a run into a result in the user's terms. */
#include "scenario/blame.h"
#include "scenario/run_state.h"

#include <stdlib.h>
#include <string.h>

static void add_scenario_line(const struct run *run, uint32_t line, struct strings *stack)
{
    if (run->scenario->path && line > 0)
        strings_add_owned(stack, string_format("%s:%u", run->scenario->path, line));
}

static const struct replay *replay_at(const struct run *run, const struct place *place)
{
    bool in_capture = !run->rig.host && place->depth == REPLAY_DEPTH;
    return in_capture ? &run->scenario->replays[place->frames[FRAME_REPLAY]] : NULL;
}

static char *name_capture(const struct run *run, const struct place *place)
{
    const char *path = replay_at(run, place)->path;
    sim_time start = run->replay_starts[place->frames[FRAME_REPLAY]];
    return start ? string_format("%s (played from %s)", path, time_words(start).text)
                 : string_copy(path);
}

/* A host may need a process to describe a place, so the run keeps the answers and owns them. */
static struct strings describe(struct run *run, const struct place *place)
{
    for (size_t i = 0; i < run->described_count; i++) {
        const struct place *known = &run->described[i].place;
        if (known->depth == place->depth &&
            memcmp(known->frames, place->frames, place->depth * sizeof *place->frames) == 0)
            return run->described[i].stack;
    }
    struct strings stack = {0};
    if (place->depth > 0 && run->rig.host)
        run->rig.host->describe(run->rig.host, place, &stack);
    else if (replay_at(run, place))
        strings_add_owned(&stack, name_capture(run, place));
    else if (place->depth > 0)
        add_scenario_line(run, place->frames[FRAME_LINE], &stack);
    run->described = reallocate(run->described, run->described_count + 1, sizeof *run->described);
    run->described[run->described_count++] = (struct described_place){*place, stack};
    return stack;
}

static struct strings copy_stack(const struct strings *stack)
{
    struct strings copy = {0};
    for (size_t i = 0; i < stack->count; i++)
        strings_add(&copy, stack->items[i]);
    return copy;
}

static char *name_cause(const char *detail, const char *cause)
{
    struct text text = {0};
    for (; *detail; detail++) {
        if (*detail != CAUSE_MARK[0])
            text_add_bytes(&text, detail, 1);
        else if (cause)
            text_printf(&text, " (%s)", cause);
    }
    return text_take(&text);
}

void run_review(const struct run *run, struct findings *findings)
{
    /* A program may be a tool that only scans or reads. */
    bool meant_to_show = run->scenario->has_firmware || run->rig.replaying;
    for (size_t i = 0; i < run->scenario->display_count; i++)
        display_review(run->rig.displays[i], meant_to_show, findings);
}

static uint64_t count_occurrences(const struct run *run, const struct findings *findings)
{
    uint64_t total = 0;
    for (size_t i = 0; i < findings->count; i++)
        if (!(run->scenario->allowed & RULE_BIT(findings->items[i].rule)))
            total += findings->items[i].count;
    return total;
}

uint64_t run_finding_total(const struct run *run)
{
    struct findings hindsight = {0};
    run_review(run, &hindsight);
    uint64_t total =
        count_occurrences(run, &run->rig.board.findings) + count_occurrences(run, &hindsight);
    findings_free(&hindsight);
    return total + (run->failure.length > 0) + run_has_fault(run);
}

/* All findings in order of time, and in the order they arose where that is the same. */
static struct findings gather(const struct run *run)
{
    const struct findings *live = &run->rig.board.findings;
    struct findings hindsight = {0};
    run_review(run, &hindsight);
    struct findings all = {allocate(live->count + hindsight.count, sizeof *all.items), 0};
    while (all.count < live->count + hindsight.count) {
        const struct finding *next = all.count < live->count
                                         ? &live->items[all.count]
                                         : &hindsight.items[all.count - live->count];
        size_t at = all.count++;
        for (; at > 0 && all.items[at - 1].time > next->time; at--)
            all.items[at] = all.items[at - 1];
        all.items[at] = *next;
    }
    findings_free(&hindsight);
    return all;
}

static bool same_lead(const char *a, const char *b)
{
    return a && b ? strcmp(a, b) == 0 : a == b;
}

/* What a capture that missed the initialisation is falsely blamed for. */
static char *word_cure(const struct run *run, const struct finding *finding)
{
    const rule_set of_mid_run = RULE_BIT(RULE_NEVER_TURNED_ON) | RULE_BIT(RULE_LINE_MODE);
    bool may_be_mid_run = run->scenario->replays && !run->scenario->replays[0].assume_initialised &&
                          of_mid_run & RULE_BIT(finding->rule);
    return string_format("%s%s", finding->cure,
                         may_be_mid_run ? "; if the capture starts after the initialisation, give "
                                          "--assume-initialised"
                                        : "");
}

/* `subjects` runs beside the result's findings. */
static void add_finding(struct run *run, const struct finding *finding, const void **subjects,
                        struct result *result)
{
    struct strings stack = describe(run, &finding->place), cause = describe(run, &finding->cause);
    struct blame blame = blame_choose(&stack, &cause);
    for (size_t i = 0; i < result->finding_count; i++) {
        struct result_finding *known = &result->findings[i];
        if (known->rule == finding->rule && subjects[i] == finding->subject &&
            same_lead(known->lead, blame.lead)) {
            known->count += finding->count;
            return;
        }
    }
    subjects[result->finding_count] = finding->subject;
    result->findings[result->finding_count++] = (struct result_finding){
        .rule = finding->rule,
        .error = rule_is_error(finding->rule, run->scenario->worst_corner),
        .excused = run->excused & RULE_BIT(finding->rule),
        .count = finding->count,
        .time = finding->time,
        .lead = blame.lead ? string_copy(blame.lead) : NULL,
        .summary = string_copy(finding->summary),
        .detail = name_cause(finding->detail, replay_at(run, &finding->cause) ? NULL : blame.cause),
        .cure = word_cure(run, finding),
        .stack = copy_stack(&stack),
    };
}

static void add_findings(struct run *run, struct result *result)
{
    struct findings all = gather(run);
    const void **subjects = allocate(all.count, sizeof *subjects);
    result->findings = allocate(all.count, sizeof *result->findings);
    for (size_t i = 0; i < all.count; i++)
        if (!(run->scenario->allowed & RULE_BIT(all.items[i].rule)))
            add_finding(run, &all.items[i], subjects, result);
    free(subjects);
    findings_free(&all);
}

/* Takes over the stack. */
static void add_failure(struct result *result, const char *step, const char *message,
                        struct strings stack)
{
    result->failures =
        reallocate(result->failures, result->failure_count + 1, sizeof *result->failures);
    result->failures[result->failure_count++] = (struct result_failure){
        .step = string_copy(step),
        .lead = stack.count > 0 ? string_copy(stack.items[0]) : NULL,
        .message = string_copy(message),
        .stack = stack,
    };
}

static void add_failures(struct run *run, struct result *result)
{
    if (run->failure.length > 0) {
        struct strings stack = {0};
        add_scenario_line(run, run->step->line, &stack);
        add_failure(result, run->step->path, text_string(&run->failure), stack);
        for (size_t i = 0; i < IMAGE_COUNT; i++)
            result->failures[0].images[i] = run->images[i] ? string_copy(run->images[i]) : NULL;
    }
    if (run_has_fault(run)) {
        struct strings stack = describe(run, &run->rig.host->fault_place);
        add_failure(result, run->scenario->has_program ? "program" : "firmware",
                    run->rig.host->fault, copy_stack(&stack));
    }
}

void run_judge(struct run *run, struct result *result)
{
    *result = (struct result){.time = run_time(run),
                              .unfinished = run->unfinished,
                              .goldens_written = run->goldens_written,
                              .notes = string_copy(text_string(&run->notes))};
    add_findings(run, result);
    add_failures(run, result);
    result->passed = result->failure_count == 0;
    for (size_t i = 0; i < result->finding_count; i++) {
        const struct result_finding *finding = &result->findings[i];
        if (!finding->excused && (finding->error || run->options->strict))
            result->passed = false;
    }
}
