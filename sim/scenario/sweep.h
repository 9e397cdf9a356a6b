/* Repeats a run with an MCU reset after each of its first strobes. */
#pragma once

#include "scenario/run.h"

struct sweep_failure {
    uint32_t strobe; /* from 1 */
    sim_time time;   /* of the reset */
    char *message;
};

struct sweep {
    uint32_t tried; /* fewer than asked for if the run has no more strobes */
    struct sweep_failure *failures;
    size_t failure_count;
};

/* `plain` is the finished run without a reset, and `options` are those it had. */
bool sweep_perform(struct sweep *sweep, const struct run *plain, const struct run_options *options,
                   uint32_t strobes, struct error *error);
void sweep_free(struct sweep *sweep);
