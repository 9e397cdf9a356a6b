/* GPIO and its interrupts. */
#pragma once

#define GPIO_PIN_0 ((uint16_t)0x0001)
#define GPIO_PIN_1 ((uint16_t)0x0002)
#define GPIO_PIN_2 ((uint16_t)0x0004)
#define GPIO_PIN_3 ((uint16_t)0x0008)
#define GPIO_PIN_4 ((uint16_t)0x0010)
#define GPIO_PIN_5 ((uint16_t)0x0020)
#define GPIO_PIN_6 ((uint16_t)0x0040)
#define GPIO_PIN_7 ((uint16_t)0x0080)
#define GPIO_PIN_8 ((uint16_t)0x0100)
#define GPIO_PIN_9 ((uint16_t)0x0200)
#define GPIO_PIN_10 ((uint16_t)0x0400)
#define GPIO_PIN_11 ((uint16_t)0x0800)
#define GPIO_PIN_12 ((uint16_t)0x1000)
#define GPIO_PIN_13 ((uint16_t)0x2000)
#define GPIO_PIN_14 ((uint16_t)0x4000)
#define GPIO_PIN_15 ((uint16_t)0x8000)
#define GPIO_PIN_All ((uint16_t)0xFFFF)

// clang-format off
typedef enum { GPIO_PIN_RESET, GPIO_PIN_SET } GPIO_PinState;
typedef struct { uint32_t Pin, Mode, Pull, Speed, Alternate; } GPIO_InitTypeDef;

#define __STM32_ALTERNATE(name, n) GPIO_AF##n##name = n,
#define __STM32_ALTERNATES(name) __STM32_0_TO_15(__STM32_ALTERNATE, name)
enum {
    /* The low two bits are those of MODER. */
    __STM32_OPEN_DRAIN = 0x10, GPIO_MODE_INPUT = 0, GPIO_MODE_OUTPUT_PP, GPIO_MODE_AF_PP,
    GPIO_MODE_ANALOG, GPIO_MODE_ANALOG_ADC_CONTROL = 3, GPIO_MODE_AF_INPUT = 0,
    GPIO_MODE_OUTPUT_OD = 0x11, GPIO_MODE_AF_OD, GPIO_MODE_IT_RISING = 0x100,
    GPIO_MODE_IT_FALLING = 0x200, GPIO_MODE_IT_RISING_FALLING = 0x300, GPIO_MODE_EVT_RISING = 0x400,
    GPIO_MODE_EVT_FALLING = 0x800, GPIO_MODE_EVT_RISING_FALLING = 0xC00,
    GPIO_NOPULL = 0, GPIO_PULLUP, GPIO_PULLDOWN,
    GPIO_SPEED_FREQ_LOW = 0, GPIO_SPEED_FREQ_MEDIUM, GPIO_SPEED_FREQ_HIGH, GPIO_SPEED_FREQ_VERY_HIGH,
    GPIO_SPEED_LOW = 0, GPIO_SPEED_MEDIUM, GPIO_SPEED_FAST, GPIO_SPEED_HIGH, GPIO_AF0_MCO = 0,
    GPIO_AF10_OTG_FS = 10, GPIO_AF14_USB = 14,
    __STM32_ALTERNATES(_I2C1) __STM32_ALTERNATES(_I2C2) __STM32_ALTERNATES(_I2C3)
    __STM32_ALTERNATES(_SPI1) __STM32_ALTERNATES(_SPI2) __STM32_ALTERNATES(_SPI3)
    __STM32_ALTERNATES(_USART1) __STM32_ALTERNATES(_USART2) __STM32_ALTERNATES(_USART3)
    __STM32_ALTERNATES(_UART4) __STM32_ALTERNATES(_UART5) __STM32_ALTERNATES(_USART6)
    __STM32_ALTERNATES(_LPUART1) __STM32_ALTERNATES(_TIM1) __STM32_ALTERNATES(_TIM2)
    __STM32_ALTERNATES(_TIM3) __STM32_ALTERNATES(_TIM4) __STM32_ALTERNATES(_TIM5)
    __STM32_ALTERNATES(_TIM8) __STM32_ALTERNATES(_TIM9) __STM32_ALTERNATES(_TIM14)
    __STM32_ALTERNATES(_TIM15) __STM32_ALTERNATES(_TIM16) __STM32_ALTERNATES(_TIM17)
};
// clang-format on

void HAL_GPIO_Init(GPIO_TypeDef *port, const GPIO_InitTypeDef *setup);
void HAL_GPIO_DeInit(GPIO_TypeDef *port, uint32_t pins);
void HAL_GPIO_WritePin(GPIO_TypeDef *port, uint16_t pins, GPIO_PinState state);
void HAL_GPIO_TogglePin(GPIO_TypeDef *port, uint16_t pins);
GPIO_PinState HAL_GPIO_ReadPin(GPIO_TypeDef *port, uint16_t pins);
void HAL_GPIO_EXTI_IRQHandler(uint16_t pin);
void HAL_GPIO_EXTI_Callback(uint16_t pin);
void HAL_GPIO_EXTI_Rising_Callback(uint16_t pin);
void HAL_GPIO_EXTI_Falling_Callback(uint16_t pin);
#define __HAL_GPIO_EXTI_GET_IT(pins) (EXTI->PR & (pins))
#define __HAL_GPIO_EXTI_CLEAR_IT(pins) (EXTI->PR = (pins))
