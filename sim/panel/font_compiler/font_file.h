/* Reads a character ROM from its text form, which docs/fonts.md describes. */
#pragma once

#include "panel/font.h"

struct font_file {
    struct font font; /* without name and aliases */
    struct font_alias aliases[1024];
    size_t alias_count;
};

bool font_file_read(const char *path, struct font_file *file, struct error *error);
