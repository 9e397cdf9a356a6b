/* Runs scenarios that tests write in place, with ' for JSON's double quote. */
#pragma once

#include "scenario/run.h"
#include "suite.h"

#define HD44780 "'display': 'hd44780-16x2'"
#define PCF2116 "'display': 'pcf2116-24x2'"
#define STEPS(head, steps) "{" head ", 'steps': [" steps "]}"

struct played {
    struct result result;
    struct screen screen; /* of the first display */
    char report[8192];    /* the findings and failures as text */
};

/* The scenario's file is "test.json". `main_c`, unless NULL, is saved beside it as "main.c". The
 * outcome lasts until the next call. */
const struct played *play_with(const char *json, const char *main_c,
                               const struct run_options *options);
const struct played *play(const char *json);

/* A scenario that passes without a finding, or if there is a `failure`, fails with those words. */
struct example {
    const char *json, *failure;
};

void assert_example(const struct example *example, const char *main_c);
