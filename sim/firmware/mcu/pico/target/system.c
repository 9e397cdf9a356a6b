/* Serial output, clocks, and what is accepted without being modelled. */
#include "sdk.h"

#include <hardware/adc.h>
#include <hardware/sync.h>
#include <pico/stdlib.h>

static void print(uint8_t byte)
{
    __lcdsim_core.services->print(MACHINE, byte);
}

static void print_text(const char *text)
{
    while (*text)
        print((uint8_t)*text++);
}

SDK void uart_write_blocking(uart_inst_t *uart, const uint8_t *bytes, uint count)
{
    (void)uart;
    CALLED();
    for (uint i = 0; i < count; i++)
        print(bytes[i]);
}

SDK uint32_t clock_get_hz(clock_handle_t clock)
{
    if (clock == clk_sys || clock == clk_peri)
        return CALLS->clock_hz(MACHINE);
    return clock == clk_ref ? 12000000 : 48000000;
}

SDK bool set_sys_clock_khz(uint32_t kilohertz, bool required)
{
    (void)required;
    CALLED();
    if (kilohertz != CALLS->clock_hz(MACHINE) / 1000)
        CALLS->lacks(MACHINE, "changing the system clock", "it stays as --clock gives it");
    return true;
}

SDK bool stdio_init_all(void)
{
    CALLED();
    return true;
}

SDK void stdio_flush(void)
{
    CALLED();
}

SDK int putchar_raw(int c)
{
    CALLED();
    print((uint8_t)c);
    return c;
}

SDK int getchar_timeout_us(uint32_t microseconds)
{
    CALLED();
    CALLS->sleep(MACHINE, microseconds);
    return PICO_ERROR_TIMEOUT;
}

SDK uint uart_init(uart_inst_t *uart, uint baud)
{
    (void)uart;
    CALLED();
    return baud;
}

SDK void uart_putc(uart_inst_t *uart, char c)
{
    (void)uart;
    CALLED();
    print((uint8_t)c);
}

SDK void uart_puts(uart_inst_t *uart, const char *text)
{
    (void)uart;
    CALLED();
    print_text(text);
}

SDK bool uart_is_readable(uart_inst_t *uart)
{
    (void)uart;
    INLINED();
    CALLS->lacks(MACHINE, "UART reception", "nothing ever arrives");
    return false;
}

SDK char uart_getc(uart_inst_t *uart)
{
    (void)uart;
    CALLED();
    CALLS->lacks(MACHINE, "UART reception", "the firmware waits for it here, and gets no further");
    CALLS->sleep(MACHINE, FOREVER);
    return 0;
}

SDK uint16_t adc_read(void)
{
    CALLED();
    CALLS->lacks(MACHINE, "the ADC", "every conversion gives 0");
    CALLS->sleep(MACHINE, 2);
    return 0;
}

SDK uint32_t save_and_disable_interrupts(void)
{
    INLINED();
    return CALLS->mask_interrupts(MACHINE, true);
}

SDK void restore_interrupts(uint32_t state)
{
    INLINED();
    CALLS->mask_interrupts(MACHINE, state);
}

SDK void panic(const char *format, ...)
{
    CALLED();
    print_text(format ? format : "");
    CALLS->panic(MACHINE);
}

SDK bool stdio_usb_init(void) __attribute__((alias("stdio_init_all")));
SDK bool stdio_usb_connected(void) __attribute__((alias("stdio_init_all")));
SDK void stdio_uart_init(void) __attribute__((alias("stdio_flush")));
SDK void adc_init(void) __attribute__((alias("stdio_flush")));
SDK uint uart_set_baudrate(uart_inst_t *uart, uint baud) __attribute__((alias("uart_init")));
SDK void uart_putc_raw(uart_inst_t *uart, char c) __attribute__((alias("uart_putc")));
