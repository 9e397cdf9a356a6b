/* The core clock follows from what SystemClock_Config asks for. */
#include "library.h"

static RCC_PLLInitTypeDef pll;
static uint32_t hse_divider, hsi_divider, msi_hz;

static uint32_t or_one(uint32_t factor)
{
    return factor ? factor : 1;
}

/* The L0 starts from 2.097 MHz, and has ranges of its own. */
static uint32_t msi_range_hz(uint32_t range)
{
    static const uint16_t kilohertz[16] = {100,  200,  400,   800,   1000,  2000,
                                           4000, 8000, 16000, 24000, 32000, 48000};
    return __stm32_family.reset_hz == 2097000 ? 65536U << range % 8 : kilohertz[range % 16] * 1000U;
}

HAL_StatusTypeDef HAL_RCC_OscConfig(const RCC_OscInitTypeDef *oscillators)
{
    ENTER(200);
    if (oscillators->OscillatorType & RCC_OSCILLATORTYPE_MSI)
        msi_hz = msi_range_hz(oscillators->MSIClockRange);
    if (oscillators->OscillatorType & RCC_OSCILLATORTYPE_HSE)
        hse_divider = oscillators->HSEPredivValue;
    if (oscillators->OscillatorType & RCC_OSCILLATORTYPE_HSI)
        hsi_divider = oscillators->HSIDiv;
    if (oscillators->PLL.PLLState != RCC_PLL_NONE)
        pll = oscillators->PLL;
    return HAL_OK;
}

static uint64_t source_hz(uint32_t source)
{
    switch (source) {
    case RCC_PLLSOURCE_HSE:
        return __stm32_family.hse_hz;
    case RCC_PLLSOURCE_MSI:
        return msi_hz ? msi_hz : __stm32_family.reset_hz;
    case RCC_PLLSOURCE_HSI48:
        return 48000000;
    default:
        return __stm32_family.hsi_hz / (source == RCC_PLLSOURCE_HSI_DIV2 ? 2 : 1);
    }
}

static uint64_t pll_hz(_Bool from_r)
{
    uint64_t input = source_hz(pll.PLLSource);
    if (pll.PLLN)
        return input * pll.PLLN / or_one(pll.PLLM) /
               or_one(from_r || __stm32_family.layout == __STM32_LIKE_L0 ? pll.PLLR : pll.PLLP);
    /* Most F0 and F3 parts halve HSI; the headers do not tell which part this is. */
    if (__stm32_family.layout == __STM32_LIKE_F0 && pll.PLLSource == RCC_PLLSOURCE_HSI &&
        pll.PREDIV <= 1)
        input /= 2;
    uint32_t before = pll.PLLSource == RCC_PLLSOURCE_HSE && hse_divider ? hse_divider : pll.PREDIV;
    return input * pll.PLLMUL / or_one(before) / or_one(pll.PLLDIV);
}

HAL_StatusTypeDef HAL_RCC_ClockConfig(const RCC_ClkInitTypeDef *clocks, uint32_t latency)
{
    ENTER(200);
    uint32_t source = clocks->SYSCLKSource, ahb = or_one(clocks->AHBCLKDivider);
    uint64_t hz = source_hz(source) / (source == RCC_SYSCLKSOURCE_HSI ? or_one(hsi_divider) : 1);
    if (!(clocks->ClockType & RCC_CLOCKTYPE_SYSCLK))
        hz = HAL_RCC_GetSysClockFreq();
    else if (source >= RCC_SYSCLKSOURCE_PLLCLK && pll.PLLState != RCC_PLL_ON)
        return HAL_ERROR;
    else if (source >= RCC_SYSCLKSOURCE_PLLCLK)
        hz = pll_hz(source == RCC_SYSCLKSOURCE_PLLRCLK);
    uint32_t apb1 = or_one(clocks->APB1CLKDivider);
    uint32_t apb2 = clocks->APB2CLKDivider ? clocks->APB2CLKDivider : apb1;
    CALL(set_clocks, (struct stm32_clocks){(uint32_t)(hz / ahb), ahb, {apb1, apb2}});
    SystemCoreClock = HAL_RCC_GetHCLKFreq();
    return HAL_InitTick(uwTickPrio);
}

void HAL_RCC_GetClockConfig(RCC_ClkInitTypeDef *clocks, uint32_t *latency)
{
    clocks->AHBCLKDivider = CALL(clocks)->ahb_divider;
    clocks->APB1CLKDivider = CALL(clocks)->apb_dividers[0];
    clocks->APB2CLKDivider = CALL(clocks)->apb_dividers[1];
    *latency = 0;
}

uint32_t HAL_RCC_GetHCLKFreq(void)
{
    return CALL(clocks)->core_hz;
}

uint32_t HAL_RCC_GetSysClockFreq(void)
{
    return HAL_RCC_GetHCLKFreq() * CALL(clocks)->ahb_divider;
}

uint32_t HAL_RCC_GetPCLK1Freq(void)
{
    return HAL_RCC_GetHCLKFreq() / CALL(clocks)->apb_dividers[0];
}

uint32_t HAL_RCC_GetPCLK2Freq(void)
{
    return HAL_RCC_GetHCLKFreq() / CALL(clocks)->apb_dividers[1];
}

void __stm32_clock_port(uint32_t port, uint32_t on)
{
    ENTER(8);
    if (__stm32_family.layout == __STM32_LIKE_F1)
        CHANGE(RCC->APB2ENR, (uint32_t)RCC_APB2ENR_IOPAEN << port, on ? ~0U : 0U);
    else
        CHANGE(RCC->AHBENR, 1U << (port + (__stm32_family.layout == __STM32_LIKE_F0 ? 17 : 0)),
               on ? ~0U : 0U);
}
