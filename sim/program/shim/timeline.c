#include "timeline.h"

#include "connection.h"
#include "program/protocol.h"
#include "replace.h"
#include "support/base.h"

#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#define FIXED_DATE (1704067200 * SECOND) /* 2024-01-01 00:00:00 UTC */
#define MOST_SECONDS INT64_C(4000000000)
#define FIRST_PATIENCE MILLISECOND
#define LATER_PATIENCE (100 * MICROSECOND)
#define LONGEST_SLICE (10 * MILLISECOND)

enum { READINGS_PER_STEP = 16, STEPS_PER_SPIN = 32 };

static const struct program_clock *shared;
static int64_t date_at_power_on;
static _Atomic int64_t slept_alone; /* keeps the clocks going once lcdsim is gone */
static _Thread_local struct {
    unsigned readings;
    int64_t length;
} spin;

bool timespec_valid(const struct timespec *time)
{
    return time->tv_sec >= 0 && time->tv_nsec >= 0 && time->tv_nsec < SECOND;
}

int64_t timespec_to_ns(const struct timespec *time)
{
    return MAX(MIN(time->tv_sec, MOST_SECONDS), -1) * SECOND + time->tv_nsec;
}

struct timespec timespec_from_ns(int64_t ns)
{
    return (struct timespec){(time_t)(ns / SECOND), (long)(ns % SECOND)};
}

int64_t real_time(clockid_t clock)
{
    struct timespec time = {0};
    LIBC(clock_gettime)(clock, &time);
    return timespec_to_ns(&time);
}

static int64_t elapsed(void)
{
    return shared ? shared->now_ns + slept_alone : real_time(CLOCK_MONOTONIC);
}

static void prepare(void)
{
    int error = errno;
    const char *path = getenv(PROGRAM_CLOCK_VARIABLE);
    int fd = path ? LIBC(open)(path, O_RDONLY | O_CLOEXEC) : -1;
    if (fd >= 0) {
        void *mapped = mmap(NULL, sizeof *shared, PROT_READ, MAP_SHARED, fd, 0);
        shared = mapped == MAP_FAILED ? NULL : mapped;
        close(fd);
    }
    bool fixed = shared && !getenv("LCDSIM_REAL_DATE");
    date_at_power_on = fixed ? FIXED_DATE : real_time(CLOCK_REALTIME) - elapsed();
    errno = error;
}

__attribute__((constructor)) static void prepare_once(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, prepare);
}

int64_t timeline_now(void)
{
    prepare_once();
    return elapsed();
}

static bool tells_date(clockid_t clock)
{
    return clock == CLOCK_REALTIME || clock == CLOCK_REALTIME_COARSE ||
           clock == CLOCK_REALTIME_ALARM || clock == CLOCK_TAI;
}

bool timeline_drives(clockid_t clock)
{
    return tells_date(clock) || clock == CLOCK_MONOTONIC || clock == CLOCK_MONOTONIC_RAW ||
           clock == CLOCK_MONOTONIC_COARSE || clock == CLOCK_BOOTTIME ||
           clock == CLOCK_BOOTTIME_ALARM;
}

int64_t timeline_at_power_on(clockid_t clock)
{
    prepare_once();
    return tells_date(clock) ? date_at_power_on : 0;
}

int64_t timeline_moment(clockid_t clock, const struct timespec *reading)
{
    return timespec_to_ns(reading) - timeline_at_power_on(clock);
}

static int sleep_alone(int64_t until)
{
    int64_t length = MAX(until - elapsed(), 0);
    struct timespec wanted = timespec_from_ns(length), left = {0};
    int result = LIBC(nanosleep)(&wanted, &left) == 0 ? 0 : -EINTR;
    slept_alone += length - timespec_to_ns(&left);
    return result;
}

static int pass_time(int64_t until)
{
    if (until <= timeline_now())
        return 0;
    int error = errno;
    int result = shared ? connection_sleep(until) : -ESHUTDOWN;
    if (result < 0 && result != -EINTR)
        result = sleep_alone(until);
    errno = error;
    return result;
}

void timeline_note_activity(void)
{
    spin.readings = 0;
    spin.length = 0;
}

/* Linux wakes a sleeper 50 µs late by default. Programs that sleep "to the next second" in floating
 * point count on it. */
int timeline_sleep(int64_t until)
{
    if (until <= timeline_now())
        return pass_time(until);
    timeline_note_activity();
    return pass_time(until + MIN(50 * MICROSECOND, INT64_MAX - until));
}

/* Steps grow with the spin, so that a short one ends on time and a long one ends soon. */
int64_t timeline_watch(void)
{
    if (++spin.readings % READINGS_PER_STEP == 0) {
        int64_t step = MIN(MAX(spin.length / STEPS_PER_SPIN, MICROSECOND), MILLISECOND);
        spin.length += step;
        pass_time(timeline_now() + step);
    }
    return timeline_now();
}

int timeline_wait(int64_t deadline, timeline_attempt *attempt, void *context)
{
    int64_t patience = FIRST_PATIENCE;
    for (int64_t slice = MILLISECOND;; slice = MIN(2 * slice, LONGEST_SLICE)) {
        int64_t left = MAX(deadline - timeline_now(), 0);
        int result = attempt(context, MIN(patience, left));
        if (result != 0 || left == 0)
            return result;
        int64_t slice_end = timeline_now() + slice;
        if (timeline_sleep(MIN(slice_end, deadline)) < 0)
            return with_errno(-EINTR);
        patience = LATER_PATIENCE;
    }
}
