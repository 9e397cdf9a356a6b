/* A built firmware in memory. Each is a copy of its own, so two from one file do not meet. */
#pragma once

#include "firmware/mcu/common/lcdsim_core.h"
#include "support/base.h"

typedef void firmware_function(void);

enum { IMAGE_REGIONS = 8, IMAGE_VECTORS = 128 };

struct region {
    uint8_t *start;
    size_t size;
    uint8_t *initial;
    bool variables; /* else constants, which firmware may write to as well */
};

struct image {
    void *handle;
    int file;
    uintptr_t base, size;
    struct core *core;
    struct region regions[IMAGE_REGIONS]; /* all but the code and `core` */
    size_t region_count;

    firmware_function *main, *vectors[IMAGE_VECTORS];
    firmware_function **constructors; /* which loading does not run */
    size_t constructor_count;
};

bool image_load(struct image *image, const char *path, struct error *error);
void image_restore(struct image *image); /* gives every variable its first value */
void image_free(struct image *image);
