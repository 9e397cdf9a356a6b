/* The user's files: which there are, and what their #include lines mean.
 *
 * The compiler never opens them. It reads copies, in which each #include names the file that the
 * vendor's compiler on Windows would have found. */
#pragma once

#include "firmware/build/build.h"

struct source {
    char *path;       /* relative to the current folder if it lies inside */
    struct text copy; /* with its #include lines resolved */
    bool is_unit;
    size_t library; /* from 1, for a file of a library that was found by a header's name */
};

struct sources {
    struct source *files;
    size_t count;
    struct strings user_folders; /* -I */
    struct strings own_folders;  /* those that hold the sources */
    const struct strings *platform_folders;
    struct strings included_names;
    bool finds_libraries;
    struct strings shelves;   /* folders that hold libraries */
    struct strings libraries; /* those taken from them */
    bool has_keil_file, has_sdcc_file;
};

bool sources_scan(struct sources *sources, const struct firmware_spec *spec,
                  const struct strings *platform_folders, struct error *error);
/* As much as can be told before the platform is known. */
void sources_preview(struct sources *sources, const struct firmware_spec *spec);
void sources_free(struct sources *sources);

/* The steps of a scan. Making a copy adds the files that it includes. */
size_t sources_add_file(struct sources *sources, const char *path); /* returns its index */
void sources_add_path(struct sources *sources, const char *path);   /* as a unit, if it is one */
bool sources_make_copy(struct sources *sources, size_t index, struct error *error);

char *source_copy_name(size_t index);
bool source_is_sketch(const char *path);
bool source_is_cpp(const char *path);
