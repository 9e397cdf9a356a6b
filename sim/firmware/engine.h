/* Built firmware, and the engine that keeps its time in step with the board's. */
#pragma once

#include "firmware/fiber.h"
#include "firmware/loops.h"

struct firmware {
    struct machine machine;
    struct image image;
    struct fiber fiber;
    struct loops loops;
    struct core *core;
    bool deletes_empty_loops;

    sim_time until;                    /* where this `run` ends */
    sim_time deadline;                 /* the firmware's time when its budget is 0 */
    core_ticks fraction;               /* how far the firmware is past `board->now` */
    size_t stored_offset, stored_size; /* a store that is announced and not yet acted on */
    const uint8_t *stack_top;          /* of main, or of the interrupt handler that runs */
    unsigned outermost_call;           /* likewise, in `core->callers` */
};

static inline struct firmware *firmware_of(struct machine *machine)
{
    return CONTAINER_OF(machine, struct firmware, machine);
}

/* Puts the firmware back before its constructors. Resuming its fiber runs it up to `until`. */
void engine_restart(struct firmware *firmware);

extern const struct engine firmware_engine;
