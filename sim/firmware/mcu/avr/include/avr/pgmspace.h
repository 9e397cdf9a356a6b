#pragma once

#include <avr/io.h>
#include <lcdsim_avr/linkage.h>
#include <stddef.h>

#define PROGMEM
#define PGM_P const char *
#define PGM_VOID_P const void *
#define PSTR(text) ((const char *)(text))

#ifdef __PROG_TYPES_COMPAT__
typedef char prog_char;
typedef unsigned char prog_uchar;
typedef uint8_t prog_uint8_t;
typedef uint16_t prog_uint16_t;
#endif

#define __LCDSIM_FLASH(type, place) (*(type const *)(place))
#define pgm_read_byte(place) __LCDSIM_FLASH(uint8_t, place)
#define pgm_read_dword(place) __LCDSIM_FLASH(uint32_t, place)
#define pgm_read_float(place) __LCDSIM_FLASH(float, place)
#define pgm_read_ptr(place) __LCDSIM_FLASH(void *, place)

/* On the chip a pointer is a word, and tables of strings are read this way. */
#ifdef __cplusplus
#define __LCDSIM_CHOOSE(condition, yes, no) ((condition) ? (yes) : (no))
#else
#define __LCDSIM_CHOOSE __builtin_choose_expr
#endif
#define pgm_read_word(place)                                                                       \
    __LCDSIM_CHOOSE(sizeof *(place) == sizeof(void *), __LCDSIM_FLASH(uintptr_t, place),           \
                    __LCDSIM_FLASH(uint16_t, place))

#define pgm_read_byte_near pgm_read_byte
#define pgm_read_word_near pgm_read_word
#define pgm_read_dword_near pgm_read_dword
#define pgm_read_float_near pgm_read_float
#define pgm_read_ptr_near pgm_read_ptr
#define pgm_read_byte_far pgm_read_byte
#define pgm_get_far_address(variable) ((uintptr_t) & (variable))

__LCDSIM_C void *memcpy_P(void *, const void *, size_t) __LCDSIM_SAME_AS(memcpy);
__LCDSIM_C int memcmp_P(const void *, const void *, size_t) __LCDSIM_SAME_AS(memcmp);
__LCDSIM_C size_t strlen_P(const char *) __LCDSIM_SAME_AS(strlen);
__LCDSIM_C size_t strnlen_P(const char *, size_t) __LCDSIM_SAME_AS(strnlen);
__LCDSIM_C char *strcpy_P(char *, const char *) __LCDSIM_SAME_AS(strcpy);
__LCDSIM_C char *strncpy_P(char *, const char *, size_t) __LCDSIM_SAME_AS(strncpy);
__LCDSIM_C char *strcat_P(char *, const char *) __LCDSIM_SAME_AS(strcat);
__LCDSIM_C char *strncat_P(char *, const char *, size_t) __LCDSIM_SAME_AS(strncat);
__LCDSIM_C int strcmp_P(const char *, const char *) __LCDSIM_SAME_AS(strcmp);
__LCDSIM_C int strncmp_P(const char *, const char *, size_t) __LCDSIM_SAME_AS(strncmp);
__LCDSIM_C char *strchr_P(const char *, int) __LCDSIM_SAME_AS(strchr);
__LCDSIM_C char *strstr_P(const char *, const char *) __LCDSIM_SAME_AS(strstr);
