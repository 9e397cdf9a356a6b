/* avr-libc's streams. This putchar is linked ahead of the others, so printf goes to stdout. */
#include "../../common/lcdsim_core.h"
#include "../../libc/target/libc.h"
#include "../include/lcdsim_avr/file.h"

#include <stdarg.h>

enum { END = -1, OPEN_STREAMS = 8 };

target_int vsnprintf(char *buffer, target_size size, const char *format, va_list arguments);

FILE *__iob[3];
static FILE opened[OPEN_STREAMS];

static target_int put(char c, FILE *stream)
{
    if (!stream) {
        __lcdsim_enter(__lcdsim_core.pc, 1);
        __lcdsim_core.services->print(__lcdsim_core.machine, (unsigned char)c);
    } else if (!(stream->flags & _FDEV_SETUP_WRITE) || stream->put(c, stream) != 0) {
        return END;
    }
    return (unsigned char)c;
}

static target_int get(FILE *stream)
{
    int c = stream && (stream->flags & _FDEV_SETUP_READ) ? stream->get(stream) : END;
    return (target_int)(c < 0 ? END : (unsigned char)c);
}

static target_int print(FILE *stream, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    target_size length = (target_size)vsnprintf(NULL, 0, format, arguments);
    char text[length + 1];
    vsnprintf(text, length + 1, format, again);
    va_end(again);
    for (target_size i = 0; i < length; i++)
        put(text[i], stream);
    return (target_int)length;
}

/* The first stream that can read becomes stdin, and the first that can write stdout and stderr. */
REPLACEABLE FILE *fdevopen(short (*writer)(char, FILE *), short (*reader)(FILE *))
{
    FILE *stream = opened;
    while (stream < opened + OPEN_STREAMS && stream->flags)
        stream++;
    if (stream == opened + OPEN_STREAMS || (!writer && !reader))
        return NULL;
    *stream = (FILE){writer, reader,
                     (writer ? _FDEV_SETUP_WRITE : 0) | (reader ? _FDEV_SETUP_READ : 0), NULL};
    for (int i = 0; i < 3; i++)
        if (!__iob[i] && (i == 0 ? reader != NULL : writer != NULL))
            __iob[i] = stream;
    return stream;
}

REPLACEABLE target_int fclose(FILE *stream)
{
    if (stream < opened || stream >= opened + OPEN_STREAMS)
        return 0;
    stream->flags = 0;
    for (int i = 0; i < 3; i++)
        if (__iob[i] == stream)
            __iob[i] = NULL;
    return 0;
}

/* Streams have no buffer. */
REPLACEABLE target_int fflush(FILE *stream)
{
    (void)stream;
    return 0;
}

REPLACEABLE target_int putchar(target_int c)
{
    return put((char)c, stdout);
}

REPLACEABLE target_int fputc(target_int c, FILE *stream)
{
    return put((char)c, stream);
}

REPLACEABLE target_int fputs(const char *text, FILE *stream)
{
    bool failed = false;
    while (*text)
        failed |= put(*text++, stream) == END;
    return failed ? END : 0;
}

REPLACEABLE target_int fgetc(FILE *stream)
{
    return get(stream);
}

REPLACEABLE char *fgets(char *line, target_int size, FILE *stream)
{
    if (size <= 0)
        return NULL;
    char *at = line;
    for (target_int c = 0; c != '\n' && at < line + size - 1; *at++ = (char)c)
        if ((c = get(stream)) == END)
            return NULL;
    *at = '\0';
    return line;
}

REPLACEABLE target_int vfprintf(FILE *stream, const char *format, va_list arguments)
{
    return print(stream, format, arguments);
}

REPLACEABLE target_int fprintf(FILE *stream, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    target_int count = print(stream, format, arguments);
    va_end(arguments);
    return count;
}
