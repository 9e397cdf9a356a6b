#ifndef Print_h
#define Print_h

#include "Printable.h"
#include "WString.h"

#include <stdio.h>

#define DEC 10
#define HEX 16
#define OCT 8
#define BIN 2

class Print
{
  public:
    virtual size_t write(uint8_t value) = 0;
    virtual size_t write(const uint8_t *bytes, size_t count);
    size_t write(const char *text)
    {
        return text ? write(text, strlen(text)) : 0;
    }
    size_t write(const char *bytes, size_t count)
    {
        return write((const uint8_t *)bytes, count);
    }
    virtual int availableForWrite()
    {
        return 0;
    }
    virtual void flush()
    {
    }

    int getWriteError()
    {
        return write_error;
    }
    void clearWriteError()
    {
        write_error = 0;
    }

    size_t print(const __FlashStringHelper *text);
    size_t print(const String &text)
    {
        return write(text.c_str(), text.length());
    }
    size_t print(const char *text)
    {
        return write(text);
    }
    size_t print(char c)
    {
        return write((uint8_t)c);
    }
    size_t print(unsigned char value, int base = DEC)
    {
        return print((unsigned long)value, base);
    }
    size_t print(int value, int base = DEC)
    {
        return print((long)value, base);
    }
    size_t print(unsigned value, int base = DEC)
    {
        return print((unsigned long)value, base);
    }
    size_t print(long value, int base = DEC);
    size_t print(unsigned long value, int base = DEC);
    size_t print(double value, int decimals = 2);
    size_t print(const Printable &value)
    {
        return value.printTo(*this);
    }

    size_t println()
    {
        return write("\r\n");
    }
    size_t println(const __FlashStringHelper *text)
    {
        return end_line(print(text));
    }
    size_t println(const String &text)
    {
        return end_line(print(text));
    }
    size_t println(const char *text)
    {
        return end_line(print(text));
    }
    size_t println(char c)
    {
        return end_line(print(c));
    }
    size_t println(unsigned char value, int base = DEC)
    {
        return end_line(print(value, base));
    }
    size_t println(int value, int base = DEC)
    {
        return end_line(print(value, base));
    }
    size_t println(unsigned value, int base = DEC)
    {
        return end_line(print(value, base));
    }
    size_t println(long value, int base = DEC)
    {
        return end_line(print(value, base));
    }
    size_t println(unsigned long value, int base = DEC)
    {
        return end_line(print(value, base));
    }
    size_t println(double value, int decimals = 2)
    {
        return end_line(print(value, decimals));
    }
    size_t println(const Printable &value)
    {
        return end_line(print(value));
    }

  protected:
    void setWriteError(int error = 1)
    {
        write_error = error;
    }

  private:
    size_t end_line(size_t written)
    {
        return written + println();
    }

    int write_error = 0;
};

#endif
