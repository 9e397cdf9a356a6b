/* Finds a program and the library to preload into it. Returned paths are absolute, and the caller's
 * to free. */
#pragma once

#include "support/base.h"

/* Fails too if the loader would not preload a library into it. `folder` may be NULL. */
char *executable_find(const char *name, const char *folder, struct error *error);
char *executable_find_shim(struct error *error);
