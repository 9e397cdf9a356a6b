#ifndef TwoWire_h
#define TwoWire_h

#include "Stream.h"
#include "avr/io.h"
#include "lcdsim_arduino.h"

#define BUFFER_LENGTH 32
#define WIRE_HAS_END 1
#define WIRE_HAS_TIMEOUT 1

class TwoWire : public __lcdsim_ByteStream
{
  public:
    void begin(int /* own address */ = 0)
    {
        received.count = sending.count = 0;
        __lcdsim_wire_begin(true);
        TWSR = 0;
        setClock(100000);
    }
    void end()
    {
        __lcdsim_wire_begin(false);
    }
    void setClock(uint32_t hertz)
    {
        TWBR = (__lcdsim_clock_hz() / hertz - 16) / 2;
    }
    void setWireTimeout(uint32_t = 25000, bool = false)
    {
    }
    bool getWireTimeoutFlag()
    {
        return false;
    }
    void clearWireTimeoutFlag()
    {
    }
    void onReceive(void (*)(int))
    {
    }
    void onRequest(void (*)())
    {
    }

    void beginTransmission(int to);
    uint8_t endTransmission(uint8_t stop = true);
    uint8_t requestFrom(int from, int count, int stop = true);

    size_t write(uint8_t value) override;
    size_t write(const uint8_t *bytes, size_t count) override;
    using __lcdsim_ByteStream::write;
    int available() override
    {
        return received.count > next ? received.count - next : 0;
    }
    int peek() override
    {
        return available() ? received.bytes[next] : -1;
    }
    int read() override
    {
        return available() ? received.bytes[next++] : -1;
    }

  private:
    struct {
        uint8_t bytes[BUFFER_LENGTH], count;
    } sending = {}, received = {};
    uint8_t address = 0, next = 0;
    bool transmitting = false;
};

extern TwoWire Wire;

#endif
