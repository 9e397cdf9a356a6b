#include "firmware/loops.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    PATIENCE = 3,          /* turns that get somewhere, before a loop is left alone */
    SHORTEST_PAUSE = 16,   /* turns until the next look; it doubles while looks find nothing */
    LONGEST_PAUSE = 16384, /* and how many turns of inner loops a watched one may hold */
    EVENTS_IN_A_POLL = 12, /* reading a busy flag in two nibbles takes fewer */
};

/* No display is busy for as long, even at power-up. */
#define HANG_TIME MILLISECONDS(100)
#define LONGEST_TURN SECONDS(1000000)

void loops_reset(struct loops *loops, struct core *core)
{
    loops->last.site = 0;
    loops->hang = NULL;
    loops->patience = PATIENCE;
    core->turns_unwatched = loops->pause = SHORTEST_PAUSE;
    core->watched_frame = UINTPTR_MAX;
}

/* Brings a part of the copy up to date, and returns whether it already was. */
static bool keep(struct loops *loops, size_t *offset, const uint8_t *bytes, size_t size)
{
    size_t end = *offset + size;
    if (end > loops->capacity) {
        loops->memory = reallocate(loops->memory, end, 1);
        memset(loops->memory + loops->capacity, 0, end - loops->capacity);
        loops->capacity = end;
    }
    uint8_t *copy = loops->memory + *offset;
    *offset = end;
    if (memcmp(copy, bytes, size) == 0)
        return true;
    memcpy(copy, bytes, size);
    return false;
}

static bool keep_memory(struct loops *loops, const struct image *image, const struct turn *turn)
{
    size_t offset = 0;
    bool same = true;
    for (size_t i = 0; i < image->region_count; i++)
        same &= keep(loops, &offset, image->regions[i].start, image->regions[i].size);
    return keep(loops, &offset, turn->frame, (size_t)(turn->stack_top - turn->frame)) && same;
}

/* For a loop with a condition, whose memory a turn left unchanged. NULL if it may yet end, as a
 * wait for a button or a timer may. */
static const char *reason_for_hang(struct machine *machine)
{
    const struct activity *did = &machine->activity;
    const struct mcu_model *mcu = machine->mcu;
    if (did->events > 0)
        return did->read_display && did->events <= EVENTS_IN_A_POLL
                   ? "polls the display, which never gives the answer it waits for; check that "
                     "RW and the data lines are wired as the code expects"
                   : NULL;
    if (did->read_pins)
        return did->read_only_display ? "waits for a line of the display that never changes" : NULL;
    const char *missing =
        did->read_register && mcu->unmodelled ? mcu->unmodelled(did->last_read) : NULL;
    if (missing)
        machine_lacks(machine, missing, "the firmware waits for it here, and gets no further");
    if (missing || (mcu->can_wake && mcu->can_wake(machine)))
        return NULL;
    return did->read_register
               ? "waits for a flag, and no timer or peripheral runs that could set it"
               : "changes nothing, and no interrupt can come to end it";
}

static void note_hang(struct loops *loops, struct machine *machine, const struct turn *turn,
                      const char *hang)
{
    if (hang && !loops->hang) {
        loops->hung_since = loops->last.time;
        board_locate(machine->board, &loops->hang_place);
    }
    loops->hang = hang;
    loops->hung_until = turn->time + 2 * (turn->time - loops->last.time + 1);
}

/* This loop gets somewhere, but the one that it is part of may not. */
static void look_further_out(struct loops *loops, struct core *core)
{
    core->watched_frame = (core_address)loops->last.frame + 1;
    core->turns_unwatched = loops->pause = MIN(loops->pause * 2, LONGEST_PAUSE);
    loops->last.site = 0;
    loops->patience = PATIENCE;
}

core_ticks loops_look(struct loops *loops, struct machine *machine, const struct image *image,
                      struct turn turn)
{
    const struct turn *last = &loops->last;
    bool same = keep_memory(loops, image, &turn) && turn.site == last->site &&
                turn.frame == last->frame && turn.time - last->time < LONGEST_TURN;
    core_ticks period = 0;
    if (same && machine->activity.events == 0)
        period = (turn.time - last->time) * CORE_TICKS_PER_NS + turn.fraction - last->fraction;
    note_hang(loops, machine, &turn, same && !turn.endless ? reason_for_hang(machine) : NULL);

    machine->activity = (struct activity){0};
    loops->last = turn;
    image->core->watched_frame = (core_address)turn.frame;
    image->core->turns_unwatched = LONGEST_PAUSE;
    if (period > 0)
        loops->pause = SHORTEST_PAUSE;
    if (period > 0 || loops->hang)
        loops->patience = PATIENCE;
    else if (--loops->patience == 0)
        look_further_out(loops, image->core);
    return period;
}

void loops_skipped(struct loops *loops, core_ticks skipped)
{
    core_ticks ticks = loops->last.fraction + skipped;
    loops->last.time += ticks / CORE_TICKS_PER_NS;
    loops->last.fraction = ticks % CORE_TICKS_PER_NS;
    loops->hung_until += ticks / CORE_TICKS_PER_NS;
}

void loops_judge(const struct loops *loops, struct machine *machine)
{
    sim_time now = machine->board->now;
    if (!loops->hang || now > loops->hung_until || now - loops->hung_since < HANG_TIME)
        return;
    snprintf(machine->host.fault, sizeof machine->host.fault, "the firmware hung: this loop %s",
             loops->hang);
    machine->host.fault_place = loops->hang_place;
}

void loops_free(struct loops *loops)
{
    free(loops->memory);
}
