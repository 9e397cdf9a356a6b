#include "library.h"

__weak void HAL_TIM_Base_MspInit(TIM_HandleTypeDef *timer)
{
}
__weak void HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *timer)
{
}

static HAL_StatusTypeDef set_up(TIM_HandleTypeDef *timer)
{
    CHANGE(timer->Instance->CR1, TIM_CR1_DIR, timer->Init.CounterMode);
    PUT(timer->Instance->ARR, timer->Init.Period);
    PUT(timer->Instance->PSC, timer->Init.Prescaler);
    PUT(timer->Instance->EGR, TIM_EGR_UG);
    return HAL_OK;
}

HAL_StatusTypeDef HAL_TIM_Base_Init(TIM_HandleTypeDef *timer)
{
    ENTER(100);
    HAL_TIM_Base_MspInit(timer);
    return set_up(timer);
}

HAL_StatusTypeDef HAL_TIM_PWM_Init(TIM_HandleTypeDef *timer)
{
    ENTER(100);
    return set_up(timer);
}

#define SWITCH(name, interrupt, on)                                                                \
    HAL_StatusTypeDef name(TIM_HandleTypeDef *timer)                                               \
    {                                                                                              \
        ENTER(40);                                                                                 \
        CHANGE(timer->Instance->DIER, interrupt, on);                                              \
        CHANGE(timer->Instance->CR1, TIM_CR1_CEN, on);                                             \
        return HAL_OK;                                                                             \
    }

SWITCH(HAL_TIM_Base_Start, 0, 1)
SWITCH(HAL_TIM_Base_Stop, 0, 0)
SWITCH(HAL_TIM_Base_Start_IT, TIM_DIER_UIE, 1)
SWITCH(HAL_TIM_Base_Stop_IT, TIM_DIER_UIE, 0)

void HAL_TIM_IRQHandler(TIM_HandleTypeDef *timer)
{
    ENTER(60);
    if (GET(timer->Instance->SR, TIM_SR_UIF) && GET(timer->Instance->DIER, TIM_DIER_UIE)) {
        CHANGE(timer->Instance->SR, TIM_SR_UIF, 0);
        HAL_TIM_PeriodElapsedCallback(timer);
    }
}
