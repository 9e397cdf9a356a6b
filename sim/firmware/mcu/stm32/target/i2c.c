#include "library.h"

__weak void HAL_I2C_MspInit(I2C_HandleTypeDef *bus)
{
}
__weak void HAL_I2C_MasterTxCpltCallback(I2C_HandleTypeDef *bus)
{
}
__weak void HAL_I2C_MasterRxCpltCallback(I2C_HandleTypeDef *bus)
{
}
__weak void HAL_I2C_MemTxCpltCallback(I2C_HandleTypeDef *bus)
{
}
__weak void HAL_I2C_MemRxCpltCallback(I2C_HandleTypeDef *bus)
{
}
__weak void HAL_I2C_ErrorCallback(I2C_HandleTypeDef *bus)
{
}

static I2C_HandleTypeDef *started;
static __stm32_i2c_callback *on_success;

HAL_StatusTypeDef HAL_I2C_Init(I2C_HandleTypeDef *bus)
{
    ENTER(200);
    if (bus->State == HAL_I2C_STATE_RESET)
        HAL_I2C_MspInit(bus);
    if (!bus->Init.ClockSpeed && !bus->Init.Timing)
        return HAL_ERROR;
    bus->State = HAL_I2C_STATE_READY;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_I2C_DeInit(I2C_HandleTypeDef *bus)
{
    ENTER(50);
    bus->State = HAL_I2C_STATE_RESET;
    return HAL_OK;
}

/* Timing counts SCL's halves in a prescaled clock; synchronising to the line adds some more. */
static uint32_t speed_of(const I2C_HandleTypeDef *bus)
{
    enum { SYNCHRONISING = 8 };
    uint32_t timing = bus->Init.Timing;
    _Bool from_hsi = __stm32_family.layout == __STM32_LIKE_F0 && bus->Instance == I2C1;
    uint32_t cycles = ((timing >> 28) + 1) * ((timing & 255) + (timing >> 8 & 255) + 2);
    uint32_t hz =
        (from_hsi ? __stm32_family.hsi_hz : HAL_RCC_GetPCLK1Freq()) / (cycles + SYNCHRONISING);
    return bus->Init.ClockSpeed ? bus->Init.ClockSpeed : hz + (hz == 0);
}

static HAL_StatusTypeDef conclude(I2C_HandleTypeDef *bus)
{
    static const uint8_t errors[] = {
        [STM32_REFUSED] = HAL_I2C_ERROR_AF, [STM32_STUCK] = HAL_I2C_ERROR_TIMEOUT};
    bus->State = HAL_I2C_STATE_READY;
    bus->ErrorCode = errors[CALL(outcome)];
    return bus->ErrorCode ? HAL_ERROR : HAL_OK;
}

void __lcdsim_vector_1(void)
{
    (conclude(started) == HAL_OK ? on_success : HAL_I2C_ErrorCallback)(started);
}

/* With a callback it returns at once. */
static HAL_StatusTypeDef run(I2C_HandleTypeDef *bus, uint16_t address,
                             struct stm32_transfer transfer, __stm32_i2c_callback *callback)
{
    if (bus->State != HAL_I2C_STATE_READY)
        return HAL_BUSY;
    if (transfer.count > 0 && !transfer.bytes)
        CALL(fail, "gave the I2C master a null pointer");
    bus->State = transfer.reads ? HAL_I2C_STATE_BUSY_RX : HAL_I2C_STATE_BUSY_TX;
    transfer.address = address >> 1 & 0x7F;
    transfer.hertz = speed_of(bus);
    transfer.interrupts = callback != NULL;
    if (callback) {
        started = bus;
        on_success = callback;
    }
    CALL(transfer, transfer);
    return callback ? HAL_OK : conclude(bus);
}

#define PLAIN .bytes = bytes, .count = count
#define PLACED PLAIN, .place = place, .place_size = place_size == I2C_MEMADD_SIZE_8BIT ? 1 : 2
#define BYTES uint8_t *bytes, uint16_t count
#define PLACE uint16_t place, uint16_t place_size
#define FORM(name, callback, fields, ...)                                                          \
    HAL_StatusTypeDef name(I2C_HandleTypeDef *bus, uint16_t address, __VA_ARGS__)                  \
    {                                                                                              \
        ENTER(150);                                                                                \
        return run(bus, address, (struct stm32_transfer){fields}, callback);                       \
    }
#define PLAIN_READ PLAIN, .reads = 1
#define PLACED_READ PLACED, .reads = 1

FORM(HAL_I2C_Master_Transmit, NULL, PLAIN, BYTES, uint32_t timeout)
FORM(HAL_I2C_Master_Receive, NULL, PLAIN_READ, BYTES, uint32_t timeout)
FORM(HAL_I2C_Mem_Write, NULL, PLACED, PLACE, BYTES, uint32_t timeout)
FORM(HAL_I2C_Mem_Read, NULL, PLACED_READ, PLACE, BYTES, uint32_t timeout)
FORM(HAL_I2C_Master_Transmit_IT, HAL_I2C_MasterTxCpltCallback, PLAIN, BYTES)
FORM(HAL_I2C_Master_Receive_IT, HAL_I2C_MasterRxCpltCallback, PLAIN_READ, BYTES)
FORM(HAL_I2C_Mem_Write_IT, HAL_I2C_MemTxCpltCallback, PLACED, PLACE, BYTES)
FORM(HAL_I2C_Mem_Read_IT, HAL_I2C_MemRxCpltCallback, PLACED_READ, PLACE, BYTES)

HAL_StatusTypeDef HAL_I2C_IsDeviceReady(I2C_HandleTypeDef *bus, uint16_t address, uint32_t trials,
                                        uint32_t timeout)
{
    ENTER(150);
    HAL_StatusTypeDef status;
    do
        status = run(bus, address, (struct stm32_transfer){0}, NULL);
    while (status == HAL_ERROR && trials-- > 1);
    return status;
}
