#pragma once

#include "Print.h"

class Stream : public Print
{
  public:
    virtual int available() = 0;
    virtual int read() = 0;
    virtual int peek() = 0;

    void setTimeout(unsigned long milliseconds)
    {
        _timeout = milliseconds;
    }
    unsigned long getTimeout()
    {
        return _timeout;
    }
    bool find(const char *text);
    bool find(char c)
    {
        return find(String(c).c_str());
    }
    long parseInt()
    {
        return read_number(false).toInt();
    }
    float parseFloat()
    {
        return read_number(true).toFloat();
    }
    size_t readBytes(void *to, size_t count)
    {
        return read_until(-1, to, count);
    }
    size_t readBytesUntil(char end, void *to, size_t count)
    {
        return read_until((uint8_t)end, to, count);
    }
    String readString()
    {
        return read_until(-1);
    }
    String readStringUntil(char end)
    {
        return read_until((uint8_t)end);
    }

  protected:
    int timedPeek();
    int timedRead()
    {
        return timedPeek() < 0 ? -1 : read();
    }

    unsigned long _timeout = 1000;

  private:
    size_t read_until(int end, void *to, size_t count);
    String read_until(int end);
    String read_number(bool with_point);
};

/* Serial and Wire take any integer for a byte, so that write(0) is not ambiguous. */
class __lcdsim_ByteStream : public Stream
{
  public:
    using Print::write;
    size_t write(int value)
    {
        return write((uint8_t)value);
    }
    size_t write(unsigned value)
    {
        return write((uint8_t)value);
    }
    size_t write(long value)
    {
        return write((uint8_t)value);
    }
    size_t write(unsigned long value)
    {
        return write((uint8_t)value);
    }
};
