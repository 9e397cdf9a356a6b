/* What the hooks inside a built firmware share with the simulator that loads it. */
#pragma once

#define CORE_IO_SIZE 0x20000
#define CORE_LATCH_COUNT 0x10000
#define CORE_BIT_COUNT 0x1000
#define CORE_CALL_DEPTH 1024
#define CORE_TICKS_PER_NS 1024

/* The host compiler's own names: <stdint.h> here may be the target's. */
typedef __INT64_TYPE__ core_ticks;
typedef __UINTPTR_TYPE__ core_address;

struct machine;

struct core_costs {
    core_ticks cycle; /* one instruction cycle: a NOP */
    core_ticks block; /* a basic block */
    core_ticks turn;  /* testing and jumping back, once round a loop that has no price of its own */
    core_ticks call;  /* a call and its return */
    core_ticks memory; /* each byte of a variable that is not a plain local */
    core_ticks io;     /* an access to a register */
};

struct core_services {
    /* The budget is spent. Interrupts are taken only between statements. */
    void (*catch_up)(struct machine *machine, _Bool between_statements);
    /* These come before the access; `offset` counts from `io`. */
    void (*load)(struct machine *machine, core_address offset, core_address size);
    void (*store)(struct machine *machine, core_address offset, core_address size);
    void (*turn)(struct machine *machine, const void *frame, _Bool endless);
    void (*stray)(struct machine *machine, core_address address, _Bool store);
    void (*overflow)(struct machine *machine);
    void (*assembly)(struct machine *machine, const char *text);
    /* Returns whether the loop is taken to be deleted. */
    _Bool (*empty_loop)(struct machine *machine);
    void (*print)(struct machine *machine, unsigned char byte);
};

struct core {
    unsigned char io[CORE_IO_SIZE];
    unsigned char latches[CORE_LATCH_COUNT];
    unsigned char bits[CORE_BIT_COUNT];

    core_ticks budget; /* how long the firmware may run before the simulator must catch up */
    struct core_costs costs;
    unsigned prepaid_blocks;
    unsigned free_turns; /* left to the empty loop that runs */
    unsigned touches;    /* counts accesses and library calls */

    /* `turn` is called when the count runs out, and for loops in this frame or outside it. */
    unsigned turns_unwatched;
    core_address watched_frame;

    core_address image, image_size, stack, stack_size;
    core_address stack_limit;

    struct machine *machine;
    const struct core_services *services;
    const void *platform; /* the calls that a platform offers to its own target code */

    core_address pc; /* just after the latest hook */
    unsigned depth;
    core_address callers[CORE_CALL_DEPTH];
};

/* Reserved names, so that they cannot meet the firmware's. */
// NOLINTBEGIN(bugprone-reserved-identifier)
extern __attribute__((visibility("hidden"))) struct core __lcdsim_core;

#define CORE_CALLER ((core_address)__builtin_return_address(0))

/* Opens a function of a platform's library: charges for it and notes the line that called it. */
void __lcdsim_enter(core_address caller, unsigned cycles);
void __lcdsim_endless_loop(void); /* see lcdsim_target.h */
// NOLINTEND(bugprone-reserved-identifier)
