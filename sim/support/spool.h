/* Bytes that are written once and read often, in little memory however many they are. */
#pragma once

#include "support/text.h"

/* All but the tail lie in a file that has no name, so nobody can change them. Where no such file
 * can be written, they stay in memory. A zeroed one is empty and ready. */
struct spool {
    struct text tail;
    size_t stored; /* in the file */
    int file;
    bool has_file, stays_in_memory;
};

void spool_add(struct spool *spool, const void *bytes, size_t length);
bool spool_add_file(struct spool *spool, const char *path, size_t size_limit, struct error *error);
void spool_free(struct spool *spool);

/* Reads a spool from its start: set `spool` alone, then look, and move `at` up to `end`. */
struct spool_view {
    const struct spool *spool;
    const char *at, *end; /* a NUL stands at `end` */
    char *block;
    size_t offset; /* of `end` */
};

/* The number of bytes at `at`, which is less than `wanted` only if no more are left. */
size_t spool_look(struct spool_view *view, size_t wanted);
void spool_view_free(struct spool_view *view);
