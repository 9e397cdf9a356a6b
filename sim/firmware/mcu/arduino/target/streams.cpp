/* Print, Stream, Serial and Wire. */
#include <lcdsim_target.h>

#include <HardwareSerial.h>
#include <Wire.h>

/* Both are ready before any constructor runs. */
HardwareSerial Serial;
TwoWire Wire;

/* It stops at the first byte that is refused, so a write() that returns 0 prints one character. */
size_t Print::write(const uint8_t *bytes, size_t count)
{
    size_t written = 0;
    while (written < count && write(bytes[written]))
        written++;
    return written;
}

size_t Print::print(const __FlashStringHelper *text)
{
    return Print::write((const uint8_t *)text, strlen((const char *)text));
}

size_t Print::print(long value, int base)
{
    if (base != DEC || (int32_t)value >= 0)
        return print((unsigned long)value, base);
    size_t sign = print('-');
    return sign + print(-(unsigned long)value, DEC);
}

size_t Print::print(unsigned long value, int base)
{
    enum { DIVISION_NS = 38000 };
    if (base == 0)
        return write((uint8_t)value);
    char digits[33], *first = digits + 32;
    uint32_t rest = (uint32_t)value, radix = base < 2 ? DEC : (uint32_t)base;
    *first = '\0';
    do {
        uint32_t digit = rest % radix;
        *--first = (char)(digit < 10 ? '0' + digit : 'A' + digit - 10);
        __lcdsim_busy_wait(DIVISION_NS);
    } while ((rest /= radix) > 0);
    return write(first);
}

/* An Uno's double is a float. */
size_t Print::print(double value, int decimals)
{
    float rest = __builtin_fabsf((float)value), half = 0.5F;
    if (!(rest <= 4294967040.0F))
        return print(__builtin_isnan(rest) ? "nan" : __builtin_isinf(rest) ? "inf" : "ovf");
    size_t written = value < 0 ? print('-') : 0;
    for (int i = 0; i < decimals; i++)
        half /= 10;
    rest += half;
    for (int i = 0; i <= decimals; i++) {
        uint32_t whole = (uint32_t)rest;
        written += i == 1 ? print('.') : 0;
        written += print(whole);
        rest = (rest - (float)whole) * 10;
    }
    return written;
}

int Stream::timedPeek()
{
    for (unsigned long waited = 0; peek() < 0 && waited < _timeout; waited++)
        delay(1);
    return peek();
}

bool Stream::find(const char *text)
{
    String seen;
    for (int c; !seen.endsWith(text) && (c = timedRead()) >= 0;)
        seen += (char)c;
    return seen.endsWith(text);
}

size_t Stream::read_until(int end, void *to, size_t count)
{
    size_t length = 0;
    for (int c; length < count && (c = timedRead()) >= 0 && c != end;)
        ((char *)to)[length++] = (char)c;
    return length;
}

String Stream::read_until(int end)
{
    String text;
    for (char c; read_until(end, &c, 1) > 0;)
        text += c;
    return text;
}

String Stream::read_number(bool with_point)
{
    String text;
    for (int c; (c = timedPeek()) >= 0; read()) {
        if (isdigit(c) || (c == '-' && text.length() == 0) || (c == '.' && with_point))
            text += (char)c;
        else if (text.length() > 0)
            break;
    }
    return text;
}

/* Nothing is ever received. Reading the status register lets a wait for input be named. */
int HardwareSerial::available()
{
    enum { UCSR0A = 0xC0, RXC0 = 7 };
    return __lcdsim_io[UCSR0A] >> RXC0;
}

void TwoWire::beginTransmission(int to)
{
    address = (uint8_t)to;
    sending.count = 0;
    transmitting = true;
}

uint8_t TwoWire::endTransmission(uint8_t stop)
{
    uint8_t count = sending.count;
    sending.count = 0;
    transmitting = false;
    return __lcdsim_wire_transfer(address, false, sending.bytes, count, stop);
}

uint8_t TwoWire::requestFrom(int from, int count, int stop)
{
    uint8_t wanted = (uint8_t)count < BUFFER_LENGTH ? (uint8_t)count : (uint8_t)BUFFER_LENGTH;
    bool failed = __lcdsim_wire_transfer((uint8_t)from, true, received.bytes, wanted, stop != 0);
    next = 0;
    return received.count = failed ? 0 : wanted;
}

size_t TwoWire::write(uint8_t value)
{
    if (!transmitting)
        return 1;
    if (sending.count == BUFFER_LENGTH) {
        setWriteError();
        return 0;
    }
    sending.bytes[sending.count++] = value;
    return 1;
}

/* As on the board, the count includes the bytes that did not fit. */
size_t TwoWire::write(const uint8_t *bytes, size_t count)
{
    Print::write(bytes, count);
    return count;
}
