/* A host works the pins by itself as time passes: firmware, for one. */
#pragma once

#include "board/board.h"
#include "support/text.h"

struct host {
    /* Runs until `board->now` is `until`, and never past it. Returns sooner once
     * `board->attention` is set, or on a fault. A host that has ended just lets time pass. */
    void (*run)(struct host *host, sim_time until);
    /* Gives the pins their reset levels, and starts afresh `delay` later. It is called once before
     * the first `run`. */
    void (*reset)(struct host *host, sim_time delay);
    /* The run is over. A host that was stuck at that moment may now set `fault`. May be NULL. */
    void (*finish)(struct host *host);
    /* Adds "file:line" for each frame that lies in the user's own files, innermost first. */
    void (*describe)(struct host *host, const struct place *place, struct strings *stack);
    void (*destroy)(struct host *host);

    bool ended;      /* it does nothing more until it is reset */
    char fault[512]; /* why it crashed or hung; empty while it has not */
    struct place fault_place;
};
