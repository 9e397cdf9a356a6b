/* What each fuzz_NAME.c defines. libFuzzer calls it, and so does replay.c. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Aborts on a fault. Returns 0, or -1 for an input that is not to be tried. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
