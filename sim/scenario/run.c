#include "scenario/run_state.h"

#include <stdlib.h>

static void notice_nets(struct part *part, net_mask changed)
{
    (void)changed;
    part->board->attention = true;
}

uint64_t run_transfers(const struct run *run)
{
    uint64_t count = 0;
    for (size_t i = 0; i < run->scenario->display_count; i++)
        count += transfers_to(run->rig.displays[i]);
    return count;
}

static void notice_display(void *context)
{
    struct pane *pane = context;
    struct run *run = pane->run;
    pane_follow(pane);
    if (run->breaks_on_transfer && run->transfers != run_transfers(run)) {
        run->transfers = run_transfers(run);
        run->break_due = true;
    }
    if (run->watching || run->break_due)
        run->rig.board.attention = true;
}

static void locate_step(void *context, struct place *place)
{
    const struct run *run = context;
    if (run->step && run->step->kind == STEP_REPLAY)
        *place = (struct place){.depth = REPLAY_DEPTH,
                                .frames = {run->step->line, (uint32_t)run->step->replay}};
    else if (run->step)
        *place = (struct place){.depth = 1, .frames = {run->step->line}};
}

struct run *run_create(const struct scenario *scenario, const struct run_options *options,
                       struct error *error)
{
    struct run *run = allocate(1, sizeof *run);
    run->scenario = scenario;
    run->options = options;
    run->last_frames = allocate(options->observer_count, sizeof *run->last_frames);
    run->replay_starts = allocate(scenario->replay_count, sizeof *run->replay_starts);
    run->watcher.on_change = notice_nets;

    struct rig *rig = &run->rig;
    rig_init(rig, scenario);
    rig->wait = run_wait_for_master;
    rig->context = run;
    rig->inputs = options->inputs;
    rig->output_to_error = options->output_to_error;
    rig->board.log = options->log;
    rig->board.log_context = options->log_context;
    rig->board.locate = locate_step;
    rig->board.locate_context = run;
    board_attach(&rig->board, &run->watcher);
    if (!replay_check_files(run, error) || !rig_build(rig, error)) {
        run_destroy(run);
        return NULL;
    }
    for (size_t i = 0; i < scenario->display_count; i++) {
        rig->displays[i]->on_change = notice_display;
        rig->displays[i]->context = &run->panes[i];
        pane_init(&run->panes[i], run, i);
    }
    return run;
}

/* Someone is looking, so the board stays powered even after a failure or a crash. */
static void run_until_ended(struct run *run)
{
    while (!run->ended && run->options->observer_count > 0 && run_time(run) < LATEST_TIME)
        run_take_turn(run, LATEST_TIME);
}

static void run_while_program_does(struct run *run)
{
    sim_time until = run_time_after(run, run->options->run_on);
    while (run_time(run) < until && !run_is_halted(run) && !run_is_spent(run))
        run_take_turn(run, until);
}

void run_perform(struct run *run)
{
    run_show_frames(run);
    bool completed = steps_perform(run);
    run->steps_ended_at = run_time(run);
    run->unfinished = !completed && run->ended;
    if (run->options->run_on == NEVER)
        run_until_ended(run);
    else if (completed && run->scenario->has_program)
        run_while_program_does(run);
    else if (completed)
        run_wait(run, run->options->run_on);

    struct host *host = run->rig.host;
    if (host && host->finish && !run_has_fault(run))
        host->finish(host);
    rig_flush_log(&run->rig);
    run_show_frames(run);
}

void run_destroy(struct run *run)
{
    if (!run)
        return;
    rig_free(&run->rig);
    step_reader_close(run->steps);
    for (size_t i = 0; i < SCENARIO_DISPLAYS; i++)
        crystal_destroy(run->panes[i].crystal);
    for (size_t i = 0; i < run->described_count; i++)
        strings_free(&run->described[i].stack);
    free(run->described);
    for (size_t i = 0; i < IMAGE_COUNT; i++)
        free(run->images[i]);
    strings_free(&run->goldens_used);
    text_free(&run->failure);
    text_free(&run->notes);
    free(run->last_frames);
    free(run->replay_starts);
    free(run);
}

void run_select(struct run *run)
{
    firmware_select_native(run->rig.host);
}

void run_reset_mcu(struct run *run)
{
    rig_reset_mcu(&run->rig);
}

void run_reset_power(struct run *run)
{
    rig_reset_power(&run->rig);
}

bool run_press_key(struct run *run, char key)
{
    for (size_t i = 0; i < run->scenario->display_count; i++)
        if (display_press_key(run->rig.displays[i], key))
            return true;
    return false;
}

void run_drive_pins(struct run *run, const struct pin_level *pins, size_t count)
{
    rig_drive_pins(&run->rig, pins, count);
}

void run_break_on_transfer(struct run *run, bool breaks)
{
    run->breaks_on_transfer = breaks;
    run->transfers = run_transfers(run);
}

const struct scenario *run_scenario(const struct run *run)
{
    return run->scenario;
}

struct rig *run_rig(struct run *run)
{
    return &run->rig;
}

sim_time run_time(const struct run *run)
{
    return run->rig.board.now;
}

sim_time run_time_since_steps(const struct run *run)
{
    return run_time(run) - run->steps_ended_at;
}

bool run_is_spent(const struct run *run)
{
    return !run->rig.host || run->rig.host->ended;
}

/* Someone who says when the run ends wants that instant, in mid-fade too. */
static bool ends_at_a_chosen_time(const struct run *run)
{
    sim_time run_on = run->options->run_on;
    return run_on > 0 ? run_time_since_steps(run) >= run_on : run->scenario->ends_on_pause;
}

bool run_ends_settled(const struct run *run)
{
    return run_is_spent(run) && !ends_at_a_chosen_time(run);
}

const struct display *run_display(const struct run *run, size_t index)
{
    return run->rig.displays[index];
}

void run_screen(const struct run *run, size_t index, struct screen *screen)
{
    const struct display_spec *spec = &run->scenario->displays[index];
    screen_read(screen, run->rig.displays[index], spec->geometry, spec->font);
}
