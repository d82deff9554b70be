/* json_write.c: JSON output, written as it goes. */
#include "support/json_write.h"

#include "platform/output.h"
#include "support/text.h"

#include <assert.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static void put_bytes(const json_writer *w, const void *bytes, size_t size)
{
    if (w->out)
        (void)fwrite(bytes, 1, size, w->out);
    else
        (void)output_write(w->file, bytes, size);
}

static void put(const json_writer *w, const char *text) { put_bytes(w, text, strlen(text)); }

static void start_line(const json_writer *w)
{
    put(w, "\n");
    for (int i = 0; i < w->depth; i++)
        put(w, "  ");
}

static void put_escaped(const json_writer *w, unsigned code)
{
    char text[8];
    bool is_short = code == '"' || code == '\\';
    (void)snprintf(text, sizeof text, is_short ? "\\%c" : "\\u%04x", code);
    put(w, text);
}

static void write_quoted(const json_writer *w, const char *text)
{
    put(w, "\"");
    while (*text) {
        uint32_t code = 0;
        size_t size = text_character(text, SIZE_MAX, &code);
        if (size == 0)
            put(w, "\\ufffd");
        else if (code == '"' || code == '\\' || text_is_control(code))
            put_escaped(w, code);
        else
            put_bytes(w, text, size);
        text += size ? size : 1;
    }
    put(w, "\"");
}

static void begin_member(json_writer *w, const char *key)
{
    if (w->follows_member)
        put(w, ",");
    if (w->depth > 0 && w->depth <= w->open_levels)
        start_line(w);
    else if (w->follows_member)
        put(w, " ");
    if (key) {
        write_quoted(w, key);
        put(w, ": ");
    }
    w->follows_member = true;
}

static void begin(json_writer *w, const char *key, const char brackets[2])
{
    assert(w->depth < JSON_MAX_DEPTH);
    begin_member(w, key);
    put_bytes(w, &brackets[0], 1);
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
        start_line(w);
    put_bytes(w, &w->closers[w->depth], 1);
    w->follows_member = w->depth > 0;
    if (w->depth == 0)
        put(w, "\n");
}

void json_write_null(json_writer *w, const char *key)
{
    begin_member(w, key);
    put(w, "null");
}

void json_write_bool(json_writer *w, const char *key, bool value)
{
    begin_member(w, key);
    put(w, value ? "true" : "false");
}

void json_write_int(json_writer *w, const char *key, int64_t value)
{
    begin_member(w, key);
    char text[24];
    (void)snprintf(text, sizeof text, "%" PRId64, value);
    put(w, text);
}

static void write_number(const json_writer *w, double value, bool is_float)
{
    if (!isfinite(value)) {
        put(w, "null");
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
    put(w, text);
}

void json_write_float(json_writer *w, const char *key, float value)
{
    begin_member(w, key);
    write_number(w, value, true);
}

void json_write_double(json_writer *w, const char *key, double value)
{
    begin_member(w, key);
    write_number(w, value, false);
}

void json_write_floats(json_writer *w, const char *key, const float *values, int count)
{
    begin_member(w, key);
    put(w, "[");
    for (int i = 0; i < count; i++) {
        put(w, i ? ", " : "");
        write_number(w, values[i], true);
    }
    put(w, "]");
}

void json_write_text(json_writer *w, const char *key, const char *text)
{
    begin_member(w, key);
    if (text)
        write_quoted(w, text);
    else
        put(w, "null");
}

void json_write_source(json_writer *w, const char *key, const char *json)
{
    begin_member(w, key);
    put(w, json);
}
