/* pasted_numbers.c: the numbers in a piece of source code or a debugger's output. */
#include "cli/pasted_numbers.h"

#include "support/text.h"
#include "support/text_number.h"

#include <string.h>

#define DIGITS "0123456789"
#define NAME_CHARACTERS DIGITS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_$"
#define BLANKS " \t"

static bool is_among(char c, const char *set) { return c != '\0' && strchr(set, c) != NULL; }

static bool is_label_end(const char *text) { return is_among(text[strspn(text, BLANKS)], ":="); }

/* Each skip_ function returns what follows the thing at the start of the text, or NULL. */

static const char *skip_comment(const char *text)
{
    if (text_starts_fold(text, "//") || *text == '#')
        return text + strcspn(text, "\n");
    const char *end = text_starts_fold(text, "/*") ? strstr(text + 2, "*/") : NULL;
    return end ? end + 2 : NULL;
}

/* "[3]" anywhere; "[1, 2]" and "(1, 2)" before an '=' or ':'; "2:" and "2 =". */
static const char *skip_index(const char *text)
{
    size_t digits = strspn(text, DIGITS);
    if (digits > 0)
        return is_label_end(text + digits) ? text + digits : NULL;
    if (!is_among(*text, "[("))
        return NULL;
    const char *end = text + 1 + strspn(text + 1, DIGITS BLANKS ",");
    bool single = *text == '[' && end == text + 1 + strspn(text + 1, DIGITS);
    return is_among(*end, "])") && (single || is_label_end(end + 1)) ? end + 1 : NULL;
}

/* "mat4", "_11", "$1", "0x7ffe10", "mat<4, 4, float>", "row 2". */
static const char *skip_name(const char *text)
{
    if (!is_among(*text, NAME_CHARACTERS) ||
        (is_among(*text, DIGITS) && !text_starts_fold(text, "0x")))
        return NULL;
    const char *end = text + strspn(text, NAME_CHARACTERS);
    bool counts_lines = text_starts_fold(text, "row ") || text_starts_fold(text, "col ") ||
                        text_starts_fold(text, "column ");
    if (counts_lines && is_among(end[1], "01234") && is_among(end[2], BLANKS "\n"))
        return end + 2;
    const char *closer = *end == '<' ? strpbrk(end, ">\n") : NULL;
    return closer ? closer + 1 : end;
}

/* "4x4", as in a heading. */
static const char *skip_size(const char *text)
{
    return text_starts_fold(text, "4x4") ? text + 3 : NULL;
}

/* A minus sign or a dash, as typeset. */
static const char *skip_minus(const char *text)
{
    if (text_starts_fold(text, "\xe2\x88\x92") || text_starts_fold(text, "\xe2\x80\x93"))
        return text + 3;
    return *text == '-' ? text + 1 : NULL;
}

static const char *read_number(const char *text, bool decimal_comma, double *out)
{
    const char *after_minus = skip_minus(text);
    const char *start = after_minus ? after_minus + strspn(after_minus, " ") : text;
    const char *end = is_among(*start, "-") ? NULL : text_parse_number(start, decimal_comma, out);
    if (!end || (is_among(*start, "iInN") && is_among(*end, NAME_CHARACTERS))) /* "info" */
        return NULL;
    *out = after_minus ? -*out : *out;
    return end + strspn(end, NAME_CHARACTERS); /* a suffix: f, L, f32 */
}

/* A number, or a ratio such as 2.0f / 640. */
static const char *read_ratio(const char *text, bool decimal_comma, double *out)
{
    const char *end = text_starts_fold(text, "0x") ? NULL : read_number(text, decimal_comma, out);
    const char *slash = end ? end + strspn(end, BLANKS) : "";
    double divisor = 1;
    const char *after =
        *slash == '/' ? read_number(slash + 1 + strspn(slash + 1, BLANKS), decimal_comma, &divisor)
                      : NULL;
    if (!after)
        return end;
    *out /= divisor;
    return after;
}

static int scan(const char *text, bool decimal_comma, double *out, int wanted)
{
    int count = 0;
    while (*text) {
        const char *next = skip_comment(text);
        next = next ? next : skip_index(text);
        next = next ? next : skip_size(text);
        double value = 0;
        const char *after_number = next ? NULL : read_ratio(text, decimal_comma, &value);
        if (after_number && count++ < wanted)
            out[count - 1] = value;
        next = next ? next : after_number;
        next = next ? next : skip_name(text);
        text = next ? next : text + 1;
    }
    return count;
}

int pasted_numbers(const char *text, double *out, int wanted)
{
    bool decimal_comma =
        scan(text, false, NULL, 0) != wanted && scan(text, true, NULL, 0) == wanted;
    return scan(text, decimal_comma, out, wanted);
}
