/* Runs the real lcdsim, with no screen, in a folder of the test's own. */
#pragma once

#include "suite.h"
#include "support/files.h"

#include <string.h>

#define EXAMPLE(path) SOURCE_DIR "/scenarios/" path

/* It lasts until the next run. */
struct outcome {
    int status;
    const char *out, *err;
};

/* Each test then starts in an empty working folder. */
void program_add_fixture(TCase *tests);
void put_file(const char *path, const char *content);

struct outcome program_run(const char *output_path, const char *const *arguments);
#define LCDSIM(...) program_run(NULL, (const char *const[]){__VA_ARGS__, NULL})

#define ASSERT_HAS(text, part)                                                                     \
    ck_assert_msg(strstr(text, part), "no \"%s\" in:\n%.2000s", part, text)
#define ASSERT_STATUS(outcome, expected)                                                           \
    ck_assert_msg((outcome).status == (expected), "status %d:\n%.1500s%.1500s", (outcome).status,  \
                  (outcome).out, (outcome).err)
