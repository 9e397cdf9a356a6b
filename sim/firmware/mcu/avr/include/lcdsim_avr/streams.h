/* What avr-libc adds to <stdio.h>. */
#pragma once

#include <inttypes.h>
#include <lcdsim_avr/file.h>
#include <lcdsim_avr/linkage.h>
#include <stdarg.h>

#define FDEV_SETUP_STREAM(writer, reader, mode)                                                    \
    {                                                                                              \
        (short (*)(char, FILE *))(writer), (short (*)(FILE *))(reader), mode, 0                    \
    }
#define fdev_setup_stream(stream, writer, reader, mode)                                            \
    ((void)(*(stream) = (FILE)FDEV_SETUP_STREAM(writer, reader, mode)))
#define fdev_set_udata(stream, data) ((void)((stream)->udata = (data)))
#define fdev_get_udata(stream) ((stream)->udata)
#define fdev_close()
#define putc fputc
#define getc fgetc
#define getchar() fgetc(stdin)

__LCDSIM_C FILE *fdevopen(int (*)(char, FILE *), int (*)(FILE *));
__LCDSIM_C int fclose(FILE *);
__LCDSIM_C int fflush(FILE *);
__LCDSIM_C int fputc(int, FILE *);
__LCDSIM_C int fputs(const char *, FILE *);
__LCDSIM_C int fgetc(FILE *);
__LCDSIM_C char *fgets(char *, int, FILE *);
__LCDSIM_C int fprintf(FILE *, const char *, ...);
__LCDSIM_C int vfprintf(FILE *, const char *, va_list);

__LCDSIM_C int puts_P(const char *) __LCDSIM_SAME_AS(puts);
__LCDSIM_C int fputs_P(const char *, FILE *) __LCDSIM_SAME_AS(fputs);
__LCDSIM_C int printf_P(const char *, ...) __LCDSIM_SAME_AS(printf);
__LCDSIM_C int fprintf_P(FILE *, const char *, ...) __LCDSIM_SAME_AS(fprintf);
__LCDSIM_C int sprintf_P(char *, const char *, ...) __LCDSIM_SAME_AS(sprintf);
__LCDSIM_C int snprintf_P(char *, size_t, const char *, ...) __LCDSIM_SAME_AS(snprintf);
__LCDSIM_C int vfprintf_P(FILE *, const char *, va_list) __LCDSIM_SAME_AS(vfprintf);
__LCDSIM_C int vsprintf_P(char *, const char *, va_list) __LCDSIM_SAME_AS(vsprintf);
__LCDSIM_C int vsnprintf_P(char *, size_t, const char *, va_list) __LCDSIM_SAME_AS(vsnprintf);
