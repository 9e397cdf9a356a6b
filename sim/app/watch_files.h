/* Notices changes to files. It compares what stat says, as that works with every kind of editor
 * and on network and container mounts, where notifications do not. */
#pragma once

#include "board/sim_time.h"
#include "support/text.h"

enum { WATCH_INTERVAL_MS = 40 };

struct watched_files {
    struct watched *items;
    size_t count;
    sim_time started_at, looked_at; /* by the calendar clock, as the times of files are */
    bool changed;
};

/* Forgets all files, and counts changes from now on. A zeroed struct is fine. */
void watched_restart(struct watched_files *files);
void watched_free(struct watched_files *files);

/* It need not exist. A change since the restart counts, even if it came before this call. */
void watched_add_file(struct watched_files *files, const char *path);
/* The names of the sources and headers in it, and in its folders down to that depth. */
void watched_add_folder(struct watched_files *files, const char *path, uint32_t depth);

/* Cheap enough to ask at any rate: it looks once an interval. */
bool watched_changed(struct watched_files *files);
/* Waits a moment for an editor to finish saving. */
void watched_settle(struct watched_files *files);
