/* The HAL of every family. Structures have the members of all families together. Where a constant
 * is a divider or a multiplier its value is that number; the rest are arbitrary. */
#pragma once

#include <stddef.h>

#include "device.h"

#define HAL_MAX_DELAY 0xFFFFFFFFU
#define UNUSED(value) ((void)(value))
#define assert_param(condition) ((void)0)
#define __weak __attribute__((weak))
#define __packed __attribute__((packed))
#define uwTick (*__stm32_tick())

// clang-format off
#ifdef __cplusplus
extern "C" {
#endif
typedef enum { HAL_OK, HAL_ERROR, HAL_BUSY, HAL_TIMEOUT } HAL_StatusTypeDef;
typedef enum { HAL_UNLOCKED, HAL_LOCKED } HAL_LockTypeDef;

/* Stands for set-up that a display cannot notice. */
static inline HAL_StatusTypeDef __stm32_accept(int unused, ...) { return HAL_OK; }
#define __STM32_ACCEPT(...) __stm32_accept(0, ##__VA_ARGS__)
#define __STM32_ACCEPTED(name) static inline HAL_StatusTypeDef name(const void *handle, ...) \
    { return HAL_OK; }
#define __STM32_NOTHING(name) static inline void name(void) {}
HAL_StatusTypeDef __stm32_lacks(const char *peripheral);

HAL_StatusTypeDef HAL_Init(void), HAL_InitTick(uint32_t priority);
void HAL_MspInit(void), HAL_IncTick(void), HAL_SuspendTick(void), HAL_ResumeTick(void);
void HAL_Delay(uint32_t milliseconds);
uint32_t HAL_GetTick(void), HAL_SYSTICK_Config(uint32_t ticks);
volatile uint32_t *__stm32_tick(void);
extern uint32_t uwTickPrio;
void HAL_SYSTICK_CLKSourceConfig(uint32_t source), HAL_SYSTICK_IRQHandler(void);
void HAL_SYSTICK_Callback(void);
#define HAL_NVIC_SetPriority(interrupt, priority, among_equals) NVIC_SetPriority(interrupt, priority)
#define HAL_NVIC_EnableIRQ NVIC_EnableIRQ
#define HAL_NVIC_DisableIRQ NVIC_DisableIRQ
#define HAL_NVIC_ClearPendingIRQ NVIC_ClearPendingIRQ
#define HAL_NVIC_SystemReset NVIC_SystemReset
#define HAL_NVIC_SetPriorityGrouping __STM32_ACCEPT
enum {
    __STM32_0_TO_7(__STM32_NUMBER, NVIC_PRIORITYGROUP_)
    SYSTICK_CLKSOURCE_HCLK_DIV8 = 0, SYSTICK_CLKSOURCE_HCLK = 4,
};

#include "hal_rcc.h"
#include "hal_gpio.h"
#include "hal_other.h"
#include "hal_tim.h"
#include "hal_serial.h"
#ifdef __cplusplus
}
#endif
// clang-format on

#ifdef __STM32_PIN_NAMES
#include __STM32_PIN_NAMES
#endif
