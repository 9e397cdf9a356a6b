/* Files and paths. Returned strings are the caller's to free. */
#pragma once

#include "support/text.h"

#include <stdio.h>

bool file_read(const char *path, size_t size_limit, struct text *content, struct error *error);
/* Hands the content to `take`, a block at a time. */
bool file_read_blocks(const char *path, size_t size_limit,
                      void (*take)(void *context, const void *bytes, size_t length), void *context,
                      struct error *error);
bool file_write(const char *path, const void *bytes, size_t length, struct error *error);
/* A descriptor of a new file in TMPDIR that has no name, and so is never left behind; or -1. */
int file_open_scratch(void);
bool file_exists(const char *path);
bool folder_exists(const char *path);
bool paths_meet(const char *a, const char *b);             /* in one file or folder that exists */
bool folder_create(const char *path, struct error *error); /* with its parents */
/* Adds the paths of the folder's entries in sorted order, without hidden ones. */
bool folder_list(const char *path, struct strings *entries, struct error *error);

char *path_join(const char *folder, const char *path); /* an absolute `path` stands alone */
char *path_folder(const char *path);
const char *path_name(const char *path);
const char *path_from_here(const char *path); /* its end, if it lies below the current folder */
bool path_has_extension(const char *path, const char *extension); /* ".c", in any case */

/* A file that appears whole or not at all. It has no name until it is committed, so a process that
 * is interrupted or killed leaves nothing behind. */
struct output {
    FILE *stream;
    char *path;
    bool written_through; /* to a device or a pipe */
};

bool output_open(struct output *output, const char *path, struct error *error);
bool output_commit(struct output *output, struct error *error);
void output_discard(struct output *output);
