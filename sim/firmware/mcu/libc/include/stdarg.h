#pragma once

typedef __builtin_va_list va_list;

#define va_start(list, last) __builtin_va_start(list, last)
#define va_end(list) __builtin_va_end(list)
#define va_copy(to, from) __builtin_va_copy(to, from)

#ifdef __cplusplus
#define va_arg(list, type) __builtin_va_arg(list, type)
#else
/* The host passes the target's char, 16-bit int and float widened. */
/* clang-format off */
#define __LCDSIM_WIDENED(value)                                                                    \
    __typeof__(_Generic(value, char: 0, signed char: 0, unsigned char: 0, short: 0,                \
                        unsigned short: 0, _Bool: 0, float: 0.0, default: value))
/* clang-format on */
#define va_arg(list, type) ((type) __builtin_va_arg(list, __LCDSIM_WIDENED(*(type *)0)))
#endif
