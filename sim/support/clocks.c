#include "support/clocks.h"

int64_t nanoseconds_of(struct timespec time)
{
    return (int64_t)time.tv_sec * 1000000000 + time.tv_nsec;
}

static int64_t read_clock(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return nanoseconds_of(now);
}

int64_t wall_clock(void)
{
    return read_clock(CLOCK_MONOTONIC);
}

int64_t calendar_clock(void)
{
    return read_clock(CLOCK_REALTIME);
}
