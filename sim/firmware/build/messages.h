/* Rewords what the compiler and the linker printed, in terms of the user's files. */
#pragma once

#include "firmware/build/sources.h"

void explain_failure(const struct sources *sources, const struct target *target,
                     struct error *error);
