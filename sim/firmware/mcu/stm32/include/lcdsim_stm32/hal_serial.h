/* I2C as a master, and UART. */
#pragma once

// clang-format off
#define HAL_I2C_MODULE_ENABLED
typedef enum {
    HAL_I2C_STATE_RESET, HAL_I2C_STATE_READY = 0x20, HAL_I2C_STATE_BUSY_TX, HAL_I2C_STATE_BUSY_RX,
    HAL_I2C_STATE_BUSY = 0x24,
} HAL_I2C_StateTypeDef;
typedef struct {
    uint32_t ClockSpeed, Timing, DutyCycle, OwnAddress1, AddressingMode, DualAddressMode, OwnAddress2,
        OwnAddress2Masks, GeneralCallMode, NoStretchMode;
} I2C_InitTypeDef;
typedef struct __I2C_HandleTypeDef {
    I2C_TypeDef *Instance;
    I2C_InitTypeDef Init;
    DMA_HandleTypeDef *hdmatx, *hdmarx;
    __IO HAL_I2C_StateTypeDef State;
    __IO uint32_t ErrorCode;
} I2C_HandleTypeDef;
enum {
    HAL_I2C_ERROR_NONE, HAL_I2C_ERROR_BERR, HAL_I2C_ERROR_AF = 4, HAL_I2C_ERROR_TIMEOUT = 0x20,
    I2C_MEMADD_SIZE_8BIT = 1, I2C_MEMADD_SIZE_16BIT, I2C_DUTYCYCLE_2, I2C_DUTYCYCLE_16_9,
    I2C_ADDRESSINGMODE_7BIT, I2C_DUALADDRESS_DISABLE, I2C_GENERALCALL_DISABLE, I2C_NOSTRETCH_DISABLE,
    I2C_OA2_NOMASK, I2C_ANALOGFILTER_ENABLE, I2C_ANALOGFILTER_DISABLE,
    I2C_DUALADDRESS_DISABLED, I2C_GENERALCALL_DISABLED, I2C_NOSTRETCH_DISABLED,
};

typedef HAL_StatusTypeDef __stm32_i2c_blocking(I2C_HandleTypeDef *bus, uint16_t address,
    uint8_t *bytes, uint16_t count, uint32_t timeout);
typedef HAL_StatusTypeDef __stm32_i2c_started(I2C_HandleTypeDef *bus, uint16_t address,
    uint8_t *bytes, uint16_t count);
typedef HAL_StatusTypeDef __stm32_memory_blocking(I2C_HandleTypeDef *bus, uint16_t address,
    uint16_t place, uint16_t place_size, uint8_t *bytes, uint16_t count, uint32_t timeout);
typedef HAL_StatusTypeDef __stm32_memory_started(I2C_HandleTypeDef *bus, uint16_t address,
    uint16_t place, uint16_t place_size, uint8_t *bytes, uint16_t count);
typedef void __stm32_i2c_callback(I2C_HandleTypeDef *bus);
__stm32_i2c_blocking HAL_I2C_Master_Transmit, HAL_I2C_Master_Receive;
__stm32_i2c_started HAL_I2C_Master_Transmit_IT, HAL_I2C_Master_Receive_IT;
__stm32_memory_blocking HAL_I2C_Mem_Write, HAL_I2C_Mem_Read;
__stm32_memory_started HAL_I2C_Mem_Write_IT, HAL_I2C_Mem_Read_IT;
__stm32_i2c_callback HAL_I2C_MspInit, HAL_I2C_MasterTxCpltCallback, HAL_I2C_MasterRxCpltCallback,
    HAL_I2C_MemTxCpltCallback, HAL_I2C_MemRxCpltCallback, HAL_I2C_ErrorCallback;
HAL_StatusTypeDef HAL_I2C_Init(I2C_HandleTypeDef *bus), HAL_I2C_DeInit(I2C_HandleTypeDef *bus);
HAL_StatusTypeDef HAL_I2C_IsDeviceReady(I2C_HandleTypeDef *bus, uint16_t address, uint32_t trials,
    uint32_t timeout);
#define HAL_I2C_Master_Transmit_DMA HAL_I2C_Master_Transmit_IT
#define HAL_I2C_Master_Receive_DMA HAL_I2C_Master_Receive_IT
#define HAL_I2C_Mem_Write_DMA HAL_I2C_Mem_Write_IT
#define HAL_I2C_Mem_Read_DMA HAL_I2C_Mem_Read_IT
#define HAL_I2C_GetState(bus) ((bus)->State)
#define HAL_I2C_GetError(bus) ((bus)->ErrorCode)
__STM32_ACCEPTED(HAL_I2CEx_ConfigAnalogFilter) __STM32_ACCEPTED(HAL_I2CEx_ConfigDigitalFilter)
__STM32_ACCEPTED(HAL_I2C_EV_IRQHandler) __STM32_ACCEPTED(HAL_I2C_ER_IRQHandler)

typedef struct __UART_HandleTypeDef {
    USART_TypeDef *Instance;
    struct {
        uint32_t BaudRate, WordLength, StopBits, Parity, Mode, HwFlowCtl, OverSampling,
            OneBitSampling, ClockPrescaler;
    } Init;
    struct { uint32_t AdvFeatureInit; } AdvancedInit;
    DMA_HandleTypeDef *hdmatx, *hdmarx;
} UART_HandleTypeDef;
enum {
    UART_WORDLENGTH_7B, UART_WORDLENGTH_8B, UART_WORDLENGTH_9B, UART_STOPBITS_1, UART_STOPBITS_2,
    UART_PARITY_NONE, UART_PARITY_EVEN, UART_PARITY_ODD, UART_MODE_TX, UART_MODE_RX, UART_MODE_TX_RX,
    UART_HWCONTROL_NONE, UART_OVERSAMPLING_16, UART_OVERSAMPLING_8, UART_ONE_BIT_SAMPLE_DISABLE,
    UART_PRESCALER_DIV1, UART_ADVFEATURE_NO_INIT, UART_TXFIFO_THRESHOLD_1_8,
    UART_RXFIFO_THRESHOLD_1_8,
};
HAL_StatusTypeDef HAL_UART_Transmit(UART_HandleTypeDef *uart, const uint8_t *bytes, uint16_t count,
    uint32_t timeout);
HAL_StatusTypeDef HAL_UART_Transmit_IT(UART_HandleTypeDef *uart, const uint8_t *bytes,
    uint16_t count);
HAL_StatusTypeDef HAL_UART_Receive(UART_HandleTypeDef *uart, uint8_t *bytes, uint16_t count,
    uint32_t timeout);
void HAL_UART_TxCpltCallback(UART_HandleTypeDef *uart);
void HAL_UART_RxCpltCallback(UART_HandleTypeDef *uart);
#define HAL_UART_Transmit_DMA HAL_UART_Transmit_IT
__STM32_ACCEPTED(HAL_UART_Init) __STM32_ACCEPTED(HAL_UART_DeInit) __STM32_ACCEPTED(HAL_UART_IRQHandler)
__STM32_ACCEPTED(HAL_UART_Receive_IT) __STM32_ACCEPTED(HAL_UART_Receive_DMA)
__STM32_ACCEPTED(HAL_UARTEx_SetTxFifoThreshold) __STM32_ACCEPTED(HAL_UARTEx_SetRxFifoThreshold)
__STM32_ACCEPTED(HAL_UARTEx_DisableFifoMode)
// clang-format on
