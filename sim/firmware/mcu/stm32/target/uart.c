/* What is sent goes to the log. Nothing is ever received. */
#include "library.h"

__weak void HAL_UART_TxCpltCallback(UART_HandleTypeDef *uart)
{
}

static void print(const uint8_t *bytes, uint16_t count)
{
    for (uint16_t i = 0; i < count; i++)
        PUT(USART1->DR, bytes[i]);
}

HAL_StatusTypeDef HAL_UART_Transmit(UART_HandleTypeDef *uart, const uint8_t *bytes, uint16_t count,
                                    uint32_t timeout)
{
    enum { FRAME_BITS = 10 };
    ENTER(50);
    if (!uart->Init.BaudRate)
        return HAL_BUSY;
    print(bytes, count);
    CALL(delay, count * FRAME_BITS, 1000000000 / uart->Init.BaudRate);
    return HAL_OK;
}

HAL_StatusTypeDef HAL_UART_Transmit_IT(UART_HandleTypeDef *uart, const uint8_t *bytes,
                                       uint16_t count)
{
    ENTER(50);
    print(bytes, count);
    HAL_UART_TxCpltCallback(uart);
    return HAL_OK;
}

HAL_StatusTypeDef HAL_UART_Receive(UART_HandleTypeDef *uart, uint8_t *bytes, uint16_t count,
                                   uint32_t timeout)
{
    ENTER(50);
    CALL(lacks, "UART reception", "nothing arrives, and the call times out");
    CALL(delay, timeout, 1000000);
    return HAL_TIMEOUT;
}

uint32_t ITM_SendChar(uint32_t byte)
{
    ENTER(10);
    PUT(USART1->DR, byte);
    return byte;
}
