#include "library.h"

__weak void HAL_GPIO_EXTI_Callback(uint16_t pin)
{
}
__weak void HAL_GPIO_EXTI_Rising_Callback(uint16_t pin)
{
}
__weak void HAL_GPIO_EXTI_Falling_Callback(uint16_t pin)
{
}

static void set_field(volatile uint32_t *words, uint32_t width, uint32_t pin, uint32_t value)
{
    uint32_t shift = pin * width % 32;
    CHANGE(words[pin * width / 32], ((1U << width) - 1) << shift, value << shift);
}

static void set_up_f1_pin(GPIO_TypeDef *port, uint32_t pin, uint32_t mode, uint32_t pull)
{
    static const uint8_t settings[] = {0x4, 0x2, 0xA, 0x0};
    _Bool pulled = (mode & 3) == GPIO_MODE_INPUT && pull != GPIO_NOPULL;
    if (pulled)
        set_field(&port->ODR, 1, pin, pull == GPIO_PULLUP);
    set_field(port->__CR, 4, pin,
              pulled ? 8 : settings[mode & 3] | (mode & __STM32_OPEN_DRAIN ? 4 : 0));
}

static void set_up_pin(GPIO_TypeDef *port, uint32_t pin, uint32_t mode, uint32_t pull)
{
    if (__stm32_family.layout == __STM32_LIKE_F1) {
        set_up_f1_pin(port, pin, mode, pull);
    } else {
        set_field(&port->OTYPER, 1, pin, (mode & __STM32_OPEN_DRAIN) != 0);
        set_field(&port->PUPDR, 2, pin, pull);
        set_field(&port->MODER, 2, pin, mode);
    }
    if (!(mode & GPIO_MODE_IT_RISING_FALLING))
        return;
    set_field(&SYSCFG->EXTICR[pin / 4], 4, pin % 4, address_of(port) / __STM32_BLOCK);
    set_field(&EXTI->RTSR, 1, pin, (mode & GPIO_MODE_IT_RISING) != 0);
    set_field(&EXTI->FTSR, 1, pin, (mode & GPIO_MODE_IT_FALLING) != 0);
    set_field(&EXTI->IMR, 1, pin, 1);
}

static void set_up_pins(GPIO_TypeDef *port, uint32_t pins, uint32_t mode, uint32_t pull)
{
    for (uint32_t pin = 0; pin < 16; pin++) {
        __lcdsim_enter(__lcdsim_core.pc, pins >> pin & 1 ? 60 : 10);
        if (pins >> pin & 1)
            set_up_pin(port, pin, mode, pull);
    }
}

void HAL_GPIO_Init(GPIO_TypeDef *port, const GPIO_InitTypeDef *setup)
{
    ENTER(20);
    set_up_pins(port, setup->Pin, setup->Mode, setup->Pull);
}

void HAL_GPIO_DeInit(GPIO_TypeDef *port, uint32_t pins)
{
    ENTER(20);
    set_up_pins(port, pins, GPIO_MODE_INPUT, GPIO_NOPULL);
}

void HAL_GPIO_WritePin(GPIO_TypeDef *port, uint16_t pins, GPIO_PinState state)
{
    ENTER(30);
    CHANGE(port->ODR, pins, (uint8_t)state ? pins : 0); /* the target's enum has one byte */
}

void HAL_GPIO_TogglePin(GPIO_TypeDef *port, uint16_t pins)
{
    ENTER(30);
    CHANGE(port->ODR, pins, ~GET(port->ODR, pins));
}

GPIO_PinState HAL_GPIO_ReadPin(GPIO_TypeDef *port, uint16_t pins)
{
    ENTER(30);
    return GET(port->IDR, pins) != 0;
}

void HAL_GPIO_EXTI_IRQHandler(uint16_t pin)
{
    ENTER(20);
    if (!GET(EXTI->PR, pin))
        return;
    PUT(EXTI->PR, pin);
    HAL_GPIO_EXTI_Callback(pin);
    uint32_t line = (uint32_t)__builtin_ctz(pin);
    uint32_t port = GET(SYSCFG->EXTICR[line / 4], UINT32_MAX) >> line % 4 * 4 & 15;
    _Bool high = GET(__STM32_AT(GPIO_TypeDef, GPIO, port)->IDR, pin);
    (high ? HAL_GPIO_EXTI_Rising_Callback : HAL_GPIO_EXTI_Falling_Callback)(pin);
}
