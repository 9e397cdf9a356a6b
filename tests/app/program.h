/* Runs the real lcdsim. */
#pragma once

#include "suite.h"
#include "support/files.h"

#define EXAMPLE(path) SOURCE_DIR "/scenarios/" path

/* It lasts until the next run. */
struct outcome {
    int status;
    const char *out, *err;
};

struct outcome program_run(const char *output_path, const char *const *arguments);
#define LCDSIM(...) program_run(NULL, (const char *const[]){__VA_ARGS__, NULL})

#define ASSERT_STATUS(outcome, expected)                                                           \
    ck_assert_msg((outcome).status == (expected), "status %d:\n%.1500s%.1500s", (outcome).status,  \
                  (outcome).out, (outcome).err)
