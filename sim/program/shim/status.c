/* The calls that ask about a file. A bus answers as /dev/null does, a character device that anyone
 * may read and write, but with i2c-dev's device number. */
#include "descriptor.h"
#include "paths.h"
#include "replace.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/xattr.h>
#include <unistd.h>

#define STAND_IN "/dev/null"

static int bus_at(int directory, const char *path, int flags)
{
    struct descriptor descriptor;
    if ((flags & AT_EMPTY_PATH) && (!path || !path[0]))
        return descriptor_load(directory, &descriptor) ? descriptor.bus : NO_BUS;
    return path_bus(directory, path, !(flags & AT_SYMLINK_NOFOLLOW));
}

#define REPLACE_STATS(stat, lstat, fstat, fstatat)                                                 \
    REPLACE(int, fstatat, int directory, const char *path, struct stat *status, int flags)         \
    {                                                                                              \
        int bus = bus_at(directory, path, flags);                                                  \
        int result = LIBC(fstatat)(directory, bus == NO_BUS ? path : STAND_IN, status, flags);     \
        if (result == 0 && bus != NO_BUS)                                                          \
            status->st_rdev = makedev(I2C_DEVICE_MAJOR, (unsigned)bus);                            \
        return result;                                                                             \
    }                                                                                              \
    REPLACE(int, stat, const char *path, struct stat *status)                                      \
    {                                                                                              \
        return replaced_##fstatat(AT_FDCWD, path, status, 0);                                      \
    }                                                                                              \
    REPLACE(int, lstat, const char *path, struct stat *status)                                     \
    {                                                                                              \
        return replaced_##fstatat(AT_FDCWD, path, status, AT_SYMLINK_NOFOLLOW);                    \
    }                                                                                              \
    REPLACE(int, fstat, int fd, struct stat *status)                                               \
    {                                                                                              \
        return fd < 0 ? with_errno(-EBADF) : replaced_##fstatat(fd, "", status, AT_EMPTY_PATH);    \
    }

REPLACE_STATS(stat, lstat, fstat, fstatat)
REPLACE_STATS(stat64, lstat64, fstat64, fstatat64)

REPLACE(int, statx, int directory, const char *path, int flags, unsigned wanted,
        struct statx *status)
{
    int bus = bus_at(directory, path, flags);
    int result = LIBC(statx)(directory, bus == NO_BUS ? path : STAND_IN, flags, wanted, status);
    if (result == 0 && bus != NO_BUS) {
        status->stx_rdev_major = I2C_DEVICE_MAJOR;
        status->stx_rdev_minor = (unsigned)bus;
    }
    return result;
}

static const char *answering_for(int directory, const char *path, int flags)
{
    return bus_at(directory, path, flags) == NO_BUS ? path : STAND_IN;
}

REPLACE(int, faccessat, int directory, const char *path, int mode, int flags)
{
    return LIBC(faccessat)(directory, answering_for(directory, path, flags), mode, flags);
}

REPLACE(int, access, const char *path, int mode)
{
    return LIBC(access)(answering_for(AT_FDCWD, path, 0), mode);
}

REPLACE(int, euidaccess, const char *path, int mode)
{
    return LIBC(euidaccess)(answering_for(AT_FDCWD, path, 0), mode);
}
ALSO_AS(euidaccess, eaccess);

REPLACE(ssize_t, getxattr, const char *path, const char *name, void *value, size_t size)
{
    return LIBC(getxattr)(answering_for(AT_FDCWD, path, 0), name, value, size);
}

REPLACE(ssize_t, lgetxattr, const char *path, const char *name, void *value, size_t size)
{
    return LIBC(lgetxattr)(answering_for(AT_FDCWD, path, AT_SYMLINK_NOFOLLOW), name, value, size);
}
