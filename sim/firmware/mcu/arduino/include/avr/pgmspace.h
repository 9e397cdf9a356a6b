/* There is one address space, so flash is read like any other memory. */
#pragma once

#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define PROGMEM
#define PGM_P const char *
#define PGM_VOID_P const void *
#define PSTR(text) (text)

#define pgm_read_byte(address) (*(const uint8_t *)(address))
#define pgm_read_dword(address) (*(const uint32_t *)(address))
#define pgm_read_float(address) (*(const float *)(address))
#define pgm_read_ptr(address) (*(void *const *)(address))

/* On an AVR a pointer is a word, and tables of strings are read this way. */
#ifdef __cplusplus
extern "C++" {
template <typename T> inline uint16_t __lcdsim_read_word(T address)
{
    return *(const uint16_t *)address;
}
template <typename T> inline uintptr_t __lcdsim_read_word(T **address)
{
    return (uintptr_t)*address;
}
template <typename T> inline uintptr_t __lcdsim_read_word(T *const *address)
{
    return (uintptr_t)*address;
}
}
#define pgm_read_word(address) __lcdsim_read_word(address)
#else
#define pgm_read_word(address)                                                                     \
    _Generic((address), char **: *(const uintptr_t *)(address), const char **: *(const uintptr_t *)(address), const char *const *: *(const uintptr_t *)(address), default: *(const uint16_t *)(address))
#endif

#define pgm_read_byte_near pgm_read_byte
#define pgm_read_word_near pgm_read_word
#define pgm_read_dword_near pgm_read_dword
#define pgm_read_float_near pgm_read_float
#define pgm_read_ptr_near pgm_read_ptr

#define memcpy_P memcpy
#define memcmp_P memcmp
#define strlen_P strlen
#define strcpy_P strcpy
#define strncpy_P strncpy
#define strcat_P strcat
#define strncat_P strncat
#define strcmp_P strcmp
#define strncmp_P strncmp
#define strchr_P strchr
#define strstr_P strstr
#define printf_P printf
#define sprintf_P sprintf
#define snprintf_P snprintf
#define vsnprintf_P vsnprintf
