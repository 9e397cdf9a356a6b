/* Loads scenarios for the reader's tests. In `json`, ` stands for a double quote. */
#pragma once

#include "scenario/scenario.h"
#include "suite.h"

#define FLAGS(...) ((const struct setting[]){__VA_ARGS__, {0}})
#define WITH_STEPS(steps) "{`display`: `hd44780-16x2`, `steps`: [" steps "]}"
#define WITH_DISPLAY(keys) "{`display`: {" keys "}}"

struct refusal {
    const char *json, *words;
};

/* Gives each test an empty project/src/timer.c. */
void use_project_folder(TCase *tests);

/* These save project/s.json, unless `json` is NULL. The result lasts until the next call. */
const struct scenario *accepted_bytes(const char *bytes, size_t length);
const struct scenario *accepted(const char *json, const struct setting *flags);
void assert_refused_bytes(const char *bytes, size_t length, const char *words);
void assert_refused(const char *json, const struct setting *flags, const char *words);

/* It lasts until the next step is asked for, or the next scenario. */
const struct step *step_at(const struct scenario *scenario, size_t index);

void assert_bytes(struct bytes actual, const char *expected, size_t count);
