/* The platform `generic`: pins, delays and an I2C master, for code that has a HAL of its own.
 *
 * Pins are numbered 0 to 63 and start as inputs. Every call takes four clock cycles of simulated
 * time, 250 ns at the usual 16 MHz. A pin that does not exist fails the run. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Where the I2C master is, and an I2C display, unless told otherwise. */
enum { LCDSIM_SDA = 62, LCDSIM_SCL = 63 };

enum lcdsim_pin_mode {
    LCDSIM_INPUT,
    LCDSIM_OUTPUT,
    LCDSIM_INPUT_PULLUP,
    LCDSIM_INPUT_PULLDOWN,
    LCDSIM_OPEN_DRAIN, /* writing 1 lets go of the pin */
};

/* A pin that becomes an output drives the level last written to it, at first 0. */
void lcdsim_pin_mode(uint32_t pin, enum lcdsim_pin_mode mode);
void lcdsim_pin_write(uint32_t pin, bool high);
bool lcdsim_pin_read(uint32_t pin);

/* The same for up to 32 pins from `first` on, all in one instant. Bit 0 is pin `first`. */
void lcdsim_port_mode(uint32_t first, uint32_t count, enum lcdsim_pin_mode mode);
void lcdsim_port_write(uint32_t first, uint32_t count, uint32_t levels);
uint32_t lcdsim_port_read(uint32_t first, uint32_t count);

void lcdsim_delay_ns(uint32_t nanoseconds);
void lcdsim_delay_us(uint32_t microseconds);
void lcdsim_delay_ms(uint32_t milliseconds);
/* Time since the firmware started. Both wrap, as an MCU's counters do. */
uint32_t lcdsim_micros(void);
uint32_t lcdsim_millis(void);

enum lcdsim_i2c_result {
    LCDSIM_I2C_OK,
    LCDSIM_I2C_ADDRESS_NACK,
    LCDSIM_I2C_DATA_NACK,
    LCDSIM_I2C_BUS_STUCK,
};

/* Optional: the master starts on LCDSIM_SCL and LCDSIM_SDA at 100 kHz. */
void lcdsim_i2c_init(uint32_t scl, uint32_t sda, uint32_t hertz);
/* Each is one transaction with a 7-bit address, and returns after its STOP. */
enum lcdsim_i2c_result lcdsim_i2c_write(uint8_t address, const uint8_t *bytes, size_t count);
enum lcdsim_i2c_result lcdsim_i2c_read(uint8_t address, uint8_t *bytes, size_t count);
/* Writes, then reads after a repeated START. */
enum lcdsim_i2c_result lcdsim_i2c_write_read(uint8_t address, const uint8_t *out, size_t out_count,
                                             uint8_t *in, size_t in_count);

#ifdef __cplusplus
}
#endif
