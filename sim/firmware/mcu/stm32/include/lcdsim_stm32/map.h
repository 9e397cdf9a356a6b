/* Where the registers are, for the headers and the peripherals alike. The addresses are lcdsim's
 * own, and one layout serves every family. */
#pragma once

// NOLINTBEGIN(bugprone-reserved-identifier)

enum {
    __STM32_BLOCK = 0x100,
    __STM32_GPIO = 0x0000, /* a block for each port */
    __STM32_RCC = 0x1000,
    __STM32_SYSTICK = 0x1100,
    __STM32_DWT = 0x1200,
    __STM32_DEBUG = 0x1300,
    __STM32_EXTI = 0x1400,
    __STM32_SYSCFG = 0x1500,
    __STM32_FLASH = 0x1600,
    __STM32_SCB = 0x1700,
    __STM32_PRIORITIES = 0x1800, /* a byte for each interrupt, SysTick first */
    __STM32_ENABLED = 0x1900,    /* likewise */
    __STM32_CORE = 0x1A00,
    __STM32_TICK = __STM32_CORE,
    __STM32_PRIMASK = __STM32_CORE + 4,
    __STM32_TIM = 0x2000,  /* a block for each number */
    __STM32_UART = 0x4000, /* likewise */
    __STM32_I2C = 0x5000,
    __STM32_SPI = 0x6000,
    __STM32_ADC = 0x7000,
    __STM32_OTHER = 0x8000,
};

enum __stm32_layout { __STM32_LIKE_F0, __STM32_LIKE_F1, __STM32_LIKE_F4, __STM32_LIKE_L0 };

/* What the sources' headers know and the library, which is built once, does not. */
struct __stm32_family {
    enum __stm32_layout layout;
    unsigned reset_hz, hsi_hz, hse_hz, tick_priority;
};

/* Each interrupt with what requests it: bit 0 is SysTick, then timers 1 to 17, then EXTI lines. */
#define __STM32_TIMER(n) (1ULL << (n))
#define __STM32_LINES(first, last) (((2ULL << (last)) - (1ULL << (first))) << 18)
// clang-format off
#define __STM32_INTERRUPTS(X) \
    X(EXTI0, __STM32_LINES(0, 0)) X(EXTI1, __STM32_LINES(1, 1)) X(EXTI2, __STM32_LINES(2, 2)) \
    X(EXTI2_TSC, __STM32_LINES(2, 2)) X(EXTI3, __STM32_LINES(3, 3)) X(EXTI4, __STM32_LINES(4, 4)) \
    X(EXTI9_5, __STM32_LINES(5, 9)) X(EXTI15_10, __STM32_LINES(10, 15)) \
    X(EXTI0_1, __STM32_LINES(0, 1)) X(EXTI2_3, __STM32_LINES(2, 3)) \
    X(EXTI4_15, __STM32_LINES(4, 15)) \
    X(TIM1_UP, __STM32_TIMER(1)) X(TIM1_BRK_UP_TRG_COM, __STM32_TIMER(1)) \
    X(TIM1_UP_TIM10, __STM32_TIMER(1) | __STM32_TIMER(10)) \
    X(TIM1_UP_TIM16, __STM32_TIMER(1) | __STM32_TIMER(16)) \
    X(TIM1_BRK_TIM9, __STM32_TIMER(9)) X(TIM1_BRK_TIM15, __STM32_TIMER(15)) \
    X(TIM1_TRG_COM_TIM11, __STM32_TIMER(11)) X(TIM1_TRG_COM_TIM17, __STM32_TIMER(17)) \
    X(TIM2, __STM32_TIMER(2)) X(TIM3, __STM32_TIMER(3)) X(TIM4, __STM32_TIMER(4)) \
    X(TIM5, __STM32_TIMER(5)) X(TIM6, __STM32_TIMER(6)) X(TIM6_DAC, __STM32_TIMER(6)) \
    X(TIM7, __STM32_TIMER(7)) X(TIM8_UP, __STM32_TIMER(8)) X(TIM8_BRK_TIM12, __STM32_TIMER(12)) \
    X(TIM8_UP_TIM13, __STM32_TIMER(8) | __STM32_TIMER(13)) \
    X(TIM8_TRG_COM_TIM14, __STM32_TIMER(14)) X(TIM14, __STM32_TIMER(14)) \
    X(TIM15, __STM32_TIMER(15)) X(TIM16, __STM32_TIMER(16)) X(TIM17, __STM32_TIMER(17))
// clang-format on
// NOLINTEND(bugprone-reserved-identifier)
