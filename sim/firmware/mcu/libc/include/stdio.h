#pragma once

#include "lcdsim_libc.h"

#define EOF (-1)

__LCDSIM_BEGIN_C
#if defined __C51__ || defined __C166__
char putchar(char);
#else
int putchar(int);
#endif
int puts(const char *);
int printf(const char *, ...);
int sprintf(char *, const char *, ...);
int snprintf(char *, size_t, const char *, ...);
int vprintf(const char *, __builtin_va_list);
int vsprintf(char *, const char *, __builtin_va_list);
int vsnprintf(char *, size_t, const char *, __builtin_va_list);
__LCDSIM_END_C

#ifdef __AVR__
#include <lcdsim_avr/streams.h>
#endif
