/* DMA, ADC, SPI, RTC and the watchdog: their set-up is accepted, and their use is reported. */
#pragma once

// clang-format off
#define __STM32_LACKING(name, what) static inline HAL_StatusTypeDef name(const void *handle, ...) \
    { return __stm32_lacks(what); }
#define __STM32_INSTANCE(name, n) static void *const name##n = 0;

typedef struct {
    void *Instance, *Parent;
    struct {
        uint32_t Channel, Request, Direction, PeriphInc, MemInc, PeriphDataAlignment,
            MemDataAlignment, Mode, Priority, FIFOMode;
    } Init;
} DMA_HandleTypeDef;
__STM32_0_TO_7(__STM32_INSTANCE, DMA1_Channel) __STM32_0_TO_7(__STM32_INSTANCE, DMA2_Channel)
__STM32_0_TO_7(__STM32_INSTANCE, DMA1_Stream) __STM32_0_TO_7(__STM32_INSTANCE, DMA2_Stream)
enum {
    __STM32_0_TO_7(__STM32_NUMBER, DMA_CHANNEL_) __STM32_0_TO_7(__STM32_NUMBER, DMA_REQUEST_)
    DMA_PERIPH_TO_MEMORY, DMA_MEMORY_TO_PERIPH, DMA_PINC_DISABLE, DMA_MINC_ENABLE, DMA_MINC_DISABLE,
    DMA_PDATAALIGN_BYTE, DMA_PDATAALIGN_HALFWORD, DMA_PDATAALIGN_WORD, DMA_MDATAALIGN_BYTE,
    DMA_MDATAALIGN_HALFWORD, DMA_MDATAALIGN_WORD, DMA_NORMAL, DMA_CIRCULAR, DMA_PRIORITY_LOW,
    DMA_PRIORITY_MEDIUM, DMA_PRIORITY_HIGH, DMA_PRIORITY_VERY_HIGH, DMA_FIFOMODE_DISABLE,
};
#define __HAL_LINKDMA(handle, member, dma) ((handle)->member = &(dma), (dma).Parent = (handle))
__STM32_ACCEPTED(HAL_DMA_Init) __STM32_ACCEPTED(HAL_DMA_DeInit) __STM32_ACCEPTED(HAL_DMA_IRQHandler)

typedef struct {
    ADC_TypeDef *Instance;
    struct {
        uint32_t ClockPrescaler, Resolution, DataAlign, ScanConvMode, EOCSelection, LowPowerAutoWait,
            LowPowerAutoPowerOff, ContinuousConvMode, NbrOfConversion, DiscontinuousConvMode,
            NbrOfDiscConversion, ExternalTrigConv, ExternalTrigConvEdge, DMAContinuousRequests,
            Overrun, OversamplingMode;
    } Init;
    DMA_HandleTypeDef *DMA_Handle;
} ADC_HandleTypeDef;
typedef struct {
    uint32_t Channel, Rank, SamplingTime, SingleDiff, OffsetNumber, Offset;
} ADC_ChannelConfTypeDef;
typedef struct { uint32_t Mode; } ADC_MultiModeTypeDef;
#define __STM32_SAMPLING(n) ADC_SAMPLETIME_##n##CYCLES, ADC_SAMPLETIME_##n##CYCLES_5,
enum {
    __STM32_0_TO_18(__STM32_NUMBER, ADC_CHANNEL_) __STM32_0_TO_18(__STM32_NUMBER, ADC_REGULAR_RANK_)
    __STM32_0_TO_15(__STM32_NUMBER, ADC_CLOCK_SYNC_PCLK_DIV)
    __STM32_POWERS(__STM32_NUMBER, ADC_CLOCK_ASYNC_DIV)
    __STM32_SAMPLING(2) __STM32_SAMPLING(3) __STM32_SAMPLING(7) __STM32_SAMPLING(13)
    __STM32_SAMPLING(15) __STM32_SAMPLING(28) __STM32_SAMPLING(41) __STM32_SAMPLING(55)
    __STM32_SAMPLING(56) __STM32_SAMPLING(71) __STM32_SAMPLING(84) __STM32_SAMPLING(112)
    __STM32_SAMPLING(144) __STM32_SAMPLING(239) __STM32_SAMPLING(480)
    ADC_SAMPLETIME_1CYCLE_5, ADC_CHANNEL_TEMPSENSOR, ADC_CHANNEL_VREFINT, ADC_RANK_CHANNEL_NUMBER,
    ADC_RESOLUTION_12B, ADC_RESOLUTION_10B, ADC_RESOLUTION_8B, ADC_DATAALIGN_RIGHT,
    ADC_DATAALIGN_LEFT, ADC_SCAN_DISABLE, ADC_SCAN_ENABLE, ADC_SCAN_DIRECTION_FORWARD,
    ADC_SOFTWARE_START, ADC_EXTERNALTRIGCONVEDGE_NONE, ADC_EOC_SINGLE_CONV, ADC_EOC_SEQ_CONV,
    ADC_OVR_DATA_PRESERVED, ADC_OVR_DATA_OVERWRITTEN, ADC_SINGLE_ENDED, ADC_OFFSET_NONE,
    ADC_MODE_INDEPENDENT,
};
__STM32_ACCEPTED(HAL_ADC_Init) __STM32_ACCEPTED(HAL_ADC_ConfigChannel) __STM32_ACCEPTED(HAL_ADC_Start)
__STM32_ACCEPTED(HAL_ADC_Stop) __STM32_ACCEPTED(HAL_ADC_IRQHandler) __STM32_ACCEPTED(HAL_ADC_Stop_DMA)
__STM32_ACCEPTED(HAL_ADCEx_Calibration_Start) __STM32_ACCEPTED(HAL_ADCEx_MultiModeConfigChannel)
__STM32_LACKING(HAL_ADC_PollForConversion, "the ADC") __STM32_LACKING(HAL_ADC_Start_IT, "the ADC")
__STM32_LACKING(HAL_ADC_Start_DMA, "the ADC")
#define HAL_ADC_GetValue(handle) ((uint32_t)__stm32_lacks("the ADC"))

typedef struct {
    SPI_TypeDef *Instance;
    struct {
        uint32_t Mode, Direction, DataSize, CLKPolarity, CLKPhase, NSS, BaudRatePrescaler, FirstBit,
            TIMode, CRCCalculation, CRCPolynomial, CRCLength, NSSPMode;
    } Init;
    DMA_HandleTypeDef *hdmatx, *hdmarx;
} SPI_HandleTypeDef;
enum {
    __STM32_POWERS(__STM32_NUMBER, SPI_BAUDRATEPRESCALER_)
    SPI_MODE_MASTER, SPI_MODE_SLAVE, SPI_DIRECTION_2LINES, SPI_DIRECTION_1LINE, SPI_DATASIZE_4BIT,
    SPI_DATASIZE_8BIT, SPI_DATASIZE_16BIT, SPI_POLARITY_LOW, SPI_POLARITY_HIGH, SPI_PHASE_1EDGE,
    SPI_PHASE_2EDGE, SPI_NSS_SOFT, SPI_NSS_HARD_OUTPUT, SPI_FIRSTBIT_MSB, SPI_FIRSTBIT_LSB,
    SPI_TIMODE_DISABLE, SPI_CRCCALCULATION_DISABLE, SPI_CRC_LENGTH_DATASIZE, SPI_NSS_PULSE_ENABLE,
    SPI_NSS_PULSE_DISABLE,
};
__STM32_ACCEPTED(HAL_SPI_Init) __STM32_ACCEPTED(HAL_SPI_IRQHandler)
__STM32_LACKING(HAL_SPI_Transmit, "SPI") __STM32_LACKING(HAL_SPI_Receive, "SPI")
__STM32_LACKING(HAL_SPI_TransmitReceive, "SPI") __STM32_LACKING(HAL_SPI_Transmit_DMA, "SPI")

#define RTC __STM32_AT(void, OTHER, 1)
typedef struct {
    void *Instance;
    struct {
        uint32_t HourFormat, AsynchPrediv, SynchPrediv, OutPut, OutPutRemap, OutPutPolarity,
            OutPutType;
    } Init;
} RTC_HandleTypeDef;
typedef struct {
    uint8_t Hours, Minutes, Seconds, TimeFormat;
    uint32_t SubSeconds, DayLightSaving, StoreOperation;
} RTC_TimeTypeDef;
typedef struct { uint8_t WeekDay, Month, Date, Year; } RTC_DateTypeDef;
enum {
    RTC_FORMAT_BIN, RTC_FORMAT_BCD, RTC_HOURFORMAT_24, RTC_AUTO_1_SECOND, RTC_OUTPUT_DISABLE,
    RTC_OUTPUTSOURCE_ALARM, RTC_OUTPUTSOURCE_NONE, RTC_OUTPUT_REMAP_NONE, RTC_OUTPUT_POLARITY_HIGH,
    RTC_OUTPUT_TYPE_OPENDRAIN, RTC_DAYLIGHTSAVING_NONE, RTC_STOREOPERATION_RESET,
    RTC_WEEKDAY_MONDAY = 1, RTC_MONTH_JANUARY = 1,
};
__STM32_ACCEPTED(HAL_RTC_Init) __STM32_ACCEPTED(HAL_RTC_SetTime) __STM32_ACCEPTED(HAL_RTC_SetDate)
__STM32_LACKING(HAL_RTC_GetTime, "the RTC") __STM32_LACKING(HAL_RTC_GetDate, "the RTC")

#define IWDG __STM32_AT(void, OTHER, 2)
typedef struct { void *Instance; struct { uint32_t Prescaler, Reload, Window; } Init; }
    IWDG_HandleTypeDef;
enum { __STM32_POWERS(__STM32_NUMBER, IWDG_PRESCALER_) };
__STM32_ACCEPTED(HAL_IWDG_Init) __STM32_ACCEPTED(HAL_IWDG_Refresh)
// clang-format on
