/* Other programs. */
#pragma once

#include "support/text.h"

/* Runs argv[0], found as a shell would find it, with no input and messages in the C locale. Adds
 * what it prints on both streams to `output`. Returns its exit status, 128 plus the signal that
 * ended it, or -1 with the error set if it could not be started. */
int process_run(char *const argv[], struct text *output, struct error *error);

/* The path of a program, searching PATH if the name has no slash; NULL if there is none. */
char *program_find(const char *name);
