#pragma once

#include "avr/pgmspace.h"

#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

class __FlashStringHelper;
#define F(text) (reinterpret_cast<const __FlashStringHelper *>(text))

class String
{
  public:
    String(const char *text = "")
    {
        splice(0, 0, text, text ? strlen(text) : 0);
    }
    String(const __FlashStringHelper *text) : String((const char *)text)
    {
    }
    String(const String &other)
    {
        splice(0, 0, other.c_str(), other.size);
    }
    explicit String(char c)
    {
        splice(0, 0, &c, 1);
    }
    explicit String(unsigned char value, unsigned char base = 10)
        : String((unsigned long)value, base)
    {
    }
    explicit String(int value, unsigned char base = 10)
        : String(base == 10 || value < -32768 || value > 0 ? (long)value : (long)(uint16_t)value,
                 base)
    {
    }
    explicit String(unsigned value, unsigned char base = 10) : String((unsigned long)value, base)
    {
    }
    explicit String(long value, unsigned char base = 10);
    explicit String(unsigned long value, unsigned char base = 10);
    explicit String(double value, unsigned char decimals = 2);
    ~String()
    {
        free(bytes);
    }

    String &operator=(const String &other)
    {
        return splice(0, size, other.c_str(), other.size), *this;
    }
    String &operator=(const char *text)
    {
        return *this = String(text);
    }
    /* The Uno's core lets a number be assigned. */
    template <typename T> auto operator=(T value) -> decltype(value * 1, *this)
    {
        return *this = String(value);
    }

    template <typename T> bool concat(const T &value)
    {
        String tail(value);
        return splice(size, 0, tail.c_str(), tail.size);
    }
    template <typename T> String &operator+=(const T &value)
    {
        return concat(value), *this;
    }

    bool reserve(unsigned)
    {
        return true;
    }
    unsigned length() const
    {
        return size;
    }
    const char *c_str() const
    {
        return bytes ? bytes : "";
    }
    char *begin()
    {
        return bytes;
    }
    char *end()
    {
        return bytes + size;
    }
    const char *begin() const
    {
        return bytes;
    }
    const char *end() const
    {
        return bytes + size;
    }
    explicit operator bool() const
    {
        return true;
    }

    int compareTo(const String &other) const
    {
        return strcmp(c_str(), other.c_str());
    }
    bool equals(const String &other) const
    {
        return compareTo(other) == 0;
    }
    bool equalsIgnoreCase(const String &other) const;
    bool startsWith(const String &part, unsigned at = 0) const;
    bool endsWith(const String &part) const
    {
        return startsWith(part, size - part.size);
    }

    char charAt(unsigned index) const
    {
        return index < size ? bytes[index] : 0;
    }
    void setCharAt(unsigned index, char c)
    {
        (*this)[index] = c;
    }
    char operator[](unsigned index) const
    {
        return charAt(index);
    }
    char &operator[](unsigned index);
    void toCharArray(char *to, unsigned capacity, unsigned from = 0) const;
    void getBytes(unsigned char *to, unsigned capacity, unsigned from = 0) const
    {
        toCharArray((char *)to, capacity, from);
    }

    int indexOf(const String &part, unsigned from = 0) const;
    int indexOf(char c, unsigned from = 0) const
    {
        return indexOf(String(c), from);
    }
    int lastIndexOf(const String &part, unsigned from = -1) const;
    int lastIndexOf(char c, unsigned from = -1) const
    {
        return lastIndexOf(String(c), from);
    }
    String substring(unsigned from) const
    {
        return substring(from, size);
    }
    String substring(unsigned from, unsigned to) const;

    void replace(const String &part, const String &with);
    void replace(char c, char with)
    {
        replace(String(c), String(with));
    }
    void remove(unsigned index, unsigned count = -1)
    {
        splice(index, count, "", 0);
    }
    void toLowerCase();
    void toUpperCase();
    void trim();

    long toInt() const
    {
        return atol(c_str());
    }
    float toFloat() const
    {
        return atof(c_str());
    }
    double toDouble() const
    {
        return toFloat();
    }

  private:
    bool splice(unsigned at, unsigned removed, const char *added, unsigned count);

    char *bytes = nullptr;
    unsigned size = 0;
};

template <typename T, typename = decltype(String(*(const T *)0))>
String operator+(const String &left, const T &right)
{
    String sum(left);
    return sum += right;
}
template <typename T, typename = decltype(T() * 1)> String operator+(T left, const String &right)
{
    return String(left) + right;
}

inline bool operator==(const String &a, const String &b)
{
    return a.compareTo(b) == 0;
}
inline bool operator!=(const String &a, const String &b)
{
    return a.compareTo(b) != 0;
}
inline bool operator<(const String &a, const String &b)
{
    return a.compareTo(b) < 0;
}
inline bool operator>(const String &a, const String &b)
{
    return a.compareTo(b) > 0;
}
inline bool operator<=(const String &a, const String &b)
{
    return a.compareTo(b) <= 0;
}
inline bool operator>=(const String &a, const String &b)
{
    return a.compareTo(b) >= 0;
}
