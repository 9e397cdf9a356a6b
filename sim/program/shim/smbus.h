/* SMBus transactions made of plain I2C messages, as Linux makes them for an I2C adapter. */
#pragma once

#include "descriptor.h"

#include <linux/i2c-dev.h>
#include <linux/i2c.h>

/* 0 or a negative errno. */
int smbus_transfer(const struct descriptor *descriptor, const struct i2c_smbus_ioctl_data *call);
