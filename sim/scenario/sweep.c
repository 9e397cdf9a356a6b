#include "scenario/sweep.h"

#include "scenario/run_state.h"

#include <stdlib.h>
#include <string.h>

/* Ends a run just after a given strobe: a fall of E, or a byte to a controller's own I2C port. On
 * I2C it waits for SCL to fall, so that the reset does not catch the slave holding SDA. */
struct trigger {
    struct part part;
    struct run *run;
    net_mask enables, clocks;
    uint64_t strobes, wanted;
};

static void count_strobes(struct part *part, net_mask changed)
{
    struct trigger *trigger = CONTAINER_OF(part, struct trigger, part);
    const struct rig *rig = &trigger->run->rig;
    net_mask fell = changed & ~part->board->level;
    trigger->strobes += (fell & trigger->enables) != 0;
    uint64_t strobes = trigger->strobes;
    for (size_t i = 0; i < rig->scenario->display_count; i++)
        if (rig->displays[i]->config.bus == BUS_I2C)
            strobes += rig->displays[i]->controllers[0].transfers;
    if (strobes >= trigger->wanted && fell & (trigger->clocks ? trigger->clocks : fell))
        trigger->run->ended = part->board->attention = true;
}

static bool run_to_strobe(struct run *run, uint32_t strobe)
{
    struct trigger trigger = {.part.on_change = count_strobes, .run = run, .wanted = strobe};
    for (size_t i = 0; i < run->scenario->display_count; i++) {
        const net_mask *nets = run->rig.displays[i]->config.nets;
        trigger.enables |= nets[PIN_E] | nets[PIN_E2];
        trigger.clocks |= nets[PIN_SCL];
    }
    trigger.part.watch = trigger.enables | trigger.clocks;
    board_attach(&run->rig.board, &trigger.part);
    if (steps_perform(run))
        run_wait(run, run->options->run_on);
    board_detach(&trigger.part);
    bool reached = run->ended;
    run->ended = false;
    return reached;
}

static void add_glass(const struct run *run, struct text *text)
{
    for (size_t i = 0; i < run->scenario->display_count; i++) {
        struct screen screen;
        run_screen(run, i, &screen);
        for (size_t row = 0; row < screen.rows; row++) {
            text_add(text, "\n│");
            screen_add_row_text(&screen, row, text);
            text_add(text, "│");
        }
    }
}

static void compare_glass(struct run *run, const struct run *plain)
{
    struct text expected = {0}, actual = {0};
    add_glass(plain, &expected);
    add_glass(run, &actual);
    if (strcmp(text_string(&expected), text_string(&actual)) != 0)
        text_printf(&run->failure, "the screen ends as%s", text_string(&actual));
    text_free(&expected);
    text_free(&actual);
}

/* What was on the glass before the reset can meet an expectation too soon, so the last one is
 * asked again when the firmware has had as long as in the plain run. */
static void restart(struct run *run, const struct run *plain)
{
    const struct scenario *scenario = run->scenario;
    sim_time steps_end = run_time(run) + plain->steps_ended_at;
    board_drive(&run->rig.pins, (struct drive){0});
    run->rig.host->reset(run->rig.host, scenario->boot);
    if (!steps_perform(run))
        return;
    run_wait(run, steps_end - run_time(run));
    if (!scenario->has_expectation) {
        run_wait(run, run->options->run_on);
        compare_glass(run, plain);
    } else if (scenario->ends_on_expectation) {
        expectation_await(run, run->step);
    }
}

static void note_outcome(struct sweep *sweep, const struct run *run, sim_time reset_at)
{
    if (run->failure.length == 0 && !run_has_fault(run))
        return;
    sweep->failures =
        reallocate(sweep->failures, sweep->failure_count + 1, sizeof *sweep->failures);
    sweep->failures[sweep->failure_count++] = (struct sweep_failure){
        .strobe = sweep->tried,
        .time = reset_at,
        .message =
            string_copy(run_has_fault(run) ? run->rig.host->fault : text_string(&run->failure)),
    };
}

bool sweep_perform(struct sweep *sweep, const struct run *plain, const struct run_options *options,
                   uint32_t strobes, struct error *error)
{
    *sweep = (struct sweep){0};
    const struct run_options quiet = {.run_on = options->run_on};
    for (bool reached = true; reached && sweep->tried < strobes;) {
        struct run *run = run_create(plain->scenario, &quiet, error);
        if (!run)
            return false;
        reached = run_to_strobe(run, sweep->tried + 1);
        if (reached) {
            sim_time reset_at = run_time(run);
            sweep->tried++;
            restart(run, plain);
            note_outcome(sweep, run, reset_at);
        }
        run_destroy(run);
    }
    return true;
}

void sweep_free(struct sweep *sweep)
{
    for (size_t i = 0; i < sweep->failure_count; i++)
        free(sweep->failures[i].message);
    free(sweep->failures);
    *sweep = (struct sweep){0};
}
