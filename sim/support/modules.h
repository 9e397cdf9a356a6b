/* The shared objects that come with lcdsim. */
#pragma once

#include "support/base.h"

/* The path of one: beside the program, or in lib/lcdsim once installed. The caller frees it. */
char *module_find(const char *name, struct error *error);
