#include "board/board.h"

#include <stdarg.h>
#include <stdio.h>

static struct drive combined(struct drive a, struct drive b)
{
    return (struct drive){a.low | b.low, a.high | b.high, a.pull_up | b.pull_up,
                          a.pull_down | b.pull_down};
}

/* The shorter lists are drawn from that of all parts, and keep its order. */
static void relink(struct board *board)
{
    struct part **listener = &board->listeners, **driver = &board->drivers;
    for (struct part *part = board->parts; part; part = part->next) {
        if (part->on_change) {
            *listener = part;
            listener = &part->next_listener;
        }
        if (part->has_driven) {
            *driver = part;
            driver = &part->next_driver;
        }
    }
    *listener = *driver = NULL;
}

static struct drive sum_of_drives(const struct board *board, const struct part *except)
{
    struct drive sum = {.low = NET_GND, .high = NET_VCC};
    for (const struct part *part = board->drivers; part; part = part->next_driver)
        if (part != except)
            sum = combined(sum, part->drive);
    return sum;
}

static struct drive unless_forced(const struct board *board, struct drive drive)
{
    drive.low &= ~board->forced;
    drive.high &= ~board->forced;
    return drive;
}

static void choose_driver(struct board *board, struct part *part)
{
    if (!part->has_driven) {
        part->has_driven = true;
        relink(board);
    }
    board->driver = part;
    board->besides_driver = sum_of_drives(board, part);
}

/* Of the nets that a pull-up alone is raising, returns those that are not high yet. */
static net_mask still_rising(struct board *board, net_mask released)
{
    net_mask rising = 0;
    sim_time next = NEVER;
    for (net_mask rest = released; rest; rest &= rest - 1) {
        int index = __builtin_ctzll(rest);
        net_mask net = (net_mask)1 << index;
        if (!(board->rising & net))
            board->high_at[index] = board->now + board->rise_delay;
        if (board->high_at[index] > board->now) {
            rising |= net;
            next = MIN(next, board->high_at[index]);
        }
    }
    board->rising = rising;
    board_set_timer(&board->rise_timer, next);
    return rising;
}

static net_mask resolve(struct board *board)
{
    const struct drive *own = &board->driver->drive, *others = &board->besides_driver;
    struct drive sum = unless_forced(board, combined(*others, *own));
    board->uncontested = (own->low ^ own->high) & ~(others->low | others->high | board->forced);
    board->driven_before = board->driven;
    board->driven = sum.low | sum.high | sum.pull_up | sum.pull_down | board->forced;
    net_mask level = sum.high | sum.pull_up | ((board->bias | board->level) & ~board->driven);
    level = (level & ~sum.low & ~board->forced) | NET_VCC;
    if (board->slow)
        level &= ~still_rising(board, level & ~board->level & board->slow & ~sum.high);
    return level | board->forced_high;
}

void board_settle(struct board *board)
{
    board->unsettled = true;
    if (board->settling)
        return;
    while (board->unsettled) {
        board->unsettled = false;
        net_mask changed = resolve(board) ^ board->level;
        if (changed)
            board_announce(board, changed);
    }
    if (board->drive_watcher)
        board->drive_watcher->on_drive(board->drive_watcher);
}

static void settle_after_drive(struct part *part)
{
    if (part->board->driver != part)
        choose_driver(part->board, part);
    board_settle(part->board);
}

static void finish_rise(struct part *part)
{
    board_settle(part->board);
}

void board_init(struct board *board)
{
    *board = (struct board){
        .level = NET_VCC,
        .driven = NET_GND | NET_VCC,
        .next_timer = NEVER,
        .net_count = 2,
        .rise_timer = {.on_timer = finish_rise},
    };
    board_attach(board, &board->rise_timer);
    choose_driver(board, &board->rise_timer);
}

void board_free(struct board *board)
{
    findings_free(&board->findings);
}

net_mask board_add_net(struct board *board)
{
    return board->net_count < BOARD_NETS ? (net_mask)1 << board->net_count++ : 0;
}

static struct part **link_to(struct board *board, const struct part *part)
{
    struct part **link = &board->parts;
    while (*link != part)
        link = &(*link)->next;
    return link;
}

void board_attach(struct board *board, struct part *part)
{
    part->board = board;
    part->drive = (struct drive){0};
    part->timer = NEVER;
    part->has_driven = false;
    part->next = NULL;
    *link_to(board, NULL) = part;
    relink(board);
}

void board_detach(struct part *part)
{
    struct board *board = part->board;
    *link_to(board, part) = part->next;
    relink(board);
    choose_driver(board, &board->rise_timer);
    if (board->drive_watcher == part)
        board->drive_watcher = NULL;
    board_set_timer(part, NEVER);
    board_settle(board);
}

void board_add_bias(struct board *board, net_mask nets)
{
    board->bias |= nets;
    board_settle(board);
}

void board_drive(struct part *part, struct drive drive)
{
    part->drive = drive;
    settle_after_drive(part);
}

void board_output_resolving(struct part *part, net_mask nets, net_mask levels)
{
    part->drive.high = (part->drive.high & ~nets) | (nets & levels);
    part->drive.low = (part->drive.low & ~nets) | (nets & ~levels);
    settle_after_drive(part);
}

void board_open_drain(struct part *part, net_mask nets, bool low)
{
    net_mask pulled = low ? part->drive.low | nets : part->drive.low & ~nets;
    if (pulled != part->drive.low) {
        part->drive.low = pulled;
        settle_after_drive(part);
    }
}

void board_force(struct board *board, net_mask nets, net_mask levels)
{
    board->forced = nets;
    board->forced_high = nets & levels;
    board_settle(board);
}

struct drive board_drive_of_others(const struct part *part)
{
    const struct board *board = part->board;
    return unless_forced(board, part == board->driver ? board->besides_driver
                                                      : sum_of_drives(board, part));
}

net_mask board_sample(struct board *board, net_mask nets)
{
    for (struct part *part = board->drivers; part; part = part->next_driver)
        if (part->on_sample && ((part->drive.low | part->drive.high) & nets))
            part->on_sample(part);
    return board->level & nets;
}

static struct part *first_due(const struct board *board)
{
    struct part *first = board->parts;
    for (struct part *part = first->next; part; part = part->next)
        if (part->timer < first->timer)
            first = part;
    return first;
}

void board_set_timer(struct part *part, sim_time time)
{
    struct board *board = part->board;
    bool was_first = part->timer == board->next_timer;
    part->timer = time;
    if (time <= board->next_timer)
        board->next_timer = time;
    else if (was_first)
        board->next_timer = first_due(board)->timer;
}

void board_run_timers(struct board *board, sim_time until)
{
    while (board->next_timer <= until && board->next_timer != NEVER) {
        struct part *part = first_due(board);
        board->now = MAX(board->now, part->timer);
        board_set_timer(part, NEVER);
        part->on_timer(part);
    }
}

struct finding *board_report(struct board *board, enum rule rule, const void *subject)
{
    struct place place = {0};
    board_locate(board, &place);
    return findings_add(&board->findings, rule, subject, board->now, &place);
}

void board_log_line(struct board *board, const char *source, const char *format, ...)
{
    char line[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    board->log(board->log_context, board->now, source, line);
}
