/* All of a run's time passes here, in turns that end where an observer is due. */
#include "scenario/run_state.h"

bool run_has_fault(const struct run *run)
{
    return run->rig.host && run->rig.host->fault[0];
}

bool run_is_halted(const struct run *run)
{
    return run->ended || run_has_fault(run);
}

sim_time run_time_after(const struct run *run, sim_time time)
{
    return run_time(run) + MAX(0, MIN(time, LATEST_TIME - run_time(run)));
}

static sim_time frame_due(const struct run *run, size_t observer)
{
    sim_time interval = run->options->observers[observer]->interval;
    return run->last_frames[observer] + MAX(1, MIN(interval, NEVER));
}

static void show_frame(struct run *run, size_t index)
{
    struct run_observer *observer = run->options->observers[index];
    run->last_frames[index] = run_time(run);
    if (!observer->on_frame(observer, run))
        run->ended = true;
}

void run_show_frames(struct run *run)
{
    for (size_t i = 0; i < run->options->observer_count; i++)
        show_frame(run, i);
}

static void take_break(struct run *run)
{
    bool due = run->break_due && !run->ended;
    run->break_due = false;
    if (due)
        run_show_frames(run);
}

void run_take_turn(struct run *run, sim_time until)
{
    take_break(run); /* a step's bytes land between turns */
    struct board *board = &run->rig.board;
    size_t observer_count = run->ended ? 0 : run->options->observer_count;
    for (size_t i = 0; i < observer_count; i++)
        until = MIN(until, frame_due(run, i));

    board->attention = false;
    if (run->rig.host && !run_is_halted(run) && until > board->now)
        run->rig.host->run(run->rig.host, until);
    else
        board_step(board, until);

    take_break(run);
    for (size_t i = 0; i < observer_count; i++)
        if (frame_due(run, i) <= board->now)
            show_frame(run, i);
}

void run_wait(struct run *run, sim_time time)
{
    sim_time until = run_time_after(run, time);
    while (run_time(run) < until && !run_is_halted(run))
        run_take_turn(run, until);
}

/* A master finishes its transfer even if the run halts meanwhile. */
void run_wait_for_master(void *context, sim_time until)
{
    struct run *run = context;
    do
        run_take_turn(run, until);
    while (run_time(run) < until);
}
