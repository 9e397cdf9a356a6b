/* Standing in for libc's functions, and reaching the originals. */
#pragma once

#include <dlfcn.h>
#include <errno.h>
#include <stddef.h>

/* Begins the definition of the function that the program gets when it calls `name`. */
#define REPLACE(type, name, ...)                                                                   \
    __attribute__((visibility("default"))) type replaced_##name(__VA_ARGS__) __asm__(#name);       \
    type replaced_##name(__VA_ARGS__)

/* Exports the replacement of `name` as `other` too. */
#define ALSO_AS(name, other)                                                                       \
    __attribute__((visibility("default"),                                                          \
                   alias(#name))) __typeof__(replaced_##name) replaced_##other __asm__(#other)

/* Looked up on first use, because other libraries' constructors may run before ours. */
#define LOOKED_UP(name, search)                                                                    \
    __extension__({                                                                                \
        static void *_Atomic original;                                                             \
        if (!original)                                                                             \
            original = (search);                                                                   \
        (__typeof__(&(name)))original;                                                             \
    })
#define LIBC(name) LOOKED_UP(name, dlsym(RTLD_NEXT, #name))

/* From the kernel's convention, a negative error number, to libc's. */
static inline int with_errno(int result)
{
    if (result >= 0)
        return result;
    errno = -result;
    return -1;
}
