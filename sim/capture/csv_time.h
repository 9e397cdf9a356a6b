/* The numbers and dates of a time column, read without floating point. */
#pragma once

#include "board/sim_time.h"
#include "support/base.h"

/* The value is `whole` plus `trillionths`, which is never negative. */
struct decimal {
    int64_t whole, trillionths;
};

/* Reads "-1.5", "0,25" or "2.5E-06", times ten to the power `shift`. */
bool decimal_parse(const char *text, int shift, struct decimal *value);
/* Reads an ISO 8601 date and time as seconds. */
bool decimal_parse_date(const char *text, struct decimal *seconds);
int decimal_compare(struct decimal a, struct decimal b);
/* False if they are decades apart. */
bool decimal_elapsed(struct decimal from_seconds, struct decimal to_seconds, sim_time *elapsed);

/* Finds the lowest of the usual sample rates at which all intervals are whole samples. */
struct rate_estimate {
    uint32_t misfits[5]; /* for each decade from 10 kHz, a bit for each rate */
    size_t intervals;
};

void rate_estimate_add(struct rate_estimate *estimate, sim_time interval);
double rate_estimate_hz(const struct rate_estimate *estimate); /* 0 if none fits */
