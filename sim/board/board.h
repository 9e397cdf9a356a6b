/* A board: simulated time, up to 64 nets, and the parts on them.
 *
 * A net is one bit of a mask. It is low if any part pulls it low; else high if any drives it high
 * or pulls it up; else low if pulled down; else it floats and keeps its last level.
 *
 * Not modelled: voltages, fall times, the current of a short. */
#pragma once

#include "board/findings.h"

typedef uint64_t net_mask;

#define NET_GND ((net_mask)1)
#define NET_VCC ((net_mask)2)

enum { BOARD_NETS = 64 };

/* A push-pull output sets `low` or `high`. An open-drain or quasi-bidirectional one sets `low` or
 * nothing, and keeps its `pull_up` bit either way. */
struct drive {
    net_mask low, high, pull_up, pull_down;
};

struct board;

/* Embed one in whatever sits on the nets, fill in the callbacks it needs, and then attach it. */
struct part {
    /* Watched nets changed, all in one instant. Drives made in here take effect after every part
     * has seen this instant, so it is never re-entered. */
    void (*on_change)(struct part *part, net_mask changed);
    void (*on_timer)(struct part *part);
    void (*on_sample)(struct part *part); /* the host reads a net that this part drives */
    void (*on_drive)(struct part *part);  /* see `drive_watcher`; it must not drive */
    net_mask watch;

    struct board *board;
    struct drive drive;
    bool has_driven;
    struct part *next, *next_listener, *next_driver;
    sim_time timer;
};

struct board {
    sim_time now;
    net_mask level;
    net_mask driven;        /* by anything but `bias` */
    net_mask driven_before; /* the latest drive */
    net_mask bias;          /* the displays' own weak pull-ups */
    net_mask forced, forced_high;
    sim_time next_timer;

    /* Asks the host to return from `run` now, because something watched has happened. */
    bool attention;
    /* Set while pins take their reset levels: such edges are nobody's mistake. */
    bool starting;
    /* How much longer any interval may really have been: a capture's sample period. */
    sim_time uncertainty;

    struct findings findings;
    void (*locate)(void *context, struct place *place);
    void *locate_context;
    void (*log)(void *context, sim_time time, const char *source, const char *line);
    void *log_context;

    /* Nets that reach high only `rise_delay` after being let go. */
    net_mask slow, rising;
    sim_time rise_delay, high_at[BOARD_NETS];
    struct part rise_timer;

    /* Optional: a part that hears of every drive, even one that its own hides from the nets. */
    struct part *drive_watcher;

    struct part *parts;
    struct part *listeners, *drivers; /* those with `on_change`; those that have ever driven */
    /* One part mostly drives many times in a row, so the sum of the rest is kept. */
    struct part *driver;
    struct drive besides_driver;
    net_mask uncontested; /* the driver's outputs that nothing else drives */
    uint8_t net_count;
    bool settling, unsettled;
};

void board_init(struct board *board);
void board_free(struct board *board);
net_mask board_add_net(struct board *board); /* 0 when all are taken */
void board_attach(struct board *board, struct part *part);
void board_detach(struct part *part); /* it must be attached */
void board_add_bias(struct board *board, net_mask nets);

/* Replaces all that the part drives, in one instant. */
void board_drive(struct part *part, struct drive drive);
/* Pulls the given nets low, or lets them go. */
void board_open_drain(struct part *part, net_mask nets, bool low);
/* Holds these nets, and no others, at a capture's levels. Those are the outcome of all that the
 * real parts drove, so what the parts here drive onto them counts for nothing. */
void board_force(struct board *board, net_mask nets, net_mask levels);
struct drive board_drive_of_others(const struct part *part);
/* A host reads its input pins through this, so that a read too early can be seen. */
net_mask board_sample(struct board *board, net_mask nets);

/* These three serve `board_output`, which is inline because most edges come through it. */
void board_output_resolving(struct part *part, net_mask nets, net_mask levels);
void board_settle(struct board *board);

static inline void board_announce(struct board *board, net_mask changed)
{
    board->level ^= changed;
    board->settling = true;
    for (struct part *part = board->listeners; part; part = part->next_listener)
        if (part->watch & changed)
            part->on_change(part, changed);
    board->settling = false;
}

/* Sets the given nets push-pull to `levels` and leaves the part's others as they are. */
static inline void board_output(struct part *part, net_mask nets, net_mask levels)
{
    struct board *board = part->board;
    if (part != board->driver || nets & ~board->uncontested || board->settling) {
        board_output_resolving(part, nets, levels);
        return;
    }
    net_mask changed = (board->level ^ levels) & nets;
    part->drive.high ^= changed;
    part->drive.low ^= changed;
    board->driven_before = board->driven;
    board_announce(board, changed);
    if (board->unsettled || board->drive_watcher)
        board_settle(board);
}

void board_set_timer(struct part *part, sim_time time); /* one a part; NEVER cancels it */
void board_run_timers(struct board *board, sim_time until);

/* Moves time on. `time` is never before `now`. */
static inline void board_advance(struct board *board, sim_time time)
{
    if (board->next_timer <= time)
        board_run_timers(board, time);
    board->now = time;
}

/* Moves time on to `until` or to the next timer, whichever comes first. */
static inline void board_step(struct board *board, sim_time until)
{
    board_advance(board, MAX(board->now, MIN(until, board->next_timer)));
}

static inline void board_locate(const struct board *board, struct place *place)
{
    place->depth = 0;
    if (board->locate)
        board->locate(board->locate_context, place);
}

static inline void board_mark(const struct board *board, struct moment *moment)
{
    moment->time = board->now;
    board_locate(board, &moment->place);
}

/* `findings_add` for here and now. */
struct finding *board_report(struct board *board, enum rule rule, const void *subject);

PRINTF_LIKE(3)
void board_log_line(struct board *board, const char *source, const char *format, ...);
/* Its arguments are evaluated only when someone reads the log. */
#define BOARD_LOG(board, ...) ((board)->log ? board_log_line(board, __VA_ARGS__) : (void)0)
