/* Whole numbers, and quantities with their units. None of it depends on the locale. */
#include "scenario/read/values.h"
#include "scenario/scenario.h"

#include <ctype.h>
#include <string.h>

#define DIGITS "0123456789"

struct unit {
    const char *names; /* separated by spaces; the first is used in messages */
    double size;
};

struct measure {
    const char *noun, *examples;
    const struct unit *units; /* from the smallest; ends with NULL names */
    double bare_size;         /* of a number with no unit; 0 if it needs one */
};

static const struct measure times = {"a time", "\"40us\", \"1.5ms\" or \"2s\"",
                                     (const struct unit[]){{"ns nsec", 1},
                                                           {"us µs μs usec µsec μsec", 1e3},
                                                           {"ms msec", 1e6},
                                                           {"s sec secs second seconds", 1e9},
                                                           {"min mins minute minutes", 60e9},
                                                           {"h hr hour hours", 3600e9},
                                                           {"d day days", 86400e9},
                                                           {0}},
                                     0};

static const struct measure measures[] = {
    [HERTZ] = {"a rate", "\"100kHz\" or \"16MHz\"",
               (const struct unit[]){{"Hz", 1}, {"kHz", 1e3}, {"MHz", 1e6}, {"GHz", 1e9}, {0}}, 0},
    [MILLIVOLTS] = {"a voltage", "\"5V\" or \"3.3V\"",
                    (const struct unit[]){{"mV", 1}, {"V", 1e3}, {0}}, 0},
    [OHMS] = {"a resistance", "\"4.7k\" or \"470ohm\"",
              (const struct unit[]){{"ohm ohms R \u03A9 \u2126", 1},
                                    {"k kohm kohms k\u03A9 k\u2126", 1e3},
                                    {"M Mohm M\u03A9 M\u2126", 1e6},
                                    {0}},
              1},
    [PICOFARADS] = {"a capacitance", "\"100pF\" or \"1nF\"",
                    (const struct unit[]){{"pF p", 1}, {"nF n", 1e3}, {0}}, 0},
    [MILLIONTHS] = {"a fraction", "0.6 or \"60%\"", (const struct unit[]){{"%", 1e4}, {0}}, 1e6},
};

/* digits × 10^exponent, kept apart so that 1.1 ms is exactly 1100000 ns. */
struct decimal {
    double digits;
    int64_t exponent;
    bool ambiguous; /* 1,500 */
};

static const char *skip_spaces(const char *at)
{
    for (const char *next = at;; at = next) {
        uint32_t c = utf8_next(&next);
        if (c != ' ' && c != '\t' && c != 0xA0 && c != 0x2009 && c != 0x202F)
            return at;
    }
}

static size_t scan_digits(const char **at, double *number)
{
    size_t count = 0;
    for (; isdigit((uint8_t)(**at)); ++*at, count++)
        *number = *number * 10 + (**at - '0');
    return count;
}

static bool scan_decimal(const char **at, struct decimal *decimal)
{
    *decimal = (struct decimal){0};
    size_t whole = scan_digits(at, &decimal->digits), fraction = 0;
    if (**at == '.' || **at == ',') {
        bool may_group = *(*at)++ == ',' && decimal->digits > 0 && whole <= 3;
        fraction = scan_digits(at, &decimal->digits);
        decimal->exponent = -(int64_t)fraction;
        decimal->ambiguous = may_group && fraction == 3;
    }
    if (tolower((uint8_t)(**at)) == 'e') {
        const char *after = *at + 1;
        bool negative = *after == '-';
        double power = 0;
        after += negative || *after == '+';
        if (scan_digits(&after, &power) > 0) {
            decimal->exponent += (int64_t)MIN(power, 999) * (negative ? -1 : 1);
            *at = after;
        }
    }
    return whole + fraction > 0;
}

static double scale(struct decimal decimal, double size)
{
    double product = decimal.digits * size, divisor = 1;
    for (int64_t i = 0; i < decimal.exponent; i++)
        product *= 10;
    for (int64_t i = 0; i > decimal.exponent; i--)
        divisor *= 10;
    return product / divisor;
}

static bool parse_in_base(const char *digits, size_t length, int64_t base, int64_t *integer)
{
    static const char figures[] = DIGITS "abcdef";
    *integer = 0;
    for (size_t i = 0; i < length; i++) {
        const char *figure = memchr(figures, tolower((uint8_t)digits[i]), (size_t)base);
        if (!figure)
            return false;
        *integer = *integer > INT32_MAX ? INT64_MAX : *integer * base + (figure - figures);
    }
    return length > 0;
}

bool parse_integer(const char *text, int64_t *integer)
{
    text = skip_spaces(text);
    size_t length = strlen(text);
    while (length > 0 && text[length - 1] == ' ')
        length--;
    if (length > 0 && tolower((uint8_t)text[length - 1]) == 'h')
        return parse_in_base(text, length - 1, 16, integer);
    if (text[0] == '$')
        return parse_in_base(text + 1, length - 1, 16, integer);
    if (strncasecmp(text, "0x", 2) == 0 || strncasecmp(text, "0b", 2) == 0)
        return parse_in_base(text + 2, length - 2, tolower((uint8_t)text[1]) == 'x' ? 16 : 2,
                             integer);
    bool leading_zero = text[0] == '0' && isdigit((uint8_t)text[1]);
    struct decimal decimal;
    if (strchr(text, ',') || !scan_decimal(&text, &decimal) || *skip_spaces(text))
        return false;
    double number = scale(decimal, 1);
    bool huge = !(number <= INT32_MAX);
    *integer = huge ? INT64_MAX : (int64_t)number;
    /* 010 could be binary, octal, decimal or hexadecimal. */
    return !(leading_zero && number > 9) && (huge || (double)*integer == number);
}

bool read_integer(const struct value *value, const char *noun, int32_t least, int32_t most,
                  int32_t *integer)
{
    int64_t number = 0;
    if (!value)
        return true;
    if (!want_text(value))
        return false;
    bool negative = value->text[0] == '-';
    if (!parse_integer(value->text + negative, &number))
        return REFUSE(value, "\"%.60s\" is not %s; write a whole number such as 5, 0x05 or 0b101",
                      value->text, noun);
    number = negative ? -number : number;
    if (number < least || number > most)
        return REFUSE(value, "%.60s is out of range: %s is from %d to %d", value->text, noun, least,
                      most);
    *integer = (int32_t)number;
    return true;
}

bool read_byte(const struct value *value, uint8_t *byte)
{
    int32_t number = *byte;
    bool ok = read_integer(value, "a byte", 0, UINT8_MAX, &number);
    *byte = (uint8_t)number;
    return ok;
}

static double unit_size(const struct measure *measure, const char *name, size_t length)
{
    if (length == 0)
        return measure->bare_size;
    for (const struct unit *unit = measure->units; unit->names; unit++)
        for (const char *at = unit->names; *at; at += strspn(at, " ")) {
            size_t known = strcspn(at, " ");
            if (known == length && strncasecmp(at, name, length) == 0)
                return unit->size;
            at += known;
        }
    return 0;
}

static void add_amount(struct text *text, const struct measure *measure, double amount)
{
    const struct unit *unit = measure->units;
    while (unit[1].names && unit[1].size <= amount)
        unit++;
    text_printf(text, "%g %.*s", amount / unit->size, (int)strcspn(unit->names, " "), unit->names);
}

static bool out_of_range(const char *text, const struct measure *measure, int64_t least,
                         int64_t most, struct error *error)
{
    struct text range = {0};
    add_amount(&range, measure, (double)least);
    text_add(&range, " to ");
    add_amount(&range, measure, (double)most);
    error_set(error, "\"%.60s\" is out of range; give %s from %s", text, measure->noun,
              text_string(&range));
    text_free(&range);
    return false;
}

static bool parse_measure(const char *text, const struct measure *measure, int64_t least,
                          int64_t most, int64_t *amount, struct error *error)
{
    const char *at = skip_spaces(text);
    struct decimal decimal;
    if (*at == '-')
        return out_of_range(text, measure, least, most, error);
    bool has_number = scan_decimal(&at, &decimal);
    at = skip_spaces(at);
    size_t length = strcspn(at, " " DIGITS);
    double size = unit_size(measure, at, length);
    if (has_number && !*at && size == 0 && decimal.digits > 0)
        return FAIL(error, "%.60s has no unit; write %s such as %s", text, measure->noun,
                    measure->examples);
    /* Schematics put the unit in place of the point: 4k7, 3V3. */
    const char *rest = at + length;
    if (measure != &times && length == 1 && decimal.exponent == 0)
        decimal.exponent = -(int64_t)scan_digits(&rest, &decimal.digits);
    if (!has_number || (*at && size == 0) || *skip_spaces(rest))
        return FAIL(error, "\"%.60s\" is not %s; write one such as %s", text, measure->noun,
                    measure->examples);
    if (decimal.ambiguous)
        return FAIL(error,
                    "the comma in \"%.60s\" could mark decimals or thousands; write a point, or "
                    "leave it out",
                    text);
    double exact = scale(decimal, size);
    if (!(exact >= (double)least && exact <= (double)most))
        return out_of_range(text, measure, least, most, error);
    *amount = (int64_t)exact;
    *amount += exact - (double)*amount >= 0.5;
    return true;
}

bool parse_time(const char *string, sim_time *time, struct error *error)
{
    return parse_measure(string, &times, 0, LIMIT_TIME, time, error);
}

static bool read_measure(const struct value *value, const struct measure *measure, int64_t least,
                         int64_t most, int64_t *amount)
{
    struct error cause;
    if (!value)
        return true;
    if (value->kind != VALUE_TEXT)
        return REFUSE(value, "this must be %s such as %s", measure->noun, measure->examples);
    return parse_measure(value->text, measure, least, most, amount, &cause) ||
           REFUSE(value, "%s", cause.message);
}

bool read_time(const struct value *value, sim_time *time)
{
    return read_measure(value, &times, 0, LIMIT_TIME, time);
}

bool read_quantity(const struct value *value, enum quantity quantity, uint32_t least, uint32_t most,
                   uint32_t *amount)
{
    int64_t wide = *amount;
    bool ok = read_measure(value, &measures[quantity], least, most, &wide);
    *amount = (uint32_t)wide;
    return ok;
}
