#ifndef _SPI_H_INCLUDED
#define _SPI_H_INCLUDED

#include "Arduino.h"

#define SPI_HAS_TRANSACTION 1
#define SPI_MODE0 0x00
#define SPI_MODE1 0x04
#define SPI_MODE2 0x08
#define SPI_MODE3 0x0C
#define SPI_CLOCK_DIV2 2
#define SPI_CLOCK_DIV4 4
#define SPI_CLOCK_DIV8 8
#define SPI_CLOCK_DIV16 16
#define SPI_CLOCK_DIV32 32
#define SPI_CLOCK_DIV64 64
#define SPI_CLOCK_DIV128 128

struct SPISettings {
    constexpr SPISettings(uint32_t hertz = 4000000, uint8_t order = MSBFIRST,
                          uint8_t mode = SPI_MODE0)
        : order(order), mode(mode)
    {
        while (divisor < SPI_CLOCK_DIV128 && F_CPU / divisor > hertz)
            divisor *= 2;
    }

    uint8_t order, mode, divisor = SPI_CLOCK_DIV2;
};

class SPIClass
{
  public:
    void begin()
    {
        digitalWrite(SS, HIGH);
        pinMode(SS, OUTPUT);
        pinMode(SCK, OUTPUT);
        pinMode(MOSI, OUTPUT);
    }
    void end()
    {
    }
    void usingInterrupt(uint8_t)
    {
    }
    void beginTransaction(SPISettings wanted)
    {
        settings = wanted;
    }
    void endTransaction()
    {
    }
    void setBitOrder(uint8_t order)
    {
        settings.order = order;
    }
    void setDataMode(uint8_t mode)
    {
        settings.mode = mode;
    }
    void setClockDivider(uint8_t divisor)
    {
        settings.divisor = divisor;
    }

    uint8_t transfer(uint8_t value)
    {
        return __lcdsim_spi_transfer(value, settings.order, settings.mode, settings.divisor);
    }
    uint16_t transfer16(uint16_t value)
    {
        int shift = settings.order == MSBFIRST ? 8 : 0;
        uint16_t first = transfer(value >> shift) << shift;
        return first | transfer(value >> (8 - shift)) << (8 - shift);
    }
    void transfer(void *bytes, size_t count)
    {
        for (uint8_t *at = (uint8_t *)bytes; count-- > 0; at++)
            *at = transfer(*at);
    }

  private:
    SPISettings settings;
};

inline SPIClass SPI;

#endif
