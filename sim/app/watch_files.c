#include "app/watch_files.h"

#include "support/clocks.h"
#include "support/files.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { QUIET_MS = 15, MOST_QUIET_TRIES = 20 };

/* All zero for a file that is not there. */
struct stamp {
    uint64_t inode;
    int64_t size;
    sim_time changed_at;
};

struct watched {
    char *path;
    struct stamp stamp;
    bool is_folder;
    uint32_t depth;
    char *sources; /* a folder's, one a line */
};

static struct stamp stamp_of(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return (struct stamp){0};
    return (struct stamp){status.st_ino, status.st_size, nanoseconds_of(status.st_ctim)};
}

static bool is_source(const char *path)
{
    static const char *const extensions[] = {".c",   ".cpp", ".cc",  ".cxx", ".ino",
                                             ".pde", ".h",   ".hpp", ".hh",  ".inc"};
    for (size_t i = 0; i < COUNT(extensions); i++)
        if (path_has_extension(path, extensions[i]))
            return true;
    return false;
}

static size_t find_or_add(struct watched_files *files, const char *path, bool is_folder)
{
    for (size_t i = 0; i < files->count; i++)
        if (files->items[i].is_folder == is_folder && strcmp(files->items[i].path, path) == 0)
            return i;
    files->items = reallocate(files->items, files->count + 1, sizeof *files->items);
    files->items[files->count] =
        (struct watched){string_copy(path), stamp_of(path), .is_folder = is_folder};
    return files->count++;
}

static bool add_folder(struct watched_files *files, const char *path, uint32_t depth);

/* Tells whether it, or a new folder in it, has other sources than were known. */
static bool list_folder(struct watched_files *files, size_t index)
{
    struct strings entries = {0};
    struct text sources = {0};
    struct error as_if_empty;
    bool differs = false;
    uint32_t depth = files->items[index].depth;
    folder_list(files->items[index].path, &entries, &as_if_empty);
    for (size_t i = 0; i < entries.count; i++) {
        if (is_source(entries.items[i]))
            text_printf(&sources, "%s\n", entries.items[i]);
        else if (depth > 0 && folder_exists(entries.items[i]))
            differs |= add_folder(files, entries.items[i], depth - 1);
    }
    struct watched *folder = &files->items[index];
    differs |= strcmp(folder->sources ? folder->sources : "", text_string(&sources)) != 0;
    free(folder->sources);
    folder->sources = string_copy(text_string(&sources));
    text_free(&sources);
    strings_free(&entries);
    return differs;
}

static bool add_folder(struct watched_files *files, const char *path, uint32_t depth)
{
    size_t index = find_or_add(files, path, true);
    struct watched *folder = &files->items[index];
    if (folder->sources && folder->depth >= depth)
        return false;
    folder->depth = depth;
    return list_folder(files, index);
}

void watched_add_folder(struct watched_files *files, const char *path, uint32_t depth)
{
    add_folder(files, path, depth);
}

void watched_add_file(struct watched_files *files, const char *path)
{
    size_t index = find_or_add(files, path, false);
    sim_time changed_at = files->items[index].stamp.changed_at;
    /* A time in the future comes from another machine's clock, and would count for ever. */
    files->changed |= changed_at > files->started_at && changed_at <= calendar_clock();
}

static bool look(struct watched_files *files)
{
    bool changed = false;
    for (size_t i = 0; i < files->count; i++) {
        struct watched *item = &files->items[i];
        struct stamp stamp = stamp_of(item->path);
        if (memcmp(&stamp, &item->stamp, sizeof stamp) == 0)
            continue;
        item->stamp = stamp;
        changed |= !item->is_folder || list_folder(files, i);
    }
    return changed;
}

bool watched_changed(struct watched_files *files)
{
    sim_time now = calendar_clock();
    if (!files->changed && llabs(now - files->looked_at) >= MILLISECONDS(WATCH_INTERVAL_MS)) {
        files->looked_at = now;
        files->changed = look(files);
    }
    return files->changed;
}

void watched_settle(struct watched_files *files)
{
    for (int tries = 0; tries < MOST_QUIET_TRIES; tries++) {
        poll(NULL, 0, QUIET_MS);
        if (!look(files))
            return;
    }
}

void watched_restart(struct watched_files *files)
{
    watched_free(files);
    files->started_at = calendar_clock();
}

void watched_free(struct watched_files *files)
{
    for (size_t i = 0; i < files->count; i++) {
        free(files->items[i].path);
        free(files->items[i].sources);
    }
    free(files->items);
    *files = (struct watched_files){0};
}
