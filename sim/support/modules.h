/* The shared objects that come with lcdsim. */
#pragma once

#include "support/base.h"

/* The path of one: beside the program, or in lib/lcdsim once installed. The caller frees it. */
char *module_find(const char *name, struct error *error);
/* The address of a symbol in one, or NULL. It stays loaded until the process ends. */
const void *module_load(const char *name, const char *symbol, struct error *error);
