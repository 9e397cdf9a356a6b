/* Pictures as PNG files. */
#pragma once

#include "panel/picture.h"

/* The file appears whole or not at all. */
bool image_file_write(const char *path, const struct picture *picture, struct error *error);
/* Takes any kind of PNG; what is transparent comes out black. The caller frees the picture. */
bool image_file_read(const char *path, struct picture *picture, struct error *error);
