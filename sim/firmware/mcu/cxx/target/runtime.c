/* What the C++ compiler expects of a library. It is written in C, with the names of the Itanium
 * ABI, so that firmware in C alone needs no C++ compiler. */
#include "../../libc/target/libc.h"

void *malloc(target_size size);
void free(void *memory);

#define SAME_AS(name) __attribute__((weak, alias(#name)))

static void *allocate(size_t size)
{
    void *memory = malloc(size ? (target_size)size : 1);
    if (!memory)
        __builtin_trap();
    return memory;
}

static void release(void *memory)
{
    free(memory);
}

void *_Znwm(size_t) SAME_AS(allocate);
void *_Znam(size_t) SAME_AS(allocate);
void _ZdlPv(void *) SAME_AS(release);
void _ZdaPv(void *) SAME_AS(release);
void _ZdlPvm(void *) SAME_AS(release);
void _ZdaPvm(void *) SAME_AS(release);

REPLACEABLE void __cxa_pure_virtual(void)
{
    __builtin_trap();
}

void __cxa_deleted_virtual(void) SAME_AS(__cxa_pure_virtual);

/* No global object is ever destroyed. */
REPLACEABLE int atexit(void (*function)(void))
{
    (void)function;
    return 0;
}
