/* The build writes these from the files in fonts/. */
#pragma once

#include "panel/font.h"

enum { FIRST_ROM_CODE = 16 }; /* the codes below it show CGRAM */

extern const struct font *const font_table[]; /* ends with NULL */
