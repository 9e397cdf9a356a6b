/* Timed waits between threads. Their deadlines come from the simulated clocks, so the kernel would
 * take them to be long past. */
#include "replace.h"
#include "timeline.h"

#include <pthread.h>
#include <semaphore.h>

/* Where libc has two generations of condition variables, a plain search may find the older. */
#define LIBC_CONDITION(name) LOOKED_UP(name, find_condition_function(#name))

enum { TALLIES = 1021 };

struct condition_wait {
    pthread_cond_t *condition;
    pthread_mutex_t *mutex;
    unsigned signals;
};

/* Counts signals, which a thread would otherwise miss while it sleeps in simulated time. Conditions
 * that share a tally cause each other a spurious wake-up, as POSIX allows. */
static _Atomic unsigned *tally(const pthread_cond_t *condition)
{
    static _Atomic unsigned tallies[TALLIES];
    return &tallies[(uintptr_t)condition % TALLIES];
}

static void *find_condition_function(const char *name)
{
    void *function = dlvsym(RTLD_NEXT, name, "GLIBC_2.3.2");
    return function ? function : dlsym(RTLD_NEXT, name);
}

static struct timespec real_deadline(int64_t patience)
{
    return timespec_from_ns(real_time(CLOCK_MONOTONIC) + patience);
}

/* For pthread's calls, which signals do not interrupt. Attempts yield 1 more than their errno. */
static int wait_through_signals(int64_t deadline, timeline_attempt *attempt, void *context)
{
    int result;
    do
        result = timeline_wait(deadline, attempt, context);
    while (result < 0);
    return result == 0 ? ETIMEDOUT : result - 1;
}

static int outcome(int error)
{
    return error == ETIMEDOUT ? 0 : error + 1;
}

static int try_semaphore(void *semaphore, int64_t patience)
{
    struct timespec until = real_deadline(patience);
    if (LIBC(sem_clockwait)(semaphore, CLOCK_MONOTONIC, &until) == 0)
        return 1;
    return errno == ETIMEDOUT ? 0 : -1;
}

REPLACE(int, sem_clockwait, sem_t *semaphore, clockid_t clock, const struct timespec *until)
{
    if (!timeline_drives(clock) || !timespec_valid(until))
        return LIBC(sem_clockwait)(semaphore, clock, until);
    int result = timeline_wait(timeline_moment(clock, until), try_semaphore, semaphore);
    if (result == 0)
        errno = ETIMEDOUT;
    return result > 0 ? 0 : -1;
}

REPLACE(int, sem_timedwait, sem_t *semaphore, const struct timespec *until)
{
    return replaced_sem_clockwait(semaphore, CLOCK_REALTIME, until);
}

static int try_mutex(void *mutex, int64_t patience)
{
    struct timespec until = real_deadline(patience);
    return outcome(LIBC(pthread_mutex_clocklock)(mutex, CLOCK_MONOTONIC, &until));
}

REPLACE(int, pthread_mutex_clocklock, pthread_mutex_t *mutex, clockid_t clock,
        const struct timespec *until)
{
    if (!timeline_drives(clock) || !timespec_valid(until))
        return LIBC(pthread_mutex_clocklock)(mutex, clock, until);
    return wait_through_signals(timeline_moment(clock, until), try_mutex, mutex);
}

REPLACE(int, pthread_mutex_timedlock, pthread_mutex_t *mutex, const struct timespec *until)
{
    return replaced_pthread_mutex_clocklock(mutex, CLOCK_REALTIME, until);
}

REPLACE(int, pthread_cond_signal, pthread_cond_t *condition)
{
    ++*tally(condition);
    return LIBC_CONDITION(pthread_cond_signal)(condition);
}

REPLACE(int, pthread_cond_broadcast, pthread_cond_t *condition)
{
    ++*tally(condition);
    return LIBC_CONDITION(pthread_cond_broadcast)(condition);
}

static int try_condition(void *context, int64_t patience)
{
    const struct condition_wait *wait = context;
    struct timespec until = real_deadline(patience);
    int error = pthread_mutex_lock(wait->mutex);
    if (error == 0 && *tally(wait->condition) == wait->signals)
        error = LIBC(pthread_cond_clockwait)(wait->condition, wait->mutex, CLOCK_MONOTONIC, &until);
    pthread_mutex_unlock(wait->mutex);
    return outcome(error);
}

REPLACE(int, pthread_cond_clockwait, pthread_cond_t *condition, pthread_mutex_t *mutex,
        clockid_t clock, const struct timespec *until)
{
    if (!timeline_drives(clock) || !timespec_valid(until))
        return LIBC(pthread_cond_clockwait)(condition, mutex, clock, until);
    struct condition_wait wait = {condition, mutex, *tally(condition)};
    int error = pthread_mutex_unlock(mutex);
    if (error)
        return error;
    error = wait_through_signals(timeline_moment(clock, until), try_condition, &wait);
    pthread_mutex_lock(mutex);
    return error;
}

/* A condition cannot be asked for its clock, but the two read decades apart. */
REPLACE(int, pthread_cond_timedwait, pthread_cond_t *condition, pthread_mutex_t *mutex,
        const struct timespec *until)
{
    bool date = timespec_to_ns(until) > timeline_at_power_on(CLOCK_REALTIME) / 2;
    return replaced_pthread_cond_clockwait(condition, mutex,
                                           date ? CLOCK_REALTIME : CLOCK_MONOTONIC, until);
}
