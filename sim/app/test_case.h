/* One scenario under `lcdsim test`, and what became of it. */
#pragma once

#include "app/commands.h"

#include <stdio.h>

struct test_case {
    const char *path;
    char *image_prefix;
    enum status status;
    char *description;     /* empty if it has none */
    char *reason;          /* one line; empty if it passed */
    struct text output;    /* what `run --headless` would print */
    struct strings images; /* IMAGE_COUNT paths for each failure that left any; some are empty */
    size_t goldens_written;
    struct text notes; /* about those */
    sim_time duration; /* by the wall clock */
};

struct test_suite {
    struct strings paths;
    struct test_case *cases; /* in order of path */
    size_t count, passed, bad_inputs;
};

/* Fails when a path cannot be searched or there is no scenario. Free the suite even then. */
bool test_suite_find(struct test_suite *suite, const struct request *request, struct error *error);
/* Runs each case in a process of its own. Fails only when one cannot be started. */
bool test_suite_run(struct test_suite *suite, const struct request *request, struct error *error);
void test_suite_free(struct test_suite *suite);

/* In the case's process: prints the report, and writes the rest of the outcome to `record`. */
void test_case_perform(const struct test_case *test, const struct request *request, FILE *record);
/* Reads what that process left. `mishap` says how it ended, or is NULL if it ended well. */
void test_case_collect(struct test_case *test, FILE *output, FILE *record, const char *mishap);
