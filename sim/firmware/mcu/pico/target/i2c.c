#include "sdk.h"

#include <hardware/i2c.h>

SDK i2c_inst_t i2c0_inst = {0}, i2c1_inst = {1};

static int transfer(i2c_inst_t *i2c, uint8_t address, const uint8_t *out, uint8_t *in, uint count,
                    bool nostop, uint64_t deadline)
{
    return CALLS->i2c_transfer(MACHINE, (struct rp2040_transfer){i2c->index == 1, count, address,
                                                                 !nostop, out, in, deadline});
}

SDK uint i2c_init(i2c_inst_t *i2c, uint hertz)
{
    CALLED();
    CALLS->i2c_enable(MACHINE, i2c->index == 1, hertz);
    return hertz;
}

SDK void i2c_deinit(i2c_inst_t *i2c)
{
    CALLED();
    CALLS->i2c_enable(MACHINE, i2c->index == 1, 0);
}

SDK uint i2c_get_index(i2c_inst_t *i2c)
{
    return i2c->index == 1;
}

SDK int i2c_write_blocking(i2c_inst_t *i2c, uint8_t address, const uint8_t *bytes, uint count,
                           bool nostop)
{
    CALLED();
    return transfer(i2c, address, bytes, NULL, count, nostop, FOREVER);
}

SDK int i2c_write_blocking_until(i2c_inst_t *i2c, uint8_t address, const uint8_t *bytes, uint count,
                                 bool nostop, absolute_time_t until)
{
    CALLED();
    return transfer(i2c, address, bytes, NULL, count, nostop, until);
}

SDK int i2c_write_timeout_us(i2c_inst_t *i2c, uint8_t address, const uint8_t *bytes, uint count,
                             bool nostop, uint microseconds)
{
    CALLED();
    return transfer(i2c, address, bytes, NULL, count, nostop, now_us() + microseconds);
}

SDK int i2c_read_blocking(i2c_inst_t *i2c, uint8_t address, uint8_t *bytes, uint count, bool nostop)
{
    CALLED();
    return transfer(i2c, address, NULL, bytes, count, nostop, FOREVER);
}

SDK int i2c_read_blocking_until(i2c_inst_t *i2c, uint8_t address, uint8_t *bytes, uint count,
                                bool nostop, absolute_time_t until)
{
    CALLED();
    return transfer(i2c, address, NULL, bytes, count, nostop, until);
}

SDK int i2c_read_timeout_us(i2c_inst_t *i2c, uint8_t address, uint8_t *bytes, uint count,
                            bool nostop, uint microseconds)
{
    CALLED();
    return transfer(i2c, address, NULL, bytes, count, nostop, now_us() + microseconds);
}

SDK uint i2c_set_baudrate(i2c_inst_t *i2c, uint hertz) __attribute__((alias("i2c_init")));
SDK uint i2c_hw_index(i2c_inst_t *i2c) __attribute__((alias("i2c_get_index")));
