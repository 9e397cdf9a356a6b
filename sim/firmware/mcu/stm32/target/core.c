/* Start-up, interrupts and the tick. */
#include "library.h"

#define DECLARE(name, sources) __weak void name##_IRQHandler(void);
#define HANDLER(name, sources) name##_IRQHandler,
__STM32_INTERRUPTS(DECLARE)

__weak struct __stm32_family __stm32_family = {__STM32_LIKE_F4, 16000000, 16000000, 8000000, 0};
uint32_t SystemCoreClock, uwTickPrio;

/* How often the handler that is on trial has counted. */
static uint32_t increments;
static _Bool tried;

__attribute__((constructor(101))) static void start(void)
{
    CALL(start, &__stm32_family);
    SystemCoreClockUpdate();
}

__weak void SystemInit(void)
{
}
__weak void HAL_MspInit(void)
{
}
__weak void HAL_SYSTICK_Callback(void)
{
}

__weak void SystemCoreClockUpdate(void)
{
    SystemCoreClock = CALL(clocks)->core_hz;
}

__weak void SysTick_Handler(void)
{
    HAL_IncTick();
    HAL_SYSTICK_IRQHandler();
}

void HAL_SYSTICK_IRQHandler(void)
{
    HAL_SYSTICK_Callback();
}

/* A handler that touches no variable or register and calls nothing has no input, so every tick
 * would do as the first did. */
static void try_tick_handler(void)
{
    unsigned touches = __lcdsim_core.touches;
    SysTick_Handler();
    tried = 1;
    if (increments == 1 && touches == __lcdsim_core.touches)
        CALL(count_ticks);
}

void __lcdsim_vector_0(void)
{
    static void (*const handlers[])(void) = {SysTick_Handler, __STM32_INTERRUPTS(HANDLER)};
    uint32_t interrupt = CALL(serving);
    if (!handlers[interrupt])
        CALL(fail, "crashed: it enabled an interrupt, which came and has no handler; is the "
                   "file *_it.c among the sources?");
    (interrupt == 0 && !tried ? try_tick_handler : handlers[interrupt])();
}

static void set_byte(uint32_t table, IRQn_Type interrupt, uint32_t value)
{
    uint32_t index = (uint8_t)(interrupt + 1), shift = index % 4 * 8;
    CALL(write, table + index / 4 * 4, 0xFFU << shift, value << shift);
}

void NVIC_EnableIRQ(IRQn_Type interrupt)
{
    ENTER(10);
    set_byte(__STM32_ENABLED, interrupt, 1);
}

void NVIC_DisableIRQ(IRQn_Type interrupt)
{
    ENTER(10);
    set_byte(__STM32_ENABLED, interrupt, 0);
}

void NVIC_SetPriority(IRQn_Type interrupt, uint32_t priority)
{
    ENTER(10);
    set_byte(__STM32_PRIORITIES, interrupt, priority & 15);
}

void NVIC_SystemReset(void)
{
    ENTER(10);
    CALL(lacks, "a reset by software", "the firmware stops here");
    for (;;)
        CALL(delay, UINT32_MAX, 1000000);
}

uint32_t __get_PRIMASK(void)
{
    ENTER(1);
    return CALL(read, __STM32_PRIMASK, 1);
}

void __set_PRIMASK(uint32_t masked)
{
    ENTER(1);
    CALL(write, __STM32_PRIMASK, 1, masked);
}

void __WFI(void)
{
    ENTER(1);
    if (!CALL(sleep, 1))
        CALL(delay, 1, 1000000);
}

uint32_t SysTick_Config(uint32_t ticks)
{
    ENTER(20);
    if (ticks - 1 > SysTick_LOAD_RELOAD_Msk)
        return 1;
    PUT(SysTick->LOAD, ticks - 1);
    PUT(SysTick->VAL, 0);
    set_byte(__STM32_PRIORITIES, SysTick_IRQn, 15);
    PUT(SysTick->CTRL, 7);
    return 0;
}

uint32_t HAL_SYSTICK_Config(uint32_t ticks) __attribute__((alias("SysTick_Config")));

void HAL_SYSTICK_CLKSourceConfig(uint32_t source)
{
    ENTER(10);
    CHANGE(SysTick->CTRL, SysTick_CTRL_CLKSOURCE_Msk, source);
}

__weak HAL_StatusTypeDef HAL_InitTick(uint32_t priority)
{
    SysTick_Config(SystemCoreClock / 1000);
    NVIC_SetPriority(SysTick_IRQn, uwTickPrio = priority);
    return HAL_OK;
}

HAL_StatusTypeDef HAL_Init(void)
{
    ENTER(100);
    HAL_InitTick(__stm32_family.tick_priority);
    HAL_MspInit();
    return HAL_OK;
}

volatile uint32_t *__stm32_tick(void)
{
    return (volatile uint32_t *)(__lcdsim_io + __STM32_TICK);
}

__weak void HAL_IncTick(void)
{
    increments += !tried;
    PUT(uwTick, GET(uwTick, UINT32_MAX) + 1);
}

__weak uint32_t HAL_GetTick(void)
{
    ENTER(8);
    return GET(uwTick, UINT32_MAX);
}

__weak void HAL_SuspendTick(void)
{
    ENTER(10);
    CHANGE(SysTick->CTRL, SysTick_CTRL_TICKINT_Msk, 0);
}

__weak void HAL_ResumeTick(void)
{
    ENTER(10);
    CHANGE(SysTick->CTRL, SysTick_CTRL_TICKINT_Msk, UINT32_MAX);
}

/* The tick that is under way does not count, so the wait is up to one longer than asked. */
__weak void HAL_Delay(uint32_t milliseconds)
{
    ENTER(20);
    core_address caller = CORE_CALLER;
    uint32_t start = HAL_GetTick(), wait = milliseconds + (milliseconds < HAL_MAX_DELAY);
    for (uint32_t passed = 0; passed < wait; passed = HAL_GetTick() - start) {
        __lcdsim_enter(caller, 0);
        if (!CALL(sleep, wait - passed))
            CALL(fail, "hung: HAL_Delay waits for a tick that cannot come. HAL_Init was not "
                       "called, SysTick or interrupts are off, or this handler blocks SysTick");
    }
}

HAL_StatusTypeDef __stm32_lacks(const char *peripheral)
{
    ENTER(10);
    CALL(lacks, peripheral, "the call succeeds, does nothing and reads zeros");
    return HAL_OK;
}
