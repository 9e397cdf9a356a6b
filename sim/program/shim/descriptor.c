#include "descriptor.h"

#include "replace.h"

#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define MARK "lcdsim i2c-dev"
#define SEALS (F_SEAL_GROW | F_SEAL_SHRINK | F_SEAL_SEAL)

int descriptor_open(int bus, int flags)
{
    if (flags & O_DIRECTORY)
        return with_errno(-ENOTDIR);
    if ((flags & O_CREAT) && (flags & O_EXCL))
        return with_errno(-EEXIST);
    int fd = memfd_create(MARK, MFD_ALLOW_SEALING | (flags & O_CLOEXEC ? MFD_CLOEXEC : 0));
    if (fd < 0)
        return -1;
    struct descriptor descriptor = {.mark = MARK,
                                    .bus = bus,
                                    .readable = (flags & O_ACCMODE) != O_WRONLY,
                                    .writable = (flags & O_ACCMODE) != O_RDONLY};
    /* At the end of a file that cannot grow, a write that gets past this library fails. */
    if (LIBC(write)(fd, &descriptor, sizeof descriptor) == (ssize_t)sizeof descriptor &&
        fcntl(fd, F_ADD_SEALS, SEALS) == 0)
        return fd;
    close(fd);
    return with_errno(-ENOMEM);
}

bool descriptor_load(int fd, struct descriptor *descriptor)
{
    int error = errno;
    int seals = fcntl(fd, F_GET_SEALS);
    bool ours = seals >= 0 && (seals & SEALS) == SEALS &&
                pread(fd, descriptor, sizeof *descriptor, 0) == (ssize_t)sizeof *descriptor &&
                memcmp(descriptor->mark, MARK, sizeof MARK) == 0;
    errno = error;
    return ours;
}

int descriptor_store(int fd, const struct descriptor *descriptor)
{
    return pwrite(fd, descriptor, sizeof *descriptor, 0) < 0 ? -errno : 0;
}
