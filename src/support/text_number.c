/* text_number.c: decimal text to binary, quickly for the short numbers that models are made of. */
#include "support/text_number.h"

#include "support/text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_EXACT_DIGITS = 15,  /* any whole number this long is a double */
    MAX_EXACT_POWER = 22,   /* and so is ten to this power */
    MAX_USEFUL_DIGITS = 800 /* no later digit can change the nearest double, but to break a tie */
};

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

static const char *skip_sign(const char *text) { return text + (*text == '-' || *text == '+'); }

const char *text_parse_integer(const char *text, int64_t *out)
{
    const int64_t largest = 1000000000000000000;
    const char *c = skip_sign(text);
    if (!is_digit(*c))
        return NULL;
    int64_t value = 0;
    for (; is_digit(*c); c++)
        value = value < largest / 10 ? value * 10 + (*c - '0') : largest;
    *out = *text == '-' ? -value : value;
    return c;
}

static const char *parse_not_finite(const char *text, double *out)
{
    bool microsoft = text_starts_fold(text, "1.#");
    const char *word = microsoft ? text + 3 : text;
    if (text_starts_fold(word, "inf"))
        *out = INFINITY;
    else if (microsoft || text_starts_fold(word, "nan"))
        *out = NAN;
    else
        return NULL;
    if (microsoft)
        return word + strspn(word, "QSNAIFD0e+");
    if (text_starts_fold(word, "infinity"))
        return word + 8;
    const char *end = word + 3;
    size_t detail = *end == '(' ? strspn(end + 1, "indsa") : 0;
    return detail && end[detail + 1] == ')' ? end + detail + 2 : end;
}

/* The digits between `start` and `end`, as one whole number, times ten to the `exponent`. Without
 * a decimal point, strtod reads the same in every locale. */
static double round_long_number(const char *start, const char *end, int64_t exponent)
{
    char text[MAX_USEFUL_DIGITS + 32];
    size_t length = 0;
    for (const char *c = start; c < end; c++) {
        if (!is_digit(*c) || (length == 0 && *c == '0'))
            continue;
        if (length < MAX_USEFUL_DIGITS) {
            text[length++] = *c;
            continue;
        }
        exponent++;
        if (*c != '0')
            text[length - 1] = '1';
    }
    (void)snprintf(text + length, sizeof text - length, "e%lld", (long long)exponent);
    return length ? strtod(text, NULL) : 0;
}

static const char *take_digits(const char *c, uint64_t *digits)
{
    uint64_t value = *digits;
    for (; is_digit(*c); c++)
        value = value * 10 + (uint64_t)(*c - '0');
    *digits = value;
    return c;
}

static const char *parse_magnitude(const char *start, bool decimal_comma, double *out)
{
    static const double powers_of_ten[MAX_EXACT_POWER + 1] = {
        1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
        1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    uint64_t digits = 0;
    const char *point = take_digits(start, &digits);
    const char *end = point;
    int64_t decimals = 0;
    if (*point == '.' || (decimal_comma && *point == ',' && is_digit(point[1]))) {
        end = take_digits(point + 1, &digits);
        decimals = end - point - 1;
    }
    int64_t digit_count = point - start + decimals;
    if (digit_count == 0)
        return parse_not_finite(start, out);
    if (*end == '#' && (end[1] == 'I' || end[1] == 'Q' || end[1] == 'S') && end == start + 2 &&
        text_starts_fold(start, "1."))
        return parse_not_finite(start, out);

    int64_t exponent = 0;
    const char *after = NULL;
    if (*end == 'e' || *end == 'E' || *end == 'd' || *end == 'D')
        after = text_parse_integer(end + 1, &exponent);
    exponent -= decimals;

    /* One operation on two exact doubles rounds once, so it rounds correctly. */
    if (digit_count > MAX_EXACT_DIGITS || llabs(exponent) > MAX_EXACT_POWER)
        *out = round_long_number(start, end, exponent);
    else if (exponent < 0)
        *out = (double)(int64_t)digits / powers_of_ten[-exponent];
    else
        *out = (double)(int64_t)digits * powers_of_ten[exponent];
    return after ? after : end;
}

const char *text_parse_number(const char *text, bool decimal_comma, double *out)
{
    const char *end = parse_magnitude(skip_sign(text), decimal_comma, out);
    if (end && *text == '-')
        *out = -*out;
    return end;
}
