/* json_write.c: JSON output, written as it goes. */
#include "support/json_write.h"

#include <assert.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The length of the well-formed UTF-8 character that starts with a byte above 0x7f, or 0. */
static int character_length(const unsigned char *c)
{
    if (c[0] < 0xc2 || c[0] > 0xf4)
        return 0;
    int length = 2 + (c[0] >= 0xe0) + (c[0] >= 0xf0);
    for (int i = 1; i < length; i++) {
        if ((c[i] & 0xc0) != 0x80)
            return 0;
    }
    bool overlong = (c[0] == 0xe0 && c[1] < 0xa0) || (c[0] == 0xf0 && c[1] < 0x90);
    bool no_character = (c[0] == 0xed && c[1] >= 0xa0) || (c[0] == 0xf4 && c[1] >= 0x90);
    return overlong || no_character ? 0 : length;
}

static void write_quoted(FILE *out, const char *text)
{
    (void)fputc('"', out);
    for (const unsigned char *c = (const unsigned char *)text; *c;) {
        int length = *c < 0x80 ? 1 : character_length(c);
        if (length == 0)
            (void)fputs("\\ufffd", out);
        else if (*c == '"' || *c == '\\')
            (void)fprintf(out, "\\%c", *c);
        else if (*c < 0x20 || *c == 0x7f || (*c == 0xc2 && c[1] < 0xa0))
            (void)fprintf(out, "\\u%04x", c[length - 1]);
        else
            (void)fwrite(c, 1, (size_t)length, out);
        c += length ? length : 1;
    }
    (void)fputc('"', out);
}

static void begin_member(json_writer *w, const char *key)
{
    if (w->follows_member)
        (void)fputc(',', w->out);
    if (w->depth > 0 && w->depth <= w->open_levels)
        (void)fprintf(w->out, "\n%*s", 2 * w->depth, "");
    else if (w->follows_member)
        (void)fputc(' ', w->out);
    if (key) {
        write_quoted(w->out, key);
        (void)fputs(": ", w->out);
    }
    w->follows_member = true;
}

static void begin(json_writer *w, const char *key, const char brackets[2])
{
    assert(w->depth < JSON_MAX_DEPTH);
    begin_member(w, key);
    (void)fputc(brackets[0], w->out);
    w->closers[w->depth++] = brackets[1];
    w->follows_member = false;
}

void json_begin_object(json_writer *w, const char *key) { begin(w, key, "{}"); }

void json_begin_list(json_writer *w, const char *key) { begin(w, key, "[]"); }

void json_end(json_writer *w)
{
    assert(w->depth > 0);
    w->depth--;
    if (w->follows_member && w->depth < w->open_levels)
        (void)fprintf(w->out, "\n%*s", 2 * w->depth, "");
    (void)fputc(w->closers[w->depth], w->out);
    w->follows_member = w->depth > 0;
    if (w->depth == 0)
        (void)fputc('\n', w->out);
}

void json_write_null(json_writer *w, const char *key)
{
    begin_member(w, key);
    (void)fputs("null", w->out);
}

void json_write_bool(json_writer *w, const char *key, bool value)
{
    begin_member(w, key);
    (void)fputs(value ? "true" : "false", w->out);
}

void json_write_int(json_writer *w, const char *key, int64_t value)
{
    begin_member(w, key);
    (void)fprintf(w->out, "%" PRId64, value);
}

static void write_number(FILE *out, double value, bool is_float)
{
    if (!isfinite(value)) {
        (void)fputs("null", out);
        return;
    }
    char text[40];
    for (int digits = is_float ? 6 : 15; digits <= 17; digits++) {
        (void)snprintf(text, sizeof text, "%.*g", digits, value == 0 ? 0.0 : value);
        if ((is_float ? strtof(text, NULL) : strtod(text, NULL)) == value)
            break;
    }
    char *comma = strchr(text, ','); /* some locales' decimal point */
    if (comma)
        *comma = '.';
    (void)fputs(text, out);
}

void json_write_float(json_writer *w, const char *key, float value)
{
    begin_member(w, key);
    write_number(w->out, value, true);
}

void json_write_double(json_writer *w, const char *key, double value)
{
    begin_member(w, key);
    write_number(w->out, value, false);
}

void json_write_floats(json_writer *w, const char *key, const float *values, int count)
{
    begin_member(w, key);
    (void)fputc('[', w->out);
    for (int i = 0; i < count; i++) {
        (void)fputs(i ? ", " : "", w->out);
        write_number(w->out, values[i], true);
    }
    (void)fputc(']', w->out);
}

void json_write_text(json_writer *w, const char *key, const char *text)
{
    begin_member(w, key);
    if (text)
        write_quoted(w->out, text);
    else
        (void)fputs("null", w->out);
}
