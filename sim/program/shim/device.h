/* What Linux's i2c-dev does, on an adapter with 7-bit addresses and no protocol mangling. Failures
 * are negative error numbers. */
#pragma once

#include "descriptor.h"

#include <linux/i2c.h>
#include <stddef.h>

int device_read(const struct descriptor *descriptor, void *bytes, size_t count);
int device_write(const struct descriptor *descriptor, const void *bytes, size_t count);
int device_control(int fd, struct descriptor *descriptor, unsigned request, void *argument);

struct i2c_msg device_message(const struct descriptor *descriptor, bool read, void *bytes,
                              size_t count);
int device_transfer(struct i2c_msg *messages, size_t count);
