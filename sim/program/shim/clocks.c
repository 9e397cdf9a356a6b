/* The calls that tell the time. */
#include "replace.h"
#include "timeline.h"

#include <sys/time.h>

static struct timespec reading(clockid_t clock)
{
    return timespec_from_ns(timeline_at_power_on(clock) + timeline_watch());
}

REPLACE(int, clock_gettime, clockid_t clock, struct timespec *time)
{
    if (!timeline_drives(clock) || !time)
        return LIBC(clock_gettime)(clock, time);
    *time = reading(clock);
    return 0;
}

REPLACE(int, gettimeofday, struct timeval *time, struct timezone *zone)
{
    struct timespec now = reading(CLOCK_REALTIME);
    if (time)
        *time = (struct timeval){now.tv_sec, (suseconds_t)(now.tv_nsec / MICROSECOND)};
    if (zone)
        *zone = (struct timezone){0};
    return 0;
}

REPLACE(time_t, time, time_t *copy)
{
    time_t now = reading(CLOCK_REALTIME).tv_sec;
    if (copy)
        *copy = now;
    return now;
}

REPLACE(int, timespec_get, struct timespec *time, int base)
{
    if (base != TIME_UTC)
        return LIBC(timespec_get)(time, base);
    *time = reading(CLOCK_REALTIME);
    return base;
}
