/* What the steps of one build share. */
#pragma once

#include "firmware/build/compiler.h"
#include "firmware/build/sources.h"

struct recipe {
    const struct target *target;
    uint32_t dialects;
    struct compiler compiler;
    struct sources sources;
    char *sim_folder; /* of the installed or source tree */
    char *cache;
    uint64_t tools_key;            /* the compiler and every platform file */
    struct strings header_folders; /* the platforms' and the C library's */
    struct strings plain_folders;  /* of the code that is linked in as it is */
    struct strings target_options; /* for the plain code and the user's */
    struct strings source_options; /* for preprocessing the user's */
};

/* The platform's plain code as one object file in the cache. */
char *build_platform(const struct recipe *recipe, struct error *error);

/* Compiles the user's units in the folder. Adds to `unscanned` the files that only the
 * preprocessor could tell were included. */
bool build_units(const struct recipe *recipe, const char *folder, struct strings *objects,
                 struct strings *unscanned, struct error *error);
