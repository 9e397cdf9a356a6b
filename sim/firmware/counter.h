/* A hardware timer that counts up. Nothing ticks: the count is worked out when asked for. */
#pragma once

#include "board/board.h"

struct counter {
    struct part part;
    uint32_t clock_hz;
    void (*on_overflow)(struct counter *counter); /* once, however many have passed unseen */
    void *owner;

    /* Call `counter_update` before reading or changing these, and `counter_schedule` after. */
    uint32_t divider; /* clocks to a count; 0 while stopped */
    uint32_t value;
    uint32_t modulus, reload; /* on reaching the first it goes on from the second */
    bool alarm;               /* the next overflow must be told at its instant */

    sim_time updated;
};

void counter_attach(struct counter *counter, struct board *board);
void counter_update(struct counter *counter);
void counter_schedule(struct counter *counter);
void counter_add(struct counter *counter, uint64_t counts); /* from a pin, say */

/* For a timer that keeps its own count and `part.on_timer`, and needs only the prescaled clock. */
uint64_t counter_take(struct counter *counter); /* the counts since the last call */
void counter_wake_after(struct counter *counter, uint64_t counts); /* from that call; 0 is never */
