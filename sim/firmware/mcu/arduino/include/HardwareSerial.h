#pragma once

#include "Stream.h"
#include "lcdsim_arduino.h"

#define SERIAL_8N1 0x06
#define SERIAL_TX_BUFFER_SIZE 64
#define SERIAL_RX_BUFFER_SIZE 64
#define HAVE_HWSERIAL0

class HardwareSerial : public __lcdsim_ByteStream
{
  public:
    void begin(unsigned long baud, uint8_t = SERIAL_8N1)
    {
        __lcdsim_serial_begin(baud);
    }
    void end()
    {
        flush(), __lcdsim_serial_begin(0);
    }
    int available() override;
    int peek() override
    {
        return available() - 1;
    }
    int read() override
    {
        return available() - 1;
    }
    int availableForWrite() override
    {
        return SERIAL_TX_BUFFER_SIZE - 1;
    }
    void flush() override
    {
        __lcdsim_serial_flush();
    }
    size_t write(uint8_t value) override
    {
        return __lcdsim_serial_write(value), 1;
    }
    using __lcdsim_ByteStream::write;
    operator bool()
    {
        return true;
    }
};

extern HardwareSerial Serial;
