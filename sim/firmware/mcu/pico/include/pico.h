/* What every header of the SDK brings: types, error codes and the Pico board's default pins. */
#pragma once

#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef unsigned int uint;
typedef uint64_t absolute_time_t;

enum pico_error_codes {
    PICO_OK = 0,
    PICO_ERROR_NONE = 0,
    PICO_ERROR_GENERIC = -1,
    PICO_ERROR_TIMEOUT = -2,
    PICO_ERROR_NO_DATA = -3,
};

#define PICO_SDK_VERSION_MAJOR 2
#define RASPBERRYPI_PICO
#define NUM_BANK0_GPIOS 30

#ifndef PICO_DEFAULT_LED_PIN
#define PICO_DEFAULT_LED_PIN 25
#endif
#ifndef PICO_DEFAULT_I2C
#define PICO_DEFAULT_I2C 0
#endif
#ifndef PICO_DEFAULT_I2C_SDA_PIN
#define PICO_DEFAULT_I2C_SDA_PIN 4
#endif
#ifndef PICO_DEFAULT_I2C_SCL_PIN
#define PICO_DEFAULT_I2C_SCL_PIN 5
#endif
#ifndef PICO_DEFAULT_UART
#define PICO_DEFAULT_UART 0
#endif
#ifndef PICO_DEFAULT_UART_TX_PIN
#define PICO_DEFAULT_UART_TX_PIN 0
#endif
#ifndef PICO_DEFAULT_UART_RX_PIN
#define PICO_DEFAULT_UART_RX_PIN 1
#endif
#ifndef PICO_DEFAULT_UART_BAUD_RATE
#define PICO_DEFAULT_UART_BAUD_RATE 115200
#endif

#define count_of(array) (sizeof(array) / sizeof((array)[0]))
#ifndef MIN
#define MIN(a, b) ((b) < (a) ? (b) : (a))
#endif
#ifndef MAX
#define MAX(a, b) ((b) > (a) ? (b) : (a))
#endif

#define __unused __attribute__((__unused__))
#define __force_inline inline
#define __in_flash(group)
#define __not_in_flash(group)
#define __not_in_flash_func(name) name
#define __time_critical_func(name) name
#define tight_loop_contents() ((void)0)
#define hard_assert(condition) ((condition) ? (void)0 : panic("hard_assert"))

__LCDSIM_BEGIN_C
void panic(const char *format, ...);
void busy_wait_at_least_cycles(uint32_t cycles);
__LCDSIM_END_C
