/* Small things every layer uses. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define CONTAINER_OF(pointer, type, member)                                                        \
    ((type *)(void *)((char *)(pointer)-offsetof(type, member)))
#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
/* Keeps a function out of its callers, so that their usual path needs no stack frame. */
#define OUT_OF_LINE __attribute__((noinline))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

/* These end the process when memory runs out, so they never return NULL. */
__attribute__((returns_nonnull)) void *allocate(size_t count, size_t size); /* zeroed */
__attribute__((returns_nonnull)) void *reallocate(void *memory, size_t count, size_t size);
__attribute__((returns_nonnull)) char *string_copy(const char *string);
__attribute__((returns_nonnull)) PRINTF_LIKE(1) char *string_format(const char *format, ...);

/* Why a call returned false or NULL, in words for the user: the place, the cause, the cure. */
struct error {
    char message[8192];
};

PRINTF_LIKE(2) void error_set(struct error *error, const char *format, ...);
PRINTF_LIKE(2) void error_prefix(struct error *error, const char *format, ...);

/* Sets the message and yields false, for `return FAIL(...)`. */
#define FAIL(error, ...) (error_set(error, __VA_ARGS__), false)
