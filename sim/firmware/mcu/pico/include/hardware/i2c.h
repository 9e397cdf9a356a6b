#pragma once

#include <pico/time.h>

typedef struct i2c_inst {
    uint index; /* drivers keep copies of an instance */
} i2c_inst_t;

#define i2c0 (&i2c0_inst)
#define i2c1 (&i2c1_inst)
#define i2c_default (PICO_DEFAULT_I2C ? i2c1 : i2c0)
#define PICO_DEFAULT_I2C_INSTANCE() i2c_default

__LCDSIM_BEGIN_C
extern i2c_inst_t i2c0_inst, i2c1_inst;

uint i2c_init(i2c_inst_t *i2c, uint hertz);
void i2c_deinit(i2c_inst_t *i2c);
uint i2c_set_baudrate(i2c_inst_t *i2c, uint hertz);
uint i2c_get_index(i2c_inst_t *i2c);
uint i2c_hw_index(i2c_inst_t *i2c);

int i2c_write_blocking(i2c_inst_t *i2c, uint8_t address, const uint8_t *bytes, uint count,
                       bool nostop);
int i2c_write_blocking_until(i2c_inst_t *i2c, uint8_t address, const uint8_t *bytes, uint count,
                             bool nostop, absolute_time_t until);
int i2c_write_timeout_us(i2c_inst_t *i2c, uint8_t address, const uint8_t *bytes, uint count,
                         bool nostop, uint microseconds);
int i2c_read_blocking(i2c_inst_t *i2c, uint8_t address, uint8_t *bytes, uint count, bool nostop);
int i2c_read_blocking_until(i2c_inst_t *i2c, uint8_t address, uint8_t *bytes, uint count,
                            bool nostop, absolute_time_t until);
int i2c_read_timeout_us(i2c_inst_t *i2c, uint8_t address, uint8_t *bytes, uint count, bool nostop,
                        uint microseconds);
__LCDSIM_END_C
