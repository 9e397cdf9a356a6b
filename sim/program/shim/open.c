/* The calls that open a file. */
#include "descriptor.h"
#include "paths.h"
#include "replace.h"

#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int open_file(int directory, const char *path, int flags, mode_t mode)
{
    int bus = path_bus(directory, path, !(flags & O_NOFOLLOW));
    return bus == NO_BUS ? LIBC(openat)(directory, path, flags, mode) : descriptor_open(bus, flags);
}

static mode_t mode_among(va_list arguments, int flags)
{
    return (flags & O_CREAT) || (flags & O_TMPFILE) == O_TMPFILE ? va_arg(arguments, mode_t) : 0;
}

#define REPLACE_OPEN(name, directory, implied, ...)                                                \
    REPLACE(int, name, __VA_ARGS__, int flags, ...)                                                \
    {                                                                                              \
        va_list arguments;                                                                         \
        va_start(arguments, flags);                                                                \
        mode_t mode = mode_among(arguments, flags);                                                \
        va_end(arguments);                                                                         \
        return open_file(directory, path, flags | (implied), mode);                                \
    }                                                                                              \
    REPLACE(int, __##name##_2, __VA_ARGS__, int flags)                                             \
    {                                                                                              \
        return open_file(directory, path, flags | (implied), 0);                                   \
    }

REPLACE_OPEN(open, AT_FDCWD, 0, const char *path)
REPLACE_OPEN(open64, AT_FDCWD, O_LARGEFILE, const char *path)
REPLACE_OPEN(openat, directory, 0, int directory, const char *path)
REPLACE_OPEN(openat64, directory, O_LARGEFILE, int directory, const char *path)

REPLACE(int, creat, const char *path, mode_t mode)
{
    return open_file(AT_FDCWD, path, O_CREAT | O_WRONLY | O_TRUNC | O_LARGEFILE, mode);
}
ALSO_AS(creat, creat64);

static ssize_t stream_read(void *fd, char *bytes, size_t count)
{
    return read(*(int *)fd, bytes, count);
}

static ssize_t stream_write(void *fd, const char *bytes, size_t count)
{
    ssize_t written = write(*(int *)fd, bytes, count);
    return written < 0 ? 0 : written;
}

static int stream_seek(void *fd, off64_t *offset, int whence)
{
    return lseek64(*(int *)fd, *offset, whence) < 0 ? -1 : 0;
}

static int stream_close(void *fd)
{
    int result = close(*(int *)fd);
    free(fd);
    return result;
}

/* An ordinary stream reads and writes inside libc, where nothing can be replaced. */
static FILE *stream_on(int fd, const char *mode)
{
    int *cookie = malloc(sizeof *cookie);
    if (!cookie)
        return NULL;
    *cookie = fd;
    FILE *stream =
        fopencookie(cookie, mode,
                    (cookie_io_functions_t){stream_read, stream_write, stream_seek, stream_close});
    if (stream)
        stream->_fileno = fd; /* for ioctl(fileno(stream), ...) */
    else
        free(cookie);
    return stream; /* NOLINT(clang-analyzer-unix.Malloc): the stream owns the cookie */
}

static FILE *open_stream(int bus, const char *mode)
{
    int one_way = mode[0] == 'r' ? O_RDONLY : O_WRONLY;
    int flags = (strchr(mode, '+') ? O_RDWR : one_way) | (strchr(mode, 'e') ? O_CLOEXEC : 0);
    int fd = descriptor_open(bus, flags);
    FILE *stream = fd < 0 ? NULL : stream_on(fd, mode);
    if (fd >= 0 && !stream)
        close(fd);
    return stream;
}

/* A stream that exists cannot be made into one of ours, so freopen refuses a bus. */
#define REPLACE_STREAM_OPENERS(fopen, freopen)                                                     \
    REPLACE(FILE *, fopen, const char *path, const char *mode)                                     \
    {                                                                                              \
        int bus = path_bus(AT_FDCWD, path, true);                                                  \
        return bus == NO_BUS ? LIBC(fopen)(path, mode) : open_stream(bus, mode);                   \
    }                                                                                              \
    REPLACE(FILE *, freopen, const char *path, const char *mode, FILE *stream)                     \
    {                                                                                              \
        if (path_bus(AT_FDCWD, path, true) == NO_BUS)                                              \
            return LIBC(freopen)(path, mode, stream);                                              \
        errno = EOPNOTSUPP;                                                                        \
        return NULL;                                                                               \
    }

REPLACE_STREAM_OPENERS(fopen, freopen)
REPLACE_STREAM_OPENERS(fopen64, freopen64)

REPLACE(FILE *, fdopen, int fd, const char *mode)
{
    struct descriptor descriptor;
    return descriptor_load(fd, &descriptor) ? stream_on(fd, mode) : LIBC(fdopen)(fd, mode);
}
