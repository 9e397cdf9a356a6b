/* Which paths name an I2C bus. */
#pragma once

#include <stdbool.h>

enum { I2C_DEVICE_MAJOR = 89, NO_BUS = -1 };

/* The N of /dev/i2c-N or /dev/i2c/N, present or not and however the path leads there, or of a real
 * i2c-dev node under any name; otherwise NO_BUS. `directory` is as for openat. Keeps errno. */
int path_bus(int directory, const char *path, bool follow_link);
