#include "capture/csv_time.h"

#include <string.h>

#define TRILLION INT64_C(1000000000000)
#define DIGITS "0123456789"

enum { FRACTION_DIGITS = 12, WHOLE_DIGITS = 18, LONGEST_SECONDS = 1000000000 };

static int64_t power_of_ten(ptrdiff_t exponent)
{
    int64_t power = 1;
    while (exponent-- > 0)
        power *= 10;
    return power;
}

static bool skip(const char **text, const char *any_of)
{
    bool found = **text && strchr(any_of, **text);
    *text += found;
    return found;
}

/* Steps past a sign, and tells whether it was a minus. */
static bool read_minus(const char **text)
{
    static const char typographic[] = "\xE2\x88\x92";
    if (strncmp(*text, typographic, strlen(typographic)) != 0)
        return !skip(text, "+") && skip(text, "-");
    *text += strlen(typographic);
    return true;
}

static bool read_digits(const char **text, size_t count, int *number)
{
    if (count == 0 || strspn(*text, DIGITS) < count)
        return false;
    for (*number = 0; count > 0; count--)
        *number = *number * 10 + *(*text)++ - '0';
    return true;
}

static bool read_exponent(const char **text, int *exponent)
{
    *exponent = 0;
    if (!skip(text, "eE"))
        return true;
    bool negative = read_minus(text);
    if (!read_digits(text, MIN(strspn(*text, DIGITS), 3), exponent))
        return false;
    *exponent *= negative ? -1 : 1;
    return true;
}

/* The first digit is worth ten to the power `place`. */
static bool add_digits(struct decimal *value, const char *digits, size_t count, ptrdiff_t place)
{
    for (size_t i = 0; i < count && place >= -FRACTION_DIGITS; i++, place--) {
        int64_t digit = digits[i] - '0';
        if (digit == 0)
            continue;
        if (place >= WHOLE_DIGITS)
            return false;
        if (place >= 0)
            value->whole += digit * power_of_ten(place);
        else
            value->trillionths += digit * power_of_ten(FRACTION_DIGITS + place);
    }
    return true;
}

bool decimal_parse(const char *text, int shift, struct decimal *value)
{
    bool negative = read_minus(&text);
    const char *whole = text;
    size_t whole_count = strspn(text, DIGITS);
    text += whole_count;
    size_t fraction_count = skip(&text, ".,") ? strspn(text, DIGITS) : 0;
    const char *fraction = text;
    text += fraction_count;
    int exponent;
    if (whole_count + fraction_count == 0 || !read_exponent(&text, &exponent) || *text)
        return false;

    *value = (struct decimal){0};
    ptrdiff_t tenths = exponent + shift - 1;
    if (!add_digits(value, whole, whole_count, tenths + (ptrdiff_t)whole_count) ||
        !add_digits(value, fraction, fraction_count, tenths))
        return false;
    if (negative && value->trillionths > 0)
        *value = (struct decimal){-value->whole - 1, TRILLION - value->trillionths};
    else if (negative)
        value->whole = -value->whole;
    return true;
}

/* Years are counted from March, which puts the leap day last. */
static int64_t day_number(int year, int month, int day)
{
    int years = year - (month < 3), months = (month + 9) % 12;
    return years * 365 + years / 4 - years / 100 + years / 400 + (months * 153 + 2) / 5 + day;
}

static bool read_zone(const char **text, int *seconds_ahead)
{
    int hours = 0, minutes = 0, sign = **text == '-' ? -1 : 1;
    if (!skip(text, "Zz") && skip(text, "+-")) {
        if (!read_digits(text, 2, &hours))
            return false;
        if ((skip(text, ":") || **text) && !read_digits(text, 2, &minutes))
            return false;
    }
    *seconds_ahead = sign * (hours * 60 + minutes) * 60;
    return true;
}

bool decimal_parse_date(const char *text, struct decimal *seconds)
{
    enum { YEAR, MONTH, DAY, HOUR, MINUTE, SECOND, FIELDS };
    static const char *const before[FIELDS] = {NULL, "-", "-", "Tt ", ":", ":"};
    static const int least[FIELDS] = {1, 1, 1}, most[FIELDS] = {9999, 12, 31, 23, 59, 60};
    int field[FIELDS], zone;
    for (size_t i = 0; i < FIELDS; i++)
        if ((i != YEAR && !skip(&text, before[i])) ||
            !read_digits(&text, i == YEAR ? 4 : 2, &field[i]) || field[i] < least[i] ||
            field[i] > most[i])
            return false;

    *seconds = (struct decimal){0};
    size_t count = skip(&text, ".,") ? strspn(text, DIGITS) : 0;
    add_digits(seconds, text, count, -1);
    text += count;
    if (!read_zone(&text, &zone) || *text)
        return false;
    int64_t hours = day_number(field[YEAR], field[MONTH], field[DAY]) * 24 + field[HOUR];
    seconds->whole = (hours * 60 + field[MINUTE]) * 60 + field[SECOND] - zone;
    return true;
}

int decimal_compare(struct decimal a, struct decimal b)
{
    if (a.whole != b.whole)
        return a.whole < b.whole ? -1 : 1;
    return (a.trillionths > b.trillionths) - (a.trillionths < b.trillionths);
}

bool decimal_elapsed(struct decimal from_seconds, struct decimal to_seconds, sim_time *elapsed)
{
    int64_t seconds = to_seconds.whole - from_seconds.whole - 1;
    int64_t picoseconds = to_seconds.trillionths - from_seconds.trillionths + TRILLION;
    if (seconds > LONGEST_SECONDS || seconds < -LONGEST_SECONDS)
        return false;
    *elapsed = SECONDS(seconds) + (picoseconds + 500) / 1000;
    return true;
}

static const int64_t lowest_rates[] = {10000, 12000, 12500, 15000, 16000, 20000,
                                       24000, 25000, 30000, 31250, 32000, 40000,
                                       48000, 50000, 60000, 62500, 80000};

void rate_estimate_add(struct rate_estimate *estimate, sim_time interval)
{
    estimate->intervals++;
    for (size_t decade = 0; decade < COUNT(estimate->misfits); decade++) {
        for (size_t i = 0; i < COUNT(lowest_rates); i++) {
            /* In billionths of a sample. The times were rounded, so a nanosecond off fits. */
            int64_t hz = lowest_rates[i] * power_of_ten((ptrdiff_t)decade);
            int64_t over = interval % SECONDS(1) * hz % SECONDS(1);
            if (MIN(over, SECONDS(1) - over) > hz)
                estimate->misfits[decade] |= 1U << i;
        }
    }
}

double rate_estimate_hz(const struct rate_estimate *estimate)
{
    for (size_t decade = 0; estimate->intervals > 0 && decade < COUNT(estimate->misfits); decade++)
        for (size_t i = 0; i < COUNT(lowest_rates); i++)
            if (!(estimate->misfits[decade] >> i & 1))
                return (double)(lowest_rates[i] * power_of_ten((ptrdiff_t)decade));
    return 0;
}
