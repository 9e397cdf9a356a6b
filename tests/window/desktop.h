/* Runs the real lcdsim on an X server of the test's own, types at it and reads its pixels. */
#pragma once

#include "suite.h"
#include "support/files.h"

/* Each test then has a server, and copies of the fixtures. */
void desktop_add_fixture(TCase *tests);

void desktop_start(const char *const *arguments);
#define START(...) desktop_start((const char *const[]){"lcdsim", __VA_ARGS__, NULL})
int desktop_wait_for_exit(void);

/* Keys go by X's names for them. */
#define PRESS(...) TOOL("xdotool", "key", __VA_ARGS__)

/* Whether these words stand anywhere in the window, in the letters of the A02 ROM. */
bool shows_text(const char *words);
/* Whether the top row of a lone display with two rows is like "##..............": # is dark. */
bool shows_cells(const char *pattern);

bool desktop_keep_waiting(uint32_t tries);
#define AWAIT(condition)                                                                           \
    for (uint32_t tries = 0; !(condition); tries++)                                                \
    ck_assert_msg(desktop_keep_waiting(tries), "never came true: %s", #condition)
