/* Watches the firmware's loops. One that comes round with all memory unchanged, and nothing
 * happening meanwhile, will do so until the board next acts: those turns need not be run. */
#pragma once

#include "firmware/image.h"
#include "firmware/machine.h"

/* The firmware at the head of a loop. */
struct turn {
    core_address site;
    const uint8_t *frame, *stack_top;
    bool endless;
    sim_time time;
    core_ticks fraction; /* of a nanosecond past `time` */
};

struct loops {
    struct turn last; /* of the watched loop; its `site` is 0 if there is none */
    uint8_t *memory;  /* as it was then */
    size_t capacity;
    unsigned patience, pause;

    /* Why the loop cannot end, if it cannot; since when; and until when that is known. */
    const char *hang;
    sim_time hung_since, hung_until;
    struct place hang_place;
};

void loops_reset(struct loops *loops, struct core *core);
/* Returns how long a turn takes if the loop is idle, else 0. */
core_ticks loops_look(struct loops *loops, struct machine *machine, const struct image *image,
                      struct turn turn);
void loops_skipped(struct loops *loops, core_ticks skipped);
/* At the end of a run: sets the fault if the firmware is stuck for good. */
void loops_judge(const struct loops *loops, struct machine *machine);
void loops_free(struct loops *loops);
