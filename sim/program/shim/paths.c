#include "paths.h"

#include "replace.h"

#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

enum { MOST_LINKS = 40, MOST_DIGITS = 7 };

static int bus_number(const char *text, size_t length)
{
    bool plain = length > 0 && length <= MOST_DIGITS && strspn(text, "0123456789") == length &&
                 (text[0] != '0' || length == 1);
    return plain ? (int)strtol(text, NULL, 10) : NO_BUS;
}

/* Where the last name within the first `end` characters begins. */
static size_t name_start(const char *path, size_t end)
{
    while (end > 0 && path[end - 1] != '/')
        end--;
    return end;
}

static size_t without_separators(const char *path, size_t end)
{
    while (end > 0 &&
           (path[end - 1] == '/' || (path[end - 1] == '.' && name_start(path, end) == end - 1)))
        end--;
    return end;
}

static bool leads_to_dev(int directory, char *path, size_t end)
{
    struct stat64 dev, found;
    char cut = path[end];
    path[end] = '\0';
    bool exists = LIBC(fstatat64)(directory, end ? path : ".", &found, 0) == 0;
    path[end] = cut;
    return exists && LIBC(stat64)("/dev", &dev) == 0 && dev.st_dev == found.st_dev &&
           dev.st_ino == found.st_ino;
}

static int bus_by_name(int directory, char *path)
{
    size_t end = strlen(path), name = name_start(path, end);
    if (strncmp(path + name, "i2c-", 4) == 0)
        return leads_to_dev(directory, path, name) ? bus_number(path + name + 4, end - name - 4)
                                                   : NO_BUS;
    size_t folder_end = without_separators(path, name), folder = name_start(path, folder_end);
    if (folder_end - folder == 3 && strncmp(path + folder, "i2c", 3) == 0 &&
        leads_to_dev(directory, path, folder))
        return bus_number(path + name, end - name);
    return NO_BUS;
}

/* Links are followed here because one to a bus that is not present dangles. */
static bool follow(int directory, char path[PATH_MAX])
{
    char target[PATH_MAX];
    ssize_t length = readlinkat(directory, path, target, sizeof target);
    if (length <= 0)
        return false;
    size_t kept = target[0] == '/' ? 0 : name_start(path, strlen(path));
    if (kept + (size_t)length >= PATH_MAX)
        return false;
    memcpy(path + kept, target, (size_t)length);
    path[kept + (size_t)length] = '\0';
    return true;
}

static int resolve(int directory, const char *given, bool follow_link)
{
    struct stat64 status;
    if (LIBC(fstatat64)(directory, given, &status, follow_link ? 0 : AT_SYMLINK_NOFOLLOW) == 0) {
        bool real = S_ISCHR(status.st_mode) && major(status.st_rdev) == I2C_DEVICE_MAJOR;
        return real ? (int)minor(status.st_rdev) : NO_BUS;
    }
    if (errno != ENOENT)
        return NO_BUS;
    char path[PATH_MAX];
    if (!memccpy(path, given, '\0', sizeof path))
        return NO_BUS;
    int bus = bus_by_name(directory, path);
    for (int links = 0; bus == NO_BUS && links < MOST_LINKS && follow(directory, path); links++)
        bus = bus_by_name(directory, path);
    return bus;
}

int path_bus(int directory, const char *path, bool follow_link)
{
    int error = errno;
    int bus = path ? resolve(directory, path, follow_link) : NO_BUS;
    errno = error;
    return bus;
}
