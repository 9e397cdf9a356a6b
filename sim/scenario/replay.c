/* Plays a capture onto the nets. */
#include "board/bundle.h"
#include "capture/capture.h"
#include "scenario/run_state.h"

enum { INSTANTS_BETWEEN_REPORTS = 1 << 16 };

struct player {
    const struct run *run;
    const char *activity;
    struct capture *capture;
    uint64_t instants, reported;
    bool only_checks;
};

static bool open_player(struct player *player, const struct replay *replay, struct error *error)
{
    player->capture = capture_open(replay->path, replay->sample_hz, error);
    if (!player->capture)
        return false;
    bool blind = player->only_checks && capture_checks_itself(player->capture);
    capture_select(player->capture, replay->channels, blind ? 0 : replay->count);
    return true;
}

static void report_progress(const struct player *player, const char *activity)
{
    const struct run_options *options = player->run->options;
    if (options->progress && player->instants >= INSTANTS_BETWEEN_REPORTS)
        options->progress(activity, capture_progress(player->capture));
}

static enum capture_step next(struct player *player, struct capture_instants *instants,
                              struct error *error)
{
    enum capture_step step = capture_next(player->capture, instants, error);
    player->instants += instants->count;
    if (player->instants - player->reported >= INSTANTS_BETWEEN_REPORTS) {
        player->reported = player->instants;
        report_progress(player, player->activity);
    }
    return step;
}

static void close_player(struct player *player)
{
    report_progress(player, NULL);
    capture_close(player->capture);
}

static bool read_through(const struct run *run, const struct replay *replay, struct error *error)
{
    struct player player = {.run = run, .activity = "checking", .only_checks = true};
    if (!open_player(&player, replay, error))
        return false;
    struct capture_instants instants;
    enum capture_step step = CAPTURE_INSTANT;
    while (step == CAPTURE_INSTANT)
        step = next(&player, &instants, error);
    close_player(&player);
    return step == CAPTURE_END;
}

bool replay_check_files(const struct run *run, struct error *error)
{
    for (size_t i = 0; i < run->scenario->replay_count; i++)
        if (!read_through(run, &run->scenario->replays[i], error))
            return false;
    return true;
}

static inline void apply(struct rig *rig, const struct bundle *probes,
                         const struct capture_instant *instant)
{
    board_force(&rig->board, bundle_nets(probes, ~instant->unknown),
                bundle_nets(probes, instant->levels));
}

/* The built-in master keeps E low where the capture does not know it, and RW where it lacks it. */
static void hand_over(struct rig *rig, net_mask captured, const struct display *display)
{
    const net_mask *nets = display->config.nets;
    net_mask held = nets[PIN_E] | nets[PIN_E2] | (nets[PIN_RW] & ~captured);
    held &= nets[PIN_SDA] ? 0 : ~(NET_GND | NET_VCC);
    struct drive drive = rig->pins.drive;
    drive.low = (drive.low & ~captured) | held;
    drive.high &= ~(captured | held);
    board_drive(&rig->pins, drive);
}

static void begin(struct rig *rig, const struct replay *replay, const struct bundle *probes,
                  const struct capture_instant *first)
{
    rig->replaying = rig->board.starting = true;
    rig->drive_before_replay = rig->pins.drive;
    apply(rig, probes, first);
    for (size_t i = 0; i < rig->scenario->display_count; i++) {
        if (!(replay->displays >> i & 1))
            continue;
        hand_over(rig, bundle_nets(probes, UINT64_MAX), rig->displays[i]);
        display_skip_power_up(rig->displays[i]);
        if (replay->assume_initialised)
            display_assume_initialised(rig->displays[i]);
    }
    rig->board.starting = false;
}

/* Whether the run goes on. With no host and no observer, nothing needs a turn between instants. */
static bool pass_time(struct run *run, sim_time time)
{
    struct board *board = &run->rig.board;
    if (run->rig.host || run->options->observer_count > 0 || time > LATEST_TIME - board->now) {
        run_wait(run, time);
        return !run_is_halted(run);
    }
    board_advance(board, board->now + time);
    return true;
}

static bool play(struct run *run, struct player *player, const struct replay *replay,
                 struct error *error)
{
    struct capture_instants instants;
    enum capture_step step = next(player, &instants, error);
    if (step != CAPTURE_INSTANT)
        return false;
    struct bundle probes = {0};
    for (uint32_t i = 0; i < replay->count; i++)
        bundle_connect(&probes, i, run->rig.nets[replay->wires[i]]);
    begin(&run->rig, replay, &probes, instants.items++);
    instants.count--;
    run->rig.board.uncertainty = capture_sample_period(player->capture);
    sim_time reached = 0;
    for (; step == CAPTURE_INSTANT; step = next(player, &instants, error)) {
        for (size_t i = 0; i < instants.count; i++) {
            if (!pass_time(run, instants.items[i].time - reached))
                return true;
            reached = instants.items[i].time;
            apply(&run->rig, &probes, &instants.items[i]);
        }
    }
    if (step == CAPTURE_END)
        pass_time(run, capture_end_time(player->capture) - reached);
    return step == CAPTURE_END;
}

bool replay_perform(struct run *run, const struct step *step, struct error *error)
{
    const struct replay *replay = &run->scenario->replays[step->replay];
    struct player player = {.run = run, .activity = "playing"};
    if (!open_player(&player, replay, error))
        return false;
    run->replay_starts[step->replay] = run_time(run);
    bool played = play(run, &player, replay, error);
    close_player(&player);
    return played;
}
