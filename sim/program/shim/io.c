/* The calls that use an open descriptor. */
#include "device.h"
#include "replace.h"

#include <limits.h>
#include <stdarg.h>
#include <sys/ioctl.h>
#include <sys/uio.h>
#include <unistd.h>

REPLACE(ssize_t, read, int fd, void *bytes, size_t count)
{
    struct descriptor descriptor;
    if (!descriptor_load(fd, &descriptor))
        return LIBC(read)(fd, bytes, count);
    return with_errno(device_read(&descriptor, bytes, count));
}

REPLACE(ssize_t, __read_chk, int fd, void *bytes, size_t count, size_t room)
{
    if (count > room)
        return LOOKED_UP(replaced___read_chk, dlsym(RTLD_NEXT, "__read_chk"))(fd, bytes, count,
                                                                              room);
    return replaced_read(fd, bytes, count);
}

REPLACE(ssize_t, write, int fd, const void *bytes, size_t count)
{
    struct descriptor descriptor;
    if (!descriptor_load(fd, &descriptor))
        return LIBC(write)(fd, bytes, count);
    return with_errno(device_write(&descriptor, bytes, count));
}

/* i2c-dev does not gather: each part is a transfer of its own. */
static ssize_t each_part(const struct descriptor *descriptor, bool read, const struct iovec *parts,
                         int count)
{
    if (count < 0 || count > IOV_MAX)
        return with_errno(-EINVAL);
    ssize_t total = 0;
    for (const struct iovec *part = parts; part < parts + count; part++) {
        if (part->iov_len == 0)
            continue;
        int done = read ? device_read(descriptor, part->iov_base, part->iov_len)
                        : device_write(descriptor, part->iov_base, part->iov_len);
        if (done < 0)
            return total ? total : with_errno(done);
        total += done;
        if ((size_t)done < part->iov_len)
            break;
    }
    return total;
}

REPLACE(ssize_t, readv, int fd, const struct iovec *parts, int count)
{
    struct descriptor descriptor;
    return descriptor_load(fd, &descriptor) ? each_part(&descriptor, true, parts, count)
                                            : LIBC(readv)(fd, parts, count);
}

REPLACE(ssize_t, writev, int fd, const struct iovec *parts, int count)
{
    struct descriptor descriptor;
    return descriptor_load(fd, &descriptor) ? each_part(&descriptor, false, parts, count)
                                            : LIBC(writev)(fd, parts, count);
}

REPLACE(off_t, lseek, int fd, off_t offset, int whence)
{
    struct descriptor descriptor;
    return descriptor_load(fd, &descriptor) ? with_errno(-ESPIPE) : LIBC(lseek)(fd, offset, whence);
}

REPLACE(off64_t, lseek64, int fd, off64_t offset, int whence)
{
    struct descriptor descriptor;
    return descriptor_load(fd, &descriptor) ? with_errno(-ESPIPE)
                                            : LIBC(lseek64)(fd, offset, whence);
}

static bool for_any_file(unsigned request)
{
    return request == FIOCLEX || request == FIONCLEX || request == FIONBIO;
}

REPLACE(int, ioctl, int fd, unsigned long request, ...)
{
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);
    struct descriptor descriptor;
    if (for_any_file((unsigned)request) || !descriptor_load(fd, &descriptor))
        return LIBC(ioctl)(fd, request, argument);
    return with_errno(device_control(fd, &descriptor, (unsigned)request, argument));
}
