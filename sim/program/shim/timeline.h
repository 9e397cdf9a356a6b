/* Simulated time as the program meets it, in nanoseconds since power-on. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <time.h>

#define MICROSECOND INT64_C(1000)
#define MILLISECOND INT64_C(1000000)
#define SECOND INT64_C(1000000000)

int64_t timeline_now(void);
/* The same for the program's own readings: a thread that does nothing else lets time pass. */
int64_t timeline_watch(void);
void timeline_note_activity(void);

/* False for clocks of processor time, which stay real. */
bool timeline_drives(clockid_t clock);
int64_t timeline_at_power_on(clockid_t clock);
/* The moment at which `clock` shows `reading`. */
int64_t timeline_moment(clockid_t clock, const struct timespec *reading);

/* 0, or -EINTR after a signal handler. */
int timeline_sleep(int64_t until);

/* Waits up to `patience` of real time for something outside the simulation; 0 if it did not come.
 */
typedef int timeline_attempt(void *context, int64_t patience);
/* Attempts and sleeps by turns. Yields the first result other than 0, or 0 at the deadline, or -1
 * with errno set to EINTR. */
int timeline_wait(int64_t deadline, timeline_attempt *attempt, void *context);

bool timespec_valid(const struct timespec *time);
int64_t timespec_to_ns(const struct timespec *time); /* saturates at about a century */
struct timespec timespec_from_ns(int64_t ns);
int64_t real_time(clockid_t clock);
