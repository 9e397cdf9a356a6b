#include <WString.h>

String::String(long value, unsigned char base)
{
    char digits[34];
    *this = ltoa((int32_t)value, digits, base);
}

String::String(unsigned long value, unsigned char base)
{
    char digits[34];
    *this = ultoa((uint32_t)value, digits, base);
}

String::String(double value, unsigned char decimals)
{
    char digits[320];
    *this = dtostrf((float)value, (signed char)(decimals + 2), decimals, digits);
}

bool String::splice(unsigned at, unsigned removed, const char *added, unsigned count)
{
    if (at > size)
        return false;
    unsigned kept = removed < size - at ? size - at - removed : 0, total = at + count + kept;
    char *joined = total ? (char *)malloc(total + 1) : nullptr;
    if (joined) {
        memcpy(joined, bytes, at);
        memcpy(joined + at, added, count);
        memcpy(joined + at + count, bytes + size - kept, kept);
        joined[total] = '\0';
    } else if (total) {
        return false;
    }
    free(bytes);
    bytes = joined;
    size = total;
    return true;
}

bool String::equalsIgnoreCase(const String &other) const
{
    String a(*this), b(other);
    a.toLowerCase();
    b.toLowerCase();
    return a == b;
}

bool String::startsWith(const String &part, unsigned at) const
{
    return at <= size && part.size <= size - at && memcmp(bytes + at, part.bytes, part.size) == 0;
}

char &String::operator[](unsigned index)
{
    static char outside;
    outside = 0;
    return index < size ? bytes[index] : outside;
}

void String::toCharArray(char *to, unsigned capacity, unsigned from) const
{
    if (capacity == 0)
        return;
    for (; capacity > 1 && from < size; capacity--)
        *to++ = bytes[from++];
    *to = '\0';
}

int String::indexOf(const String &part, unsigned from) const
{
    for (; from < size; from++)
        if (startsWith(part, from))
            return (int)from;
    return -1;
}

int String::lastIndexOf(const String &part, unsigned from) const
{
    int at = (int)(from < size ? from : size - 1);
    while (at >= 0 && !startsWith(part, (unsigned)at))
        at--;
    return at;
}

String String::substring(unsigned from, unsigned to) const
{
    if (from > to)
        return substring(to, from);
    String part;
    if (from < size)
        part.splice(0, 0, bytes + from, (to < size ? to : size) - from);
    return part;
}

void String::replace(const String &part, const String &with)
{
    for (unsigned at = 0; part.size > 0 && at < size;)
        at += startsWith(part, at) && splice(at, part.size, with.bytes, with.size) ? with.size : 1;
}

void String::toLowerCase()
{
    for (char &c : *this)
        c = (char)tolower(c);
}

void String::toUpperCase()
{
    for (char &c : *this)
        c = (char)toupper(c);
}

void String::trim()
{
    unsigned from = 0, to = size;
    while (from < to && isspace(bytes[from]))
        from++;
    while (from < to && isspace(bytes[to - 1]))
        to--;
    *this = substring(from, to);
}
