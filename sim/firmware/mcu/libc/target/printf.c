/* The printf family, with the target's widths. The host passes char, int and long all as 32 bits,
 * so a conversion keeps only the bits that the target would have read. */
#include "libc.h"

#include <stdarg.h>

enum { MAX_PRECISION = 40, NO_PRECISION = -1 };

struct sink {
    char *buffer; /* NULL: putchar */
    size_t size, count;
};

struct conversion {
    bool left, zeros, alternate;
    const char *plus;
    int width, precision, bits;
    char letter;
};

/* Where there is no putchar of the firmware's own, output goes nowhere. */
REPLACEABLE target_int putchar(target_int c)
{
    return c;
}

static void put(struct sink *sink, char c)
{
    if (!sink->buffer)
        putchar((unsigned char)c);
    else if (sink->count + 1 < sink->size)
        sink->buffer[sink->count] = c;
    sink->count++;
}

static void repeat(struct sink *sink, char c, int count)
{
    while (count-- > 0)
        put(sink, c);
}

static void put_field(struct sink *sink, const struct conversion *how, const char *prefix,
                      int zeros, const char *body, size_t length)
{
    int padding = how->width - (int)(length_within(prefix, 2) + length) - zeros;
    repeat(sink, ' ', how->left || how->zeros ? 0 : padding);
    while (*prefix)
        put(sink, *prefix++);
    repeat(sink, '0', zeros + (how->zeros && !how->left && padding > 0 ? padding : 0));
    for (size_t i = 0; i < length; i++)
        put(sink, body[i]);
    repeat(sink, ' ', how->left ? padding : 0);
}

static void put_integer(struct sink *sink, struct conversion *how, uint64_t value)
{
    bool is_signed = how->letter == 'd' || how->letter == 'i';
    uint64_t mask = UINT64_MAX >> (64 - how->bits);
    bool negative = is_signed && value >> (how->bits - 1) & 1;
    value = (negative ? -value : value) & mask;
    unsigned base = is_signed || how->letter == 'u' ? 10 : how->letter == 'o' ? 8 : 16;
    const char *prefix = negative ? "-" : is_signed ? how->plus : "";
    if (how->alternate && value && base != 10)
        prefix = base == 8 ? "0" : how->letter == 'X' ? "0X" : "0x";
    char digits[24];
    int length = value || how->precision != 0
                     ? (int)write_digits(digits, value, base, how->letter == 'X' ? 'A' : 'a')
                     : 0;
    how->zeros &= how->precision == NO_PRECISION;
    put_field(sink, how, prefix, how->precision > length ? how->precision - length : 0, digits,
              (size_t)length);
}

static long double power_of_ten(int exponent)
{
    long double power = 1;
    while (exponent-- > 0)
        power *= 10;
    return power;
}

static int exponent_of(long double value)
{
    int exponent = 0;
    while (value >= power_of_ten(exponent + 1))
        exponent++;
    while (value > 0 && value * power_of_ten(-exponent) < 1)
        exponent--;
    return exponent;
}

/* Halves round up, as in the vendors' libraries. Digits beyond the 18th are zeros. */
static size_t write_fixed(char *to, long double value, int precision)
{
    int excess = exponent_of(value) + precision - 17;
    excess = excess > 0 ? excess : 0;
    uint64_t scaled = (uint64_t)(value * power_of_ten(precision) / power_of_ten(excess) + 0.5L);
    size_t length = write_digits(to, scaled, 10, 'a'), decimals = (size_t)precision;
    fill_bytes(to + length, '0', (size_t)excess);
    length += (size_t)excess;
    if (length <= decimals) {
        move_bytes(to + decimals + 1 - length, to, length);
        fill_bytes(to, '0', decimals + 1 - length);
        length = decimals + 1;
    }
    move_bytes(to + length - decimals + 1, to + length - decimals, decimals);
    to[length - decimals] = '.';
    return length + (decimals > 0);
}

static size_t write_real(char *to, const struct conversion *how, long double value)
{
    int precision = how->precision == NO_PRECISION ? 6 : how->precision;
    precision = precision < MAX_PRECISION ? precision : MAX_PRECISION;
    char style = (char)(how->letter | 0x20);
    if (style == 'f')
        return write_fixed(to, value, precision);
    precision -= style == 'g' && precision > 0;
    int exponent = exponent_of(value);
    long double mantissa = value * power_of_ten(-exponent) / power_of_ten(exponent);
    if (mantissa + 0.5L / power_of_ten(precision) >= 10) {
        mantissa = 1;
        exponent++;
    }
    bool fixed = style == 'g' && is_within(exponent, -4, precision);
    precision -= fixed ? exponent : 0;
    size_t length = write_fixed(to, fixed ? value : mantissa, precision);
    if (style == 'g' && precision > 0 && !how->alternate) {
        while (to[length - 1] == '0')
            length--;
        length -= to[length - 1] == '.';
    }
    if (fixed)
        return length;
    to[length++] = how->letter == style ? 'e' : 'E';
    to[length++] = exponent < 0 ? '-' : '+';
    if (is_within(exponent, -9, 9))
        to[length++] = '0';
    return length +
           write_digits(to + length, (uint64_t)(exponent < 0 ? -exponent : exponent), 10, 'a');
}

static void put_real(struct sink *sink, const struct conversion *how, double value)
{
    char digits[320 + MAX_PRECISION];
    const char *prefix = value < 0 ? "-" : how->plus;
    if (__builtin_isfinite(value))
        put_field(sink, how, prefix, 0, digits, write_real(digits, how, __builtin_fabs(value)));
    else
        put_field(sink, how, prefix, 0, __builtin_isnan(value) ? "nan" : "inf", 3);
}

static int read_count(const char **at, va_list *arguments)
{
    if (**at == '*') {
        ++*at;
        return (target_int)va_arg(*arguments, int);
    }
    int count = 0;
    while (is_within(**at, '0', '9'))
        count = count * 10 + *(*at)++ - '0';
    return count;
}

static int read_bits(const char **at)
{
    static const struct {
        char letters[3];
        int bits;
    } sizes[] = {
#if defined __C51__ || defined __SDCC
        {"b", 8},
        {"B", 8},
#endif
        {"hh", 8},
        {"h", 16},
        {"ll", 64},
        {"l", 32},
        {"L", 32},
        {"j", 64},
        {"z", __LCDSIM_INT_BITS__},
    };
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        const char *letters = sizes[i].letters;
        if ((*at)[0] == letters[0] && (!letters[1] || (*at)[1] == letters[1])) {
            *at += letters[1] ? 2 : 1;
            return sizes[i].bits;
        }
    }
    return __LCDSIM_INT_BITS__;
}

static struct conversion read_conversion(const char **at, va_list *arguments)
{
    struct conversion how = {.plus = "", .precision = NO_PRECISION};
    for (char c; (c = **at) == '-' || c == '0' || c == '#' || c == '+' || c == ' '; ++*at) {
        how.left |= c == '-';
        how.zeros |= c == '0';
        how.alternate |= c == '#';
        how.plus = c == '+' ? "+" : c == ' ' && !*how.plus ? " " : how.plus;
    }
    how.width = read_count(at, arguments);
    how.left |= how.width < 0;
    how.width = how.width < 0 ? -how.width : how.width;
    if (**at == '.') {
        ++*at;
        int precision = read_count(at, arguments);
        how.precision = precision < 0 ? NO_PRECISION : precision;
    }
    how.bits = read_bits(at);
    how.letter = **at;
    *at += how.letter != '\0';
    return how;
}

static void put_conversion(struct sink *sink, struct conversion how, va_list *arguments)
{
    char letter = how.letter;
    if (letter == 'd' || letter == 'i' || letter == 'u' || letter == 'o' ||
        (letter | 0x20) == 'x') {
        put_integer(sink, &how,
                    how.bits == 64 ? va_arg(*arguments, uint64_t) : va_arg(*arguments, uint32_t));
    } else if (is_within(letter | 0x20, 'e', 'g')) {
        put_real(sink, &how, va_arg(*arguments, double));
    } else if (letter == 's' || letter == 'S') {
        const char *string = va_arg(*arguments, const char *);
        put_field(sink, &how, "", 0, string, length_within(string, (size_t)how.precision));
    } else if (letter == 'c') {
        char c = (char)va_arg(*arguments, int);
        put_field(sink, &how, "", 0, &c, 1);
    } else if (letter == 'p') {
        /* A host address would differ from run to run. */
        put_field(sink, &how, "", 0, va_arg(*arguments, void *) ? "0x????" : "0x0000", 6);
    } else if (letter) {
        put(sink, letter);
    }
}

static target_int print(struct sink sink, const char *format, va_list list)
{
    va_list arguments;
    va_copy(arguments, list);
    while (*format) {
        char c = *format++;
        if (c == '%')
            put_conversion(&sink, read_conversion(&format, &arguments), &arguments);
        else
            put(&sink, c);
    }
    va_end(arguments);
    if (sink.size > 0)
        sink.buffer[sink.count < sink.size ? sink.count : sink.size - 1] = '\0';
    return (target_int)sink.count;
}

#define PRINT_REST(sink)                                                                           \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    target_int count = print(sink, format, arguments);                                             \
    va_end(arguments);                                                                             \
    return count

static struct sink to_buffer(char *buffer, size_t size)
{
    return (struct sink){size > 0 ? buffer : "", size, 0};
}

REPLACEABLE target_int printf(const char *format, ...)
{
    PRINT_REST((struct sink){0});
}

REPLACEABLE target_int sprintf(char *buffer, const char *format, ...)
{
    PRINT_REST(to_buffer(buffer, SIZE_MAX));
}

REPLACEABLE target_int snprintf(char *buffer, target_size size, const char *format, ...)
{
    PRINT_REST(to_buffer(buffer, size));
}

REPLACEABLE target_int vprintf(const char *format, va_list arguments)
{
    return print((struct sink){0}, format, arguments);
}

REPLACEABLE target_int vsprintf(char *buffer, const char *format, va_list arguments)
{
    return print(to_buffer(buffer, SIZE_MAX), format, arguments);
}

REPLACEABLE target_int vsnprintf(char *buffer, target_size size, const char *format,
                                 va_list arguments)
{
    return print(to_buffer(buffer, size), format, arguments);
}

REPLACEABLE target_int puts(const char *string)
{
    while (*string)
        putchar((unsigned char)*string++);
    putchar('\n');
    return 0;
}

REPLACEABLE char *dtostrf(double value, signed char width, unsigned char precision, char *buffer)
{
    struct sink sink = to_buffer(buffer, SIZE_MAX);
    struct conversion how = {.left = width < 0,
                             .plus = "",
                             .width = width < 0 ? -width : width,
                             .precision = precision,
                             .letter = 'f'};
    put_real(&sink, &how, value);
    buffer[sink.count] = '\0';
    return buffer;
}
