/* The folder of built firmware. An entry is named after a hash of all that went into it. */
#pragma once

#include "support/text.h"

void hash_string(uint64_t *hash, const char *string);
void hash_strings(uint64_t *hash, const struct strings *list);
/* The size and times of a file, or of every file under a folder. */
void hash_stamps(uint64_t *hash, const char *path);
void hash_content(uint64_t *hash, const char *path);

char *cache_folder(struct error *error); /* creates it */
char *cache_path(const char *folder, uint64_t key, const char *extension);

/* A private folder for building one entry. Whoever else wants that entry waits in `open`. */
struct workshop {
    char *folder;
    int lock;
};

bool workshop_open(struct workshop *workshop, const char *cache, uint64_t key, struct error *error);
bool workshop_deliver(const char *product, const char *path, struct error *error);
void workshop_close(struct workshop *workshop);
