/* Timers as time bases. Their channels accept set-up, and move no pin. */
#pragma once

// clang-format off
typedef struct {
    uint32_t Prescaler, CounterMode, Period, ClockDivision, RepetitionCounter, AutoReloadPreload;
} TIM_Base_InitTypeDef;
typedef struct {
    TIM_TypeDef *Instance;
    TIM_Base_InitTypeDef Init;
    uint32_t Channel;
    DMA_HandleTypeDef *hdma[7];
} TIM_HandleTypeDef;
typedef struct {
    uint32_t ClockSource, ClockPolarity, ClockPrescaler, ClockFilter;
} TIM_ClockConfigTypeDef;
typedef struct {
    uint32_t MasterOutputTrigger, MasterOutputTrigger2, MasterSlaveMode;
} TIM_MasterConfigTypeDef;
typedef struct {
    uint32_t OCMode, Pulse, OCPolarity, OCNPolarity, OCFastMode, OCIdleState, OCNIdleState;
} TIM_OC_InitTypeDef;
typedef struct { uint32_t ICPolarity, ICSelection, ICPrescaler, ICFilter; } TIM_IC_InitTypeDef;
typedef struct {
    uint32_t EncoderMode, IC1Polarity, IC1Selection, IC1Prescaler, IC1Filter, IC2Polarity,
        IC2Selection, IC2Prescaler, IC2Filter;
} TIM_Encoder_InitTypeDef;
typedef struct {
    uint32_t OffStateRunMode, OffStateIDLEMode, LockLevel, DeadTime, BreakState, BreakPolarity,
        BreakFilter, Break2State, Break2Polarity, Break2Filter, AutomaticOutput;
} TIM_BreakDeadTimeConfigTypeDef;
enum {
    TIM_COUNTERMODE_UP = 0, TIM_COUNTERMODE_DOWN = TIM_CR1_DIR, TIM_FLAG_UPDATE = 1,
    TIM_IT_UPDATE = 1, TIM_CHANNEL_1 = 0, TIM_CHANNEL_2 = 4, TIM_CHANNEL_3 = 8, TIM_CHANNEL_4 = 12,
    __STM32_0_TO_7(__STM32_NUMBER, TIM_CLOCKDIVISION_DIV) __STM32_POWERS(__STM32_NUMBER, TIM_ICPSC_DIV)
    __STM32_0_TO_7(__STM32_NUMBER, HAL_TIM_ACTIVE_CHANNEL_)
    TIM_CHANNEL_ALL, TIM_AUTORELOAD_PRELOAD_DISABLE, TIM_AUTORELOAD_PRELOAD_ENABLE,
    TIM_CLOCKSOURCE_INTERNAL, TIM_TRGO_RESET, TIM_TRGO_UPDATE, TIM_TRGO2_RESET,
    TIM_MASTERSLAVEMODE_DISABLE, TIM_MASTERSLAVEMODE_ENABLE, TIM_OCMODE_PWM1, TIM_OCMODE_PWM2,
    TIM_OCMODE_TIMING, TIM_OCMODE_TOGGLE, TIM_OCPOLARITY_HIGH, TIM_OCPOLARITY_LOW,
    TIM_OCNPOLARITY_HIGH, TIM_OCFAST_DISABLE, TIM_OCFAST_ENABLE, TIM_OCIDLESTATE_RESET,
    TIM_OCNIDLESTATE_RESET, TIM_OSSR_DISABLE, TIM_OSSI_DISABLE, TIM_LOCKLEVEL_OFF, TIM_BREAK_DISABLE,
    TIM_BREAKPOLARITY_HIGH, TIM_BREAK2_DISABLE, TIM_BREAK2POLARITY_HIGH, TIM_AUTOMATICOUTPUT_DISABLE,
    TIM_INPUTCHANNELPOLARITY_RISING, TIM_INPUTCHANNELPOLARITY_FALLING, TIM_ICPOLARITY_RISING,
    TIM_ICPOLARITY_FALLING, TIM_ICSELECTION_DIRECTTI, TIM_ENCODERMODE_TI1, TIM_ENCODERMODE_TI12,
};

typedef HAL_StatusTypeDef __stm32_timer_function(TIM_HandleTypeDef *timer);
__stm32_timer_function HAL_TIM_Base_Init, HAL_TIM_PWM_Init, HAL_TIM_Base_Start, HAL_TIM_Base_Stop,
    HAL_TIM_Base_Start_IT, HAL_TIM_Base_Stop_IT;
void HAL_TIM_Base_MspInit(TIM_HandleTypeDef *timer), HAL_TIM_IRQHandler(TIM_HandleTypeDef *timer),
    HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *timer);
#define HAL_TIM_OC_Init HAL_TIM_PWM_Init
#define HAL_TIM_IC_Init HAL_TIM_PWM_Init
#define HAL_TIM_PWM_Start(timer, channel) HAL_TIM_Base_Start(timer)
__STM32_ACCEPTED(HAL_TIM_ConfigClockSource) __STM32_ACCEPTED(HAL_TIMEx_MasterConfigSynchronization)
__STM32_ACCEPTED(HAL_TIM_PWM_ConfigChannel) __STM32_ACCEPTED(HAL_TIM_OC_ConfigChannel)
__STM32_ACCEPTED(HAL_TIM_IC_ConfigChannel) __STM32_ACCEPTED(HAL_TIMEx_ConfigBreakDeadTime)
__STM32_ACCEPTED(HAL_TIM_Encoder_Init) __STM32_ACCEPTED(HAL_TIM_PWM_Stop)
__STM32_LACKING(HAL_TIM_Encoder_Start, "a timer's encoder mode")
__STM32_LACKING(HAL_TIM_IC_Start_IT, "input capture")
// clang-format on

#define __HAL_TIM_ENABLE(timer) ((timer)->Instance->CR1 |= TIM_CR1_CEN)
#define __HAL_TIM_DISABLE(timer) ((timer)->Instance->CR1 &= ~TIM_CR1_CEN)
#define __HAL_TIM_ENABLE_IT(timer, bits) ((timer)->Instance->DIER |= (bits))
#define __HAL_TIM_DISABLE_IT(timer, bits) ((timer)->Instance->DIER &= ~(bits))
#define __HAL_TIM_GET_FLAG(timer, bits) (((timer)->Instance->SR & (bits)) == (bits))
#define __HAL_TIM_CLEAR_FLAG(timer, bits) ((timer)->Instance->SR = ~(bits))
#define __HAL_TIM_CLEAR_IT __HAL_TIM_CLEAR_FLAG
#define __HAL_TIM_GET_COUNTER(timer) ((timer)->Instance->CNT)
#define __HAL_TIM_SET_COUNTER(timer, value) ((timer)->Instance->CNT = (value))
#define __HAL_TIM_GetCounter __HAL_TIM_GET_COUNTER
#define __HAL_TIM_SetCounter __HAL_TIM_SET_COUNTER
#define __HAL_TIM_SET_PRESCALER(timer, value) ((timer)->Instance->PSC = (value))
#define __HAL_TIM_GET_AUTORELOAD(timer) ((timer)->Instance->ARR)
#define __HAL_TIM_SET_AUTORELOAD(timer, value) ((timer)->Instance->ARR = (value))
#define __HAL_TIM_GET_COMPARE(timer, channel) ((&(timer)->Instance->CCR1)[(channel) / 4])
#define __HAL_TIM_SET_COMPARE(timer, channel, value) (__HAL_TIM_GET_COMPARE(timer, channel) = (value))
