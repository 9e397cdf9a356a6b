/* The functions of <lcdsim/gpio.h>, for built firmware and for the library alike. The file that
 * includes this defines CALLS, MACHINE, which also charges for the call, and EXPORTED. */
#pragma once

#include <lcdsim/gpio.h>

EXPORTED void lcdsim_pin_mode(uint32_t pin, enum lcdsim_pin_mode mode)
{
    CALLS->mode(MACHINE, pin, 1, mode);
}

EXPORTED void lcdsim_pin_write(uint32_t pin, bool high)
{
    CALLS->write(MACHINE, pin, 1, high);
}

EXPORTED bool lcdsim_pin_read(uint32_t pin)
{
    return CALLS->read(MACHINE, pin, 1);
}

EXPORTED void lcdsim_port_mode(uint32_t first, uint32_t count, enum lcdsim_pin_mode mode)
{
    CALLS->mode(MACHINE, first, count, mode);
}

EXPORTED void lcdsim_port_write(uint32_t first, uint32_t count, uint32_t levels)
{
    CALLS->write(MACHINE, first, count, levels);
}

EXPORTED uint32_t lcdsim_port_read(uint32_t first, uint32_t count)
{
    return CALLS->read(MACHINE, first, count);
}

EXPORTED void lcdsim_delay_ns(uint32_t nanoseconds)
{
    CALLS->delay(MACHINE, nanoseconds, 1);
}

EXPORTED void lcdsim_delay_us(uint32_t microseconds)
{
    CALLS->delay(MACHINE, microseconds, 1000);
}

EXPORTED void lcdsim_delay_ms(uint32_t milliseconds)
{
    CALLS->delay(MACHINE, milliseconds, 1000000);
}

EXPORTED uint32_t lcdsim_micros(void)
{
    return (uint32_t)CALLS->time(MACHINE, 1000);
}

EXPORTED uint32_t lcdsim_millis(void)
{
    return (uint32_t)CALLS->time(MACHINE, 1000000);
}

EXPORTED void lcdsim_i2c_init(uint32_t scl, uint32_t sda, uint32_t hertz)
{
    CALLS->i2c_init(MACHINE, scl, sda, hertz);
}

EXPORTED enum lcdsim_i2c_result lcdsim_i2c_write(uint8_t address, const uint8_t *bytes,
                                                 size_t count)
{
    struct generic_transfer transfer = {address, true, false, bytes, NULL, (uint32_t)count, 0};
    return CALLS->i2c_transfer(MACHINE, transfer);
}

EXPORTED enum lcdsim_i2c_result lcdsim_i2c_read(uint8_t address, uint8_t *bytes, size_t count)
{
    struct generic_transfer transfer = {address, false, true, NULL, bytes, 0, (uint32_t)count};
    return CALLS->i2c_transfer(MACHINE, transfer);
}

EXPORTED enum lcdsim_i2c_result lcdsim_i2c_write_read(uint8_t address, const uint8_t *out,
                                                      size_t out_count, uint8_t *in,
                                                      size_t in_count)
{
    struct generic_transfer transfer = {address,           true, true, out, in, (uint32_t)out_count,
                                        (uint32_t)in_count};
    return CALLS->i2c_transfer(MACHINE, transfer);
}
