/* Holds a run to the wall clock at a chosen speed, and says when the window is due its turn. */
#pragma once

#include "app/live.h"

enum { SLOWEST_SPEED = -12, FASTEST_SPEED = 6 };

/* A zeroed one is ready, at real time. */
struct window_clock {
    int32_t speed; /* as a power of two */
    bool paused;
    uint32_t steps; /* transfers still to let through while paused */
    bool lags;      /* the simulation has not kept up of late */

    struct pace pace;
    sim_time simulated;                  /* at the latest call */
    sim_time played;                     /* the same, in the wall time that it should have taken */
    sim_time frame_played, frame_wall;   /* at the latest frame */
    sim_time sample_played, sample_wall; /* where the measure of `lags` began */
};

/* The simulated time that the host may have before it is asked again. */
sim_time clock_turn(const struct window_clock *clock);
/* Moves on to `now`, and tells whether a frame is due. */
bool clock_advance(struct window_clock *clock, sim_time now);
int32_t clock_wait(struct window_clock *clock); /* milliseconds until the run may go on */
void clock_begin_frame(struct window_clock *clock);

static inline bool clock_is_stopped(const struct window_clock *clock)
{
    return clock->paused && clock->steps == 0;
}
