/* The machine's own clocks, in nanoseconds. No simulated result may depend on them. */
#pragma once

#include <stdint.h>
#include <time.h>

int64_t nanoseconds_of(struct timespec time);
int64_t wall_clock(void);     /* never goes back */
int64_t calendar_clock(void); /* as the times of files count */
