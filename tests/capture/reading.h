/* Reads scratch captures into short strings that a test can compare. */
#pragma once

#include "capture/capture.h"

/* A path with this extension; the reading removes the file. */
const char *scratch_capture(const char *extension);

/* Selects the space-separated channels and gives "0:01 20:x1 end 30 period 10", with a digit for
 * each channel, or what was read and then the error without its path. */
const char *read_scratch_capture(const char *channels, uint32_t sample_hz);
