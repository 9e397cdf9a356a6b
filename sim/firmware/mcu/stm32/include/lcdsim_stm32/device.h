/* The device header of every family: registers, and the Cortex-M core. */
#pragma once

#include <stdint.h>

#include "map.h"

#if defined STM32F1
#define __STM32_FAMILY __STM32_LIKE_F1, 8000000
#elif defined STM32F0 || defined STM32F3
#define __STM32_FAMILY __STM32_LIKE_F0, 8000000
#elif defined STM32L0
#define __STM32_FAMILY __STM32_LIKE_L0, 2097000
#elif defined STM32L4
#define __STM32_FAMILY __STM32_LIKE_L0, 4000000
#elif defined STM32G0
#define __STM32_FAMILY __STM32_LIKE_L0, 16000000
#else
#define __STM32_FAMILY __STM32_LIKE_F4, 16000000
#endif
#if defined STM32F0 || defined STM32F1 || defined STM32F3
#define HSI_VALUE 8000000U
#else
#define HSI_VALUE 16000000U
#endif
#ifndef HSE_VALUE
#define HSE_VALUE 8000000U
#endif
#ifndef TICK_INT_PRIORITY
#define TICK_INT_PRIORITY 0U
#endif

#define __IO volatile
#define __I volatile const
#define __O volatile
#define __ASM __asm__
#define __INLINE inline
#define __STATIC_INLINE static inline
#define __STATIC_FORCEINLINE static inline
#define __WEAK __attribute__((weak))
#define __PACKED __attribute__((packed))
#define __ALIGNED(bytes) __attribute__((aligned(bytes)))
#define __NVIC_PRIO_BITS 4U

#define SET_BIT(to, bits) ((to) |= (bits))
#define CLEAR_BIT(to, bits) ((to) &= ~(bits))
#define READ_BIT(from, bits) ((from) & (bits))
#define CLEAR_REG(to) ((to) = 0)
#define WRITE_REG(to, value) ((to) = (value))
#define READ_REG(from) (from)
#define MODIFY_REG(to, clear, set) ((to) = ((to) & ~(clear)) | (set))

// clang-format off
#define __STM32_0_TO_7(X, a) X(a, 0) X(a, 1) X(a, 2) X(a, 3) X(a, 4) X(a, 5) X(a, 6) X(a, 7)
#define __STM32_0_TO_15(X, a) __STM32_0_TO_7(X, a) \
    X(a, 8) X(a, 9) X(a, 10) X(a, 11) X(a, 12) X(a, 13) X(a, 14) X(a, 15)
#define __STM32_0_TO_18(X, a) __STM32_0_TO_15(X, a) X(a, 16) X(a, 17) X(a, 18)
#define __STM32_POWERS(X, a) X(a, 1) X(a, 2) X(a, 4) X(a, 8) X(a, 16) X(a, 32) X(a, 64) \
    X(a, 128) X(a, 256) X(a, 512)
#define __STM32_PORTS(X) X(A, 0) X(B, 1) X(C, 2) X(D, 3) X(E, 4) X(F, 5) X(G, 6) X(H, 7) X(I, 8)
#define __STM32_NUMBER(name, n) name##n = n,

#ifdef __cplusplus
extern "C" {
#endif
extern volatile unsigned char __lcdsim_io[];
#ifndef __STM32_LIBRARY
__WEAK struct __stm32_family __stm32_family =
    {__STM32_FAMILY, HSI_VALUE, HSE_VALUE, TICK_INT_PRIORITY};
#endif

typedef enum { RESET, SET } FlagStatus, ITStatus;
typedef enum { DISABLE, ENABLE } FunctionalState;
typedef enum { SUCCESS, ERROR } ErrorStatus;

#define __STM32_IRQN(name, sources) name##_IRQn,
#define __STM32_STREAM_IRQN(name, n) name##n##_IRQn,
typedef enum {
    SysTick_IRQn = -1,
    __STM32_INTERRUPTS(__STM32_IRQN)
    /* These never come. */
    MemoryManagement_IRQn, BusFault_IRQn, UsageFault_IRQn, SVCall_IRQn, SVC_IRQn, DebugMonitor_IRQn,
    PendSV_IRQn, RCC_IRQn, FLASH_IRQn, PVD_IRQn, FPU_IRQn, RTC_IRQn, RTC_Alarm_IRQn, RTC_WKUP_IRQn,
    ADC_IRQn, ADC1_IRQn, ADC1_2_IRQn, ADC1_COMP_IRQn, I2C1_IRQn, I2C2_IRQn, I2C1_EV_IRQn,
    I2C1_ER_IRQn, I2C2_EV_IRQn, I2C2_ER_IRQn, I2C3_EV_IRQn, I2C3_ER_IRQn, SPI1_IRQn, SPI2_IRQn,
    SPI3_IRQn, USART1_IRQn, USART2_IRQn, USART3_IRQn, UART4_IRQn, UART5_IRQn, USART6_IRQn,
    LPUART1_IRQn, TIM1_CC_IRQn, TIM1_BRK_IRQn, TIM1_TRG_COM_IRQn, TIM8_CC_IRQn,
    DMA1_Channel2_3_IRQn, DMA1_Channel4_5_IRQn, DMA1_Channel4_5_6_7_IRQn,
    __STM32_0_TO_7(__STM32_STREAM_IRQN, DMA1_Channel) __STM32_0_TO_7(__STM32_STREAM_IRQN, DMA1_Stream)
    __STM32_0_TO_7(__STM32_STREAM_IRQN, DMA2_Channel) __STM32_0_TO_7(__STM32_STREAM_IRQN, DMA2_Stream)
} IRQn_Type;

typedef struct {
#if defined STM32F1 && !defined __STM32_LIBRARY
    __IO uint32_t __absent[4], IDR, ODR, BSRR, LCKR, __absent_too[2], BRR, CRL, CRH;
#else
    __IO uint32_t MODER, OTYPER, OSPEEDR, PUPDR, IDR, ODR;
    union { __IO uint32_t BSRR; struct { __IO uint16_t BSRRL, BSRRH; }; };
    __IO uint32_t LCKR, AFR[2], BRR, __CR[2];
#endif
} GPIO_TypeDef;
typedef struct {
    __IO uint32_t CR, CFGR, PLLCFGR, APB2ENR;
    union { __IO uint32_t AHBENR, AHB1ENR, IOPENR; };
    __IO uint32_t AHB2ENR, BDCR, CSR, CIR, CFGR2, CFGR3, CR2, APB1ENR, APB1ENR1, APBENR1, APBENR2,
        AHBRSTR, AHB1RSTR, APB1RSTR, APB2RSTR;
} RCC_TypeDef;
typedef struct {
    __IO uint32_t CR1, CR2, SMCR, DIER, SR, EGR, CCMR1, CCMR2, CCER, CNT, PSC, ARR, RCR, CCR1, CCR2,
        CCR3, CCR4, BDTR;
} TIM_TypeDef;
typedef struct {
    union { __IO uint32_t SR, ISR; };
    union { __IO uint32_t DR, TDR; };
    __IO uint32_t RDR, BRR, CR1, CR2, CR3, ICR;
} USART_TypeDef;
typedef struct {
    __IO uint32_t CR1, CR2, OAR1, OAR2, DR, SR1, SR2, CCR, TRISE, TIMINGR, ISR, ICR, RXDR, TXDR;
} I2C_TypeDef;
typedef struct { __IO uint32_t CR1, CR2, SR, DR; } SPI_TypeDef;
typedef struct {
    __IO uint32_t SR, ISR, CR, CR1, CR2, SMPR1, SMPR2, SQR1, SQR2, SQR3, CHSELR, DR;
} ADC_TypeDef;
typedef struct { __IO uint32_t IMR, RTSR, FTSR, PR, EMR; } EXTI_TypeDef;
typedef struct { __IO uint32_t EXTICR[4], MAPR, CFGR1; } SYSCFG_TypeDef, AFIO_TypeDef;
typedef struct { __IO uint32_t ACR; } FLASH_TypeDef;
typedef struct { __IO uint32_t CR, CSR, CR1, CR2; } PWR_TypeDef;
typedef struct { __IO uint32_t CTRL, LOAD, VAL, CALIB; } SysTick_Type;
typedef struct { __IO uint32_t CTRL, CYCCNT, LAR; } DWT_Type;
typedef struct { __IO uint32_t DEMCR, DHCSR; } CoreDebug_Type;
typedef struct { __IO uint32_t VTOR, AIRCR, SCR, CPACR; } SCB_Type;

#define __STM32_AT(type, base, n) ((type *)(__lcdsim_io + __STM32_##base + (n) * __STM32_BLOCK))
#define GPIOA __STM32_AT(GPIO_TypeDef, GPIO, 0)
#define GPIOB __STM32_AT(GPIO_TypeDef, GPIO, 1)
#define GPIOC __STM32_AT(GPIO_TypeDef, GPIO, 2)
#define GPIOD __STM32_AT(GPIO_TypeDef, GPIO, 3)
#define GPIOE __STM32_AT(GPIO_TypeDef, GPIO, 4)
#define GPIOF __STM32_AT(GPIO_TypeDef, GPIO, 5)
#define GPIOG __STM32_AT(GPIO_TypeDef, GPIO, 6)
#define GPIOH __STM32_AT(GPIO_TypeDef, GPIO, 7)
#define GPIOI __STM32_AT(GPIO_TypeDef, GPIO, 8)
#define TIM1 __STM32_AT(TIM_TypeDef, TIM, 1)
#define TIM2 __STM32_AT(TIM_TypeDef, TIM, 2)
#define TIM3 __STM32_AT(TIM_TypeDef, TIM, 3)
#define TIM4 __STM32_AT(TIM_TypeDef, TIM, 4)
#define TIM5 __STM32_AT(TIM_TypeDef, TIM, 5)
#define TIM6 __STM32_AT(TIM_TypeDef, TIM, 6)
#define TIM7 __STM32_AT(TIM_TypeDef, TIM, 7)
#define TIM8 __STM32_AT(TIM_TypeDef, TIM, 8)
#define TIM9 __STM32_AT(TIM_TypeDef, TIM, 9)
#define TIM10 __STM32_AT(TIM_TypeDef, TIM, 10)
#define TIM11 __STM32_AT(TIM_TypeDef, TIM, 11)
#define TIM12 __STM32_AT(TIM_TypeDef, TIM, 12)
#define TIM13 __STM32_AT(TIM_TypeDef, TIM, 13)
#define TIM14 __STM32_AT(TIM_TypeDef, TIM, 14)
#define TIM15 __STM32_AT(TIM_TypeDef, TIM, 15)
#define TIM16 __STM32_AT(TIM_TypeDef, TIM, 16)
#define TIM17 __STM32_AT(TIM_TypeDef, TIM, 17)
#define LPUART1 __STM32_AT(USART_TypeDef, UART, 0)
#define USART1 __STM32_AT(USART_TypeDef, UART, 1)
#define USART2 __STM32_AT(USART_TypeDef, UART, 2)
#define USART3 __STM32_AT(USART_TypeDef, UART, 3)
#define UART4 __STM32_AT(USART_TypeDef, UART, 4)
#define UART5 __STM32_AT(USART_TypeDef, UART, 5)
#define USART6 __STM32_AT(USART_TypeDef, UART, 6)
#define I2C1 __STM32_AT(I2C_TypeDef, I2C, 1)
#define I2C2 __STM32_AT(I2C_TypeDef, I2C, 2)
#define I2C3 __STM32_AT(I2C_TypeDef, I2C, 3)
#define SPI1 __STM32_AT(SPI_TypeDef, SPI, 1)
#define SPI2 __STM32_AT(SPI_TypeDef, SPI, 2)
#define SPI3 __STM32_AT(SPI_TypeDef, SPI, 3)
#define ADC1 __STM32_AT(ADC_TypeDef, ADC, 1)
#define ADC2 __STM32_AT(ADC_TypeDef, ADC, 2)
#define ADC3 __STM32_AT(ADC_TypeDef, ADC, 3)
#define RCC __STM32_AT(RCC_TypeDef, RCC, 0)
#define EXTI __STM32_AT(EXTI_TypeDef, EXTI, 0)
#define SYSCFG __STM32_AT(SYSCFG_TypeDef, SYSCFG, 0)
#define AFIO __STM32_AT(AFIO_TypeDef, SYSCFG, 0)
#define FLASH __STM32_AT(FLASH_TypeDef, FLASH, 0)
#define PWR __STM32_AT(PWR_TypeDef, OTHER, 0)
#define SysTick __STM32_AT(SysTick_Type, SYSTICK, 0)
#define SCB __STM32_AT(SCB_Type, SCB, 0)
#if !defined STM32F0 && !defined STM32L0 && !defined STM32G0 /* a Cortex-M0 counts no cycles */
#define DWT __STM32_AT(DWT_Type, DWT, 0)
#define CoreDebug __STM32_AT(CoreDebug_Type, DEBUG, 0)
#endif
// clang-format on

extern uint32_t SystemCoreClock;
void SystemInit(void);
void SystemCoreClockUpdate(void);
uint32_t SysTick_Config(uint32_t ticks);
void NVIC_EnableIRQ(IRQn_Type interrupt);
void NVIC_DisableIRQ(IRQn_Type interrupt);
void NVIC_SetPriority(IRQn_Type interrupt, uint32_t priority);
void NVIC_SystemReset(void);
uint32_t ITM_SendChar(uint32_t byte);
uint32_t __get_PRIMASK(void);
void __set_PRIMASK(uint32_t masked);
void __WFI(void);
#ifdef __cplusplus
}
#endif

#define __disable_irq() __set_PRIMASK(1)
#define __enable_irq() __set_PRIMASK(0)
#define __NOP() __lcdsim_nop()
#define __DSB() __lcdsim_nop()
#define __ISB() __lcdsim_nop()
#define __DMB() __lcdsim_nop()
#define NVIC_ClearPendingIRQ(interrupt) ((void)(interrupt))
#define NVIC_SetPriorityGrouping(grouping) ((void)(grouping))

#include "bits.h"
#ifdef USE_HAL_DRIVER
#include "hal.h"
#endif
