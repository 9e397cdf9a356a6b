/* What the targets for the capture readers share. */
#pragma once

#include "fuzz.h"

/* The process's scratch file, which is removed at exit. */
const char *input_path(const char *extension);
void write_input(const char *path, const uint8_t *data, size_t size);
/* Aborts unless the file plays forward in time, or is refused with a message that names it. */
void play_input(const char *path);
