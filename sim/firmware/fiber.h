/* A function that runs on a stack of its own, can pause, and cannot take the process down. */
#pragma once

#include "support/base.h"

#include <ucontext.h>

struct fiber {
    uint8_t *stack; /* its lowest address */
    size_t stack_size;
    void (*body)(struct fiber *fiber); /* never returns */
    int signal;                        /* the one that stopped it for good, or 0 */

    ucontext_t inside, outside;
    const void *outer_stack;
    size_t outer_stack_size;
};

bool fiber_create(struct fiber *fiber, struct error *error);
void fiber_destroy(struct fiber *fiber);
/* Abandons what it was doing. The next resume calls `body` on a zeroed stack. */
void fiber_restart(struct fiber *fiber, void (*body)(struct fiber *fiber));
void fiber_resume(struct fiber *fiber);
void fiber_pause(struct fiber *fiber);
/* For a signal handler: stops this thread's running fiber. Returns only if there is none. */
void fiber_abort(int signal);
bool fiber_is_running(void);
