#pragma once

#include <pico.h>

typedef struct uart_inst uart_inst_t;
typedef enum { UART_PARITY_NONE, UART_PARITY_EVEN, UART_PARITY_ODD } uart_parity_t;

#define uart0 ((uart_inst_t *)0x40034000)
#define uart1 ((uart_inst_t *)0x40038000)
#define uart_default (PICO_DEFAULT_UART ? uart1 : uart0)

#define uart_set_format(uart, data_bits, stop_bits, parity) ((void)(uart))
#define uart_set_hw_flow(uart, cts, rts) ((void)(uart))
#define uart_set_fifo_enabled(uart, enabled) ((void)(uart))
#define uart_tx_wait_blocking(uart) ((void)(uart))
#define uart_is_writable(uart) ((void)(uart), true)

__LCDSIM_BEGIN_C
uint uart_init(uart_inst_t *uart, uint baud);
uint uart_set_baudrate(uart_inst_t *uart, uint baud);
void uart_putc(uart_inst_t *uart, char c);
void uart_putc_raw(uart_inst_t *uart, char c);
void uart_puts(uart_inst_t *uart, const char *text);
void uart_write_blocking(uart_inst_t *uart, const uint8_t *bytes, uint count);
bool uart_is_readable(uart_inst_t *uart);
char uart_getc(uart_inst_t *uart);
__LCDSIM_END_C
