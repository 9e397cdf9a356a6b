/* Builds sources written by a test and calls their main with no simulator behind it. */
#pragma once

#include "firmware/build/build.h"
#include "firmware/mcu/common/lcdsim_core.h"
#include "suite.h"

extern const struct target keil_or_sdcc, plain_16_bit, plain_32_bit;

struct workbench {
    struct firmware_spec spec;
    struct strings inputs;
    struct error error;
    struct core *core; /* after a run */
    uint32_t turns, endless_turns, nops;
    struct text assembly;
};

extern struct workbench workbench;

void workbench_use_compiler(int index); /* 0: the default; 1: clang, where it is installed */
void workbench_source(const char *path, const char *content);
char *workbench_build(const struct target *target);
int workbench_run(const struct target *target); /* returns what main does */
/* In the source, CHECK(condition) fails the test with its line. */
void workbench_check(const struct target *target, const char *source);
void workbench_expect_error(const struct target *target, const char *part);
