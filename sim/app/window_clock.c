#include "app/window_clock.h"

#include "support/clocks.h"

/* Short enough that firmware a hundred times slower than real time leaves the window lively. */
#define LONGEST_TURN MICROSECONDS(500)
#define LAG_SAMPLE SECONDS(1)

/* A step may have a long delay to get through, so it is never in slow motion. */
static sim_time at_speed(const struct window_clock *clock, sim_time time, int32_t sign)
{
    int32_t power = sign * (clock->steps > 0 ? MAX(clock->speed, 0) : clock->speed);
    return power >= 0 ? time << power : time >> -power;
}

sim_time clock_turn(const struct window_clock *clock)
{
    return MIN(LONGEST_TURN, at_speed(clock, LIVE_FRAME, 1));
}

bool clock_advance(struct window_clock *clock, sim_time now)
{
    sim_time passed = now - clock->simulated;
    clock->simulated = now;
    clock->played += at_speed(clock, passed, -1);
    /* A call before its time is one of the run's ends, or a transfer that a step waits for. */
    return passed < clock_turn(clock) || clock->played - clock->frame_played >= LIVE_FRAME ||
           wall_clock() - clock->frame_wall >= 2 * LIVE_FRAME;
}

int32_t clock_wait(struct window_clock *clock)
{
    return pace_wait(&clock->pace, clock->played);
}

void clock_begin_frame(struct window_clock *clock)
{
    clock->frame_played = clock->played;
    clock->frame_wall = wall_clock();
    sim_time taken = clock->frame_wall - clock->sample_wall;
    bool measured = !clock->paused && clock->sample_wall > 0;
    if (measured && taken < LAG_SAMPLE)
        return;
    clock->lags = measured && clock->played - clock->sample_played < taken * 3 / 4;
    clock->sample_played = clock->played;
    clock->sample_wall = clock->frame_wall;
}
