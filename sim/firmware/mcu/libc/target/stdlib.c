#include "../../common/lcdsim_core.h"
#include "libc.h"

REPLACEABLE target_int abs(target_int value)
{
    return (target_int)(value < 0 ? -value : value);
}

REPLACEABLE target_long labs(target_long value)
{
    return value < 0 ? -value : value;
}

static int digit_value(char c)
{
    return is_within(c, '0', '9')          ? c - '0'
           : is_within(c | 0x20, 'a', 'z') ? (c | 0x20) - 'a' + 10
                                           : 36;
}

static int read_sign(const char **at)
{
    while (is_space(**at))
        ++*at;
    int sign = **at == '-' ? -1 : 1;
    *at += **at == '-' || **at == '+';
    return sign;
}

static const int64_t LARGEST = 0xFFFFFFFF;

/* A magnitude beyond 32 bits stays beyond them. */
static int64_t read_integer(const char *string, char **end, int base)
{
    const char *at = string;
    int sign = read_sign(&at);
    if ((base == 0 || base == 16) && at[0] == '0' && (at[1] | 0x20) == 'x' &&
        digit_value(at[2]) < 16) {
        at += 2;
        base = 16;
    }
    base = base ? base : *at == '0' ? 8 : 10;
    int64_t value = 0;
    for (; digit_value(*at) < base; string = ++at)
        value = value > LARGEST ? value : value * base + digit_value(*at);
    if (end)
        *end = (char *)string;
    return sign * value;
}

REPLACEABLE target_long strtol(const char *string, char **end, target_int base)
{
    int64_t value = read_integer(string, end, base);
    return value > INT32_MAX ? INT32_MAX : value < INT32_MIN ? INT32_MIN : (target_long)value;
}

REPLACEABLE uint32_t strtoul(const char *string, char **end, target_int base)
{
    int64_t value = read_integer(string, end, base);
    return value > LARGEST || -value > LARGEST ? UINT32_MAX : (uint32_t)value;
}

REPLACEABLE target_int atoi(const char *string)
{
    return (target_int)read_integer(string, NULL, 10);
}

REPLACEABLE target_long atol(const char *string)
{
    return (target_long)read_integer(string, NULL, 10);
}

REPLACEABLE double atof(const char *at)
{
    int sign = read_sign(&at);
    double digits = 0, scale = 1;
    int64_t exponent = 0;
    for (bool fraction = false; digit_value(*at) < 10 || (*at == '.' && !fraction); at++) {
        exponent -= fraction;
        fraction |= *at == '.';
        digits = *at == '.' ? digits : digits * 10 + digit_value(*at);
    }
    exponent += (*at | 0x20) == 'e' ? read_integer(at + 1, NULL, 10) : 0;
    for (int64_t i = 0; i < (exponent < 0 ? -exponent : exponent) && i < 400; i++)
        scale *= 10;
    return sign * (exponent < 0 ? digits / scale : digits * scale);
}

/* Only base 10 shows a sign. */
static char *write_number(char *to, int64_t value, uint32_t bits, int base)
{
    bool negative = value < 0 && base == 10;
    to[0] = '-';
    size_t length = negative;
    if (is_within(base, 2, 36))
        length +=
            write_digits(to + length, negative ? (uint64_t)-value : bits, (unsigned)base, 'a');
    to[length] = '\0';
    return to;
}

REPLACEABLE char *itoa(target_int value, char *to, target_int base)
{
    return write_number(to, value, (target_unsigned)value, base);
}

REPLACEABLE char *utoa(target_unsigned value, char *to, target_int base)
{
    return write_number(to, value, value, base);
}

REPLACEABLE char *ltoa(target_long value, char *to, target_int base)
{
    return write_number(to, value, (uint32_t)value, base);
}

REPLACEABLE char *ultoa(uint32_t value, char *to, target_int base)
{
    return write_number(to, (int64_t)value, value, base);
}

static uint32_t seed = 1;

/* The C standard's example generator; each vendor has a sequence of its own. */
REPLACEABLE target_int rand(void)
{
    seed = seed * 1103515245 + 12345;
    return (target_int)(seed >> 16 & 0x7FFF);
}

REPLACEABLE void srand(target_unsigned value)
{
    seed = value;
}

REPLACEABLE void abort(void)
{
    __builtin_trap();
}

REPLACEABLE void exit(target_int status)
{
    (void)status;
    for (;;)
        __lcdsim_endless_loop();
}
