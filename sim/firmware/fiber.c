#include "firmware/fiber.h"

#include <errno.h>
#include <string.h>
#include <sys/mman.h>

/* Above the first frame there is room for an array that is read past its end. */
enum { STACK_SIZE = 2 << 20, HEADROOM = 64 << 10, GUARD_SIZE = 1 << 20 };

/* AddressSanitizer must be told of other stacks. These are NULL in a program without it. */
// NOLINTBEGIN(bugprone-reserved-identifier)
#define OPTIONAL __attribute__((weak, visibility("default")))
OPTIONAL void __sanitizer_start_switch_fiber(void **saved, const void *stack, size_t size);
OPTIONAL void __sanitizer_finish_switch_fiber(void *saved, const void **stack, size_t *size);
OPTIONAL void __asan_unpoison_memory_region(const volatile void *start, size_t size);
// NOLINTEND(bugprone-reserved-identifier)

static _Thread_local struct fiber *running;

static void announce_switch(void **saved, const void *stack, size_t size)
{
    if (__sanitizer_start_switch_fiber)
        __sanitizer_start_switch_fiber(saved, stack, size);
}

static void confirm_switch(void *saved, const void **stack, size_t *size)
{
    if (__sanitizer_finish_switch_fiber)
        __sanitizer_finish_switch_fiber(saved, stack, size);
}

static void forget_frames(struct fiber *fiber)
{
    if (__asan_unpoison_memory_region)
        __asan_unpoison_memory_region(fiber->stack, fiber->stack_size);
}

/* This is swapcontext, which AddressSanitizer would print a warning about. */
__attribute__((noinline, no_sanitize_address)) static void swap(ucontext_t *from, ucontext_t *to)
{
    volatile bool returned = false;
    getcontext(from);
    if (!returned) {
        returned = true; // NOLINT(clang-analyzer-deadcode.DeadStores)
        setcontext(to);
    }
}

bool fiber_create(struct fiber *fiber, struct error *error)
{
    uint8_t *memory = mmap(NULL, STACK_SIZE + 2 * GUARD_SIZE, PROT_NONE,
                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK, -1, 0);
    if (memory != MAP_FAILED) {
        *fiber = (struct fiber){.stack = memory + GUARD_SIZE, .stack_size = STACK_SIZE};
        if (mprotect(fiber->stack, STACK_SIZE, PROT_READ | PROT_WRITE) == 0)
            return true;
        fiber_destroy(fiber);
    }
    return FAIL(error, "cannot make a stack for the firmware: %s", strerror(errno));
}

void fiber_destroy(struct fiber *fiber)
{
    forget_frames(fiber);
    munmap(fiber->stack - GUARD_SIZE, STACK_SIZE + 2 * GUARD_SIZE);
}

static void begin(void)
{
    confirm_switch(NULL, &running->outer_stack, &running->outer_stack_size);
    running->body(running);
}

void fiber_restart(struct fiber *fiber, void (*body)(struct fiber *fiber))
{
    forget_frames(fiber);
    madvise(fiber->stack, fiber->stack_size, MADV_DONTNEED);
    fiber->body = body;
    fiber->signal = 0;
    getcontext(&fiber->inside);
    fiber->inside.uc_stack = (stack_t){.ss_sp = fiber->stack, .ss_size = STACK_SIZE - HEADROOM};
    fiber->inside.uc_link = NULL;
    makecontext(&fiber->inside, begin, 0);
}

void fiber_resume(struct fiber *fiber)
{
    struct fiber *outer = running;
    void *saved = NULL;
    running = fiber;
    announce_switch(&saved, fiber->stack, fiber->stack_size);
    swap(&fiber->outside, &fiber->inside);
    confirm_switch(saved, NULL, NULL);
    running = outer;
}

void fiber_pause(struct fiber *fiber)
{
    void *saved = NULL;
    announce_switch(&saved, fiber->outer_stack, fiber->outer_stack_size);
    swap(&fiber->inside, &fiber->outside);
    confirm_switch(saved, &fiber->outer_stack, &fiber->outer_stack_size);
}

void fiber_abort(int signal)
{
    if (!running)
        return;
    running->signal = signal;
    announce_switch(NULL, running->outer_stack, running->outer_stack_size);
    setcontext(&running->outside);
}

bool fiber_is_running(void)
{
    return running != NULL;
}
