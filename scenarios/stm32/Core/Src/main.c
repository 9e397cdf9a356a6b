/* An STM32F103 at 72 MHz shows its clock and its uptime through a PCF8574 backpack. */
#include "stm32f1xx_hal.h"

#include <stdio.h>

enum { ADDRESS = 0x27 << 1, RS = 1, E = 4, BACKLIGHT = 8 };

static I2C_HandleTypeDef hi2c1 = {.Instance = I2C1, .Init.ClockSpeed = 100000};

static void SystemClock_Config(void)
{
    RCC_OscInitTypeDef oscillators = {
        .OscillatorType = RCC_OSCILLATORTYPE_HSE,
        .HSEState = RCC_HSE_ON,
        .PLL = {.PLLState = RCC_PLL_ON, .PLLSource = RCC_PLLSOURCE_HSE, .PLLMUL = RCC_PLL_MUL9}};
    RCC_ClkInitTypeDef clocks = {.ClockType = RCC_CLOCKTYPE_SYSCLK | RCC_CLOCKTYPE_PCLK1,
                                 .SYSCLKSource = RCC_SYSCLKSOURCE_PLLCLK,
                                 .APB1CLKDivider = RCC_HCLK_DIV2};
    HAL_RCC_OscConfig(&oscillators);
    HAL_RCC_ClockConfig(&clocks, FLASH_LATENCY_2);
}

void HAL_I2C_MspInit(I2C_HandleTypeDef *bus)
{
    GPIO_InitTypeDef pins = {.Pin = GPIO_PIN_6 | GPIO_PIN_7, .Mode = GPIO_MODE_AF_OD};
    __HAL_RCC_GPIOB_CLK_ENABLE();
    HAL_GPIO_Init(GPIOB, &pins);
    __HAL_RCC_I2C1_CLK_ENABLE();
}

static void send_nibble(uint8_t nibble, uint8_t rs)
{
    uint8_t port = nibble << 4 | rs | BACKLIGHT, bytes[] = {port, port | E, port};
    HAL_I2C_Master_Transmit(&hi2c1, ADDRESS, bytes, sizeof bytes, 100);
}

static void send(uint8_t byte, uint8_t rs)
{
    send_nibble(byte >> 4, rs);
    send_nibble(byte & 15, rs);
}

static void show(uint8_t row, const char *format, uint32_t number)
{
    char text[17];
    snprintf(text, sizeof text, format, number);
    send(0x80 | row << 6, 0);
    for (const char *at = text; *at; at++)
        send(*at, RS);
}

int main(void)
{
    HAL_Init();
    SystemClock_Config();
    HAL_I2C_Init(&hi2c1);
    HAL_Delay(50);
    for (int i = 0; i < 4; i++) {
        send_nibble(i < 3 ? 3 : 2, 0);
        HAL_Delay(5);
    }
    send(0x28, 0);
    send(0x0C, 0);
    send(0x01, 0);
    HAL_Delay(3);
    show(0, "STM32 at %lu MHz", SystemCoreClock / 1000000);
    while (1) {
        show(1, "up %lu s", HAL_GetTick() / 1000);
        HAL_Delay(250);
    }
}
