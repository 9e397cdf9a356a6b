/* An lcdsim that keeps running while the test talks to it. */
#pragma once

#include "app/program.h"

#include <sys/types.h>

enum child_output { ON_A_PIPE, ON_A_TERMINAL };

struct child {
    pid_t id;
    int line;           /* our end of its pipe or terminal */
    struct text output; /* both streams */
    size_t seen;        /* up to the end of what was last awaited */
};

void child_start(struct child *child, enum child_output output, const char *const *arguments);
#define START(child, output, ...)                                                                  \
    child_start(child, output, (const char *const[]){__VA_ARGS__, NULL})

/* Reads on until the text comes, after what was last awaited. */
void child_await(struct child *child, const char *text);
void child_type(const struct child *child, const char *keys);
bool child_terminal_is_cooked(const struct child *child);
/* Reads to the end. Returns the exit status, or 128 plus the signal. */
int child_wait(struct child *child);
void child_free(struct child *child);
