/* This thread's line to lcdsim. Results are 0 or a negative errno, -ESHUTDOWN if lcdsim is gone. */
#pragma once

#include <linux/i2c.h>
#include <stddef.h>
#include <stdint.h>

/* One transfer from START to STOP. A message with I2C_M_RECV_LEN grows by the count it reads. */
int connection_transfer(struct i2c_msg *messages, size_t count);
/* A signal handler ends the sleep with -EINTR. */
int connection_sleep(int64_t until_ns);
