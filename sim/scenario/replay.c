/* Plays a capture onto the nets. */
#include "capture/capture.h"
#include "scenario/run_state.h"

enum { INSTANTS_BETWEEN_REPORTS = 1 << 16 };

struct player {
    const struct run *run;
    const char *activity;
    struct capture *capture;
    uint64_t instants;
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

static enum capture_step next(struct player *player, struct capture_instant *instant,
                              struct error *error)
{
    if (++player->instants % INSTANTS_BETWEEN_REPORTS == 0)
        report_progress(player, player->activity);
    return capture_next(player->capture, instant, error);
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
    struct capture_instant instant;
    enum capture_step step = CAPTURE_INSTANT;
    while (step == CAPTURE_INSTANT)
        step = next(&player, &instant, error);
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

static net_mask nets_of(const struct rig *rig, const struct replay *replay, uint64_t channels)
{
    net_mask nets = 0;
    for (size_t i = 0; i < replay->count; i++)
        if (channels >> i & 1)
            nets |= rig->nets[replay->wires[i]];
    return nets;
}

static void apply(struct rig *rig, const struct replay *replay,
                  const struct capture_instant *instant)
{
    board_force(&rig->board, nets_of(rig, replay, ~instant->unknown),
                nets_of(rig, replay, instant->levels));
}

/* The built-in master keeps E low where the capture does not know it, and RW where it lacks it. */
static void hand_over(struct rig *rig, const struct replay *replay, const struct display *display)
{
    const net_mask *nets = display->config.nets;
    net_mask captured = nets_of(rig, replay, UINT64_MAX);
    net_mask held = nets[PIN_E] | nets[PIN_E2] | (nets[PIN_RW] & ~captured);
    held &= nets[PIN_SDA] ? 0 : ~(NET_GND | NET_VCC);
    struct drive drive = rig->pins.drive;
    drive.low = (drive.low & ~captured) | held;
    drive.high &= ~(captured | held);
    board_drive(&rig->pins, drive);
}

static void begin(struct rig *rig, const struct replay *replay, const struct capture_instant *first)
{
    rig->replaying = rig->board.starting = true;
    rig->drive_before_replay = rig->pins.drive;
    apply(rig, replay, first);
    for (size_t i = 0; i < rig->scenario->display_count; i++) {
        if (!(replay->displays >> i & 1))
            continue;
        hand_over(rig, replay, rig->displays[i]);
        display_skip_power_up(rig->displays[i]);
        if (replay->assume_initialised)
            display_assume_initialised(rig->displays[i]);
    }
    rig->board.starting = false;
}

static bool play(struct run *run, struct player *player, const struct replay *replay,
                 struct error *error)
{
    struct capture_instant instant = {0};
    enum capture_step step = next(player, &instant, error);
    if (step == CAPTURE_INSTANT) {
        begin(&run->rig, replay, &instant);
        run->rig.board.uncertainty = capture_sample_period(player->capture);
    }
    sim_time reached = 0;
    while (step == CAPTURE_INSTANT) {
        step = next(player, &instant, error);
        sim_time time = step == CAPTURE_END ? capture_end_time(player->capture) : instant.time;
        run_wait(run, time - reached);
        reached = time;
        if (run_is_halted(run))
            break;
        if (step == CAPTURE_INSTANT)
            apply(&run->rig, replay, &instant);
    }
    return step != CAPTURE_ERROR;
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
