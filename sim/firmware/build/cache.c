#include "firmware/build/cache.h"

#include "support/files.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define ADVICE "set LCDSIM_CACHE to a folder that you can write to"

/* FNV-1a */
static void hash_bytes(uint64_t *hash, const void *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++)
        *hash = (*hash ^ ((const uint8_t *)bytes)[i]) * UINT64_C(0x100000001B3);
}

void hash_string(uint64_t *hash, const char *string)
{
    hash_bytes(hash, string, strlen(string) + 1);
}

void hash_strings(uint64_t *hash, const struct strings *list)
{
    hash_bytes(hash, &list->count, sizeof list->count);
    for (size_t i = 0; i < list->count; i++)
        hash_string(hash, list->items[i]);
}

void hash_stamps(uint64_t *hash, const char *path)
{
    struct stat status = {0};
    struct strings entries = {0};
    struct error ignored;
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode))
        folder_list(path, &entries, &ignored);
    int64_t stamp[] = {status.st_size, status.st_mtim.tv_sec, status.st_mtim.tv_nsec,
                       status.st_ctim.tv_sec, status.st_ctim.tv_nsec};
    hash_string(hash, path);
    hash_bytes(hash, stamp, sizeof stamp);
    for (size_t i = 0; i < entries.count; i++)
        hash_stamps(hash, entries.items[i]);
    strings_free(&entries);
}

void hash_content(uint64_t *hash, const char *path)
{
    struct text content = {0};
    struct error ignored;
    hash_string(hash, file_read(path, SIZE_MAX / 2, &content, &ignored) ? path : "");
    hash_string(hash, text_string(&content));
    text_free(&content);
}

char *cache_folder(struct error *error)
{
    const char *own = getenv("LCDSIM_CACHE"), *xdg = getenv("XDG_CACHE_HOME");
    const char *home = getenv("HOME");
    char *folder = own && *own     ? string_copy(own)
                   : xdg && *xdg   ? path_join(xdg, "lcdsim")
                   : home && *home ? path_join(home, ".cache/lcdsim")
                                   : NULL;
    char *absolute = folder && folder_create(folder, error) ? realpath(folder, NULL) : NULL;
    if (!absolute)
        error_set(error, "cannot keep built firmware in %s; " ADVICE,
                  folder ? folder : "a home folder");
    free(folder);
    return absolute;
}

char *cache_path(const char *folder, uint64_t key, const char *extension)
{
    return string_format("%s/%016" PRIx64 "%s", folder, key, extension);
}

bool workshop_open(struct workshop *workshop, const char *cache, uint64_t key, struct error *error)
{
    char *lock = cache_path(cache, key, ".lock");
    workshop->lock = open(lock, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    /* Without locks, as on some network drives, two runs merely do the same work. */
    while (workshop->lock >= 0 && flock(workshop->lock, LOCK_EX) != 0 && errno == EINTR)
        continue;
    workshop->folder = cache_path(cache, key, ".XXXXXX");
    bool opened = workshop->lock >= 0 && mkdtemp(workshop->folder);
    if (!opened) {
        error_set(error, "%s: cannot write: %s; " ADVICE, cache, strerror(errno));
        workshop_close(workshop);
    }
    free(lock);
    return opened;
}

bool workshop_deliver(const char *product, const char *path, struct error *error)
{
    return rename(product, path) == 0 || FAIL(error, "%s: cannot write: %s", path, strerror(errno));
}

void workshop_close(struct workshop *workshop)
{
    struct strings entries = {0};
    struct error ignored;
    folder_list(workshop->folder, &entries, &ignored);
    for (size_t i = 0; i < entries.count; i++)
        unlink(entries.items[i]);
    strings_free(&entries);
    rmdir(workshop->folder);
    free(workshop->folder);
    if (workshop->lock >= 0)
        close(workshop->lock);
}
