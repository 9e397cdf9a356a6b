/* The target's types as the host's compiler names them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if __LCDSIM_INT_BITS__ == 16
typedef int16_t target_int;
typedef uint16_t target_unsigned;
#else
typedef int32_t target_int;
typedef uint32_t target_unsigned;
#endif
typedef target_unsigned target_size;
typedef int32_t target_long;

/* The firmware may define any of these names itself, and to mean something else, so the library's
 * functions do not call each other. */
#define REPLACEABLE __attribute__((weak))

static inline size_t length_within(const char *string, size_t limit)
{
    size_t length = 0;
    while (length < limit && string[length])
        length++;
    return length;
}

static inline void *move_bytes(void *to, const void *from, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        size_t at = (uintptr_t)to < (uintptr_t)from ? i : length - 1 - i;
        ((char *)to)[at] = ((const char *)from)[at];
    }
    return to;
}

static inline void *fill_bytes(void *to, int value, size_t length)
{
    for (size_t i = 0; i < length; i++)
        ((char *)to)[i] = (char)value;
    return to;
}

static inline bool is_within(int c, int first, int last)
{
    return c >= first && c <= last;
}

static inline bool is_space(int c)
{
    return c == ' ' || is_within(c, '\t', '\r');
}

/* Writes no terminator, and returns the number of digits. */
static inline size_t write_digits(char *to, uint64_t value, unsigned base, char ten)
{
    size_t count = value >= base ? write_digits(to, value / base, base, ten) : 0;
    int digit = (int)(value % base);
    to[count] = (char)(digit < 10 ? '0' + digit : ten + digit - 10);
    return count + 1;
}
