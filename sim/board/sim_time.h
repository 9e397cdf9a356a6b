/* Simulated time, in nanoseconds since the board was first powered. */
#pragma once

#include <stdint.h>

typedef int64_t sim_time;

#define MICROSECONDS(n) ((sim_time)(n)*1000)
#define MILLISECONDS(n) ((sim_time)(n)*1000000)
#define SECONDS(n) ((sim_time)(n)*1000000000)
/* Far enough from the ends of the type that sums and differences cannot overflow. */
#define NEVER (INT64_MAX / 4)
#define LONG_AGO (-NEVER)

/* Returned by value, so that `time_words(t).text` can stand in an argument list. */
struct words {
    char text[48];
};

struct words time_words(sim_time time); /* "1.52 ms" */
struct words rate_words(double hertz);  /* "270 kHz" */
