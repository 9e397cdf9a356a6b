/* Where the files and shared objects that come with lcdsim are. */
#pragma once

#include "support/base.h"

/* The folder of the files that lcdsim reads at run time, laid out as in the source tree:
 * ../share/lcdsim from the executable if that exists, else the tree it was built from. */
char *data_folder(void);

/* The path of a shared object: beside the program, or in lib/lcdsim once installed. The caller
 * frees it. */
char *module_find(const char *name, struct error *error);
/* The address of a symbol in one, or NULL. It stays loaded until the process ends. */
const void *module_load(const char *name, const char *symbol, struct error *error);
