/* The calls that only let time pass. */
#include "replace.h"
#include "support/base.h"
#include "timeline.h"

#include <threads.h>
#include <unistd.h>

static int sleep_for(const struct timespec *length, struct timespec *left)
{
    if (!length)
        return -EFAULT;
    if (!timespec_valid(length))
        return -EINVAL;
    int64_t until = timeline_now() + timespec_to_ns(length);
    int result = timeline_sleep(until);
    int64_t early = until - timeline_now();
    if (result < 0 && left)
        *left = timespec_from_ns(MAX(early, 0));
    return result;
}

REPLACE(int, nanosleep, const struct timespec *length, struct timespec *left)
{
    return with_errno(sleep_for(length, left));
}

REPLACE(int, clock_nanosleep, clockid_t clock, int flags, const struct timespec *time,
        struct timespec *left)
{
    if (!timeline_drives(clock) || !time || !timespec_valid(time))
        return LIBC(clock_nanosleep)(clock, flags, time, left);
    if (flags & TIMER_ABSTIME)
        return -timeline_sleep(timeline_moment(clock, time));
    return -sleep_for(time, left);
}

REPLACE(int, usleep, useconds_t microseconds)
{
    return with_errno(timeline_sleep(timeline_now() + microseconds * MICROSECOND));
}

REPLACE(unsigned, sleep, unsigned seconds)
{
    struct timespec length = timespec_from_ns(seconds * SECOND), left = {0};
    with_errno(sleep_for(&length, &left));
    return (unsigned)left.tv_sec;
}

REPLACE(int, thrd_sleep, const struct timespec *length, struct timespec *left)
{
    int result = sleep_for(length, left);
    if (result == 0)
        return 0;
    return result == -EINTR ? -1 : -2;
}
