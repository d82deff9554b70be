/* text.c: encodings, line endings and comparisons that ignore case. */
#include "support/text.h"

#include <stdlib.h>
#include <string.h>

enum { REPLACEMENT_CHARACTER = 0xfffd };

/* UTF-16 without a mark: every other byte of ASCII text is zero. */
static bool is_wide_ascii(const uint8_t *bytes, size_t size, size_t high_byte)
{
    size_t pairs = size / 2 < 4 ? size / 2 : 4;
    for (size_t i = 0; i < pairs; i++)
        if (bytes[2 * i + high_byte] != 0 || bytes[2 * i + 1 - high_byte] == 0)
            return false;
    return pairs > 0;
}

text_encoding text_detect_encoding(const void *bytes, size_t size, size_t *mark_size)
{
    static const struct {
        const char *mark;
        size_t size;
        text_encoding encoding;
    } marks[] = {
        {"\xef\xbb\xbf", 3, TEXT_UTF8},     {"\xff\xfe\0\0", 4, TEXT_UTF32_LE},
        {"\0\0\xfe\xff", 4, TEXT_UTF32_BE}, {"\xff\xfe", 2, TEXT_UTF16_LE},
        {"\xfe\xff", 2, TEXT_UTF16_BE},
    };
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        if (size >= marks[i].size && memcmp(bytes, marks[i].mark, marks[i].size) == 0) {
            *mark_size = marks[i].size;
            return marks[i].encoding;
        }
    }
    *mark_size = 0;
    if (is_wide_ascii(bytes, size, 1))
        return TEXT_UTF16_LE;
    return is_wide_ascii(bytes, size, 0) ? TEXT_UTF16_BE : TEXT_UTF8;
}

static size_t put_utf8(uint32_t code, char *out)
{
    if (code > 0x10ffff || (code >= 0xd800 && code < 0xe000))
        code = REPLACEMENT_CHARACTER;
    if (code < 0x80) {
        *out = (char)code;
        return 1;
    }
    static const uint8_t first_byte[] = {0, 0, 0xc0, 0xe0, 0xf0};
    size_t length = 2 + (size_t)(code >= 0x800) + (size_t)(code >= 0x10000);
    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        out[i] = (char)(0x80 | (code & 0x3f));
    out[0] = (char)(first_byte[length] | code);
    return length;
}

static uint32_t read_unit(const uint8_t *bytes, size_t size, bool big_endian)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < size; i++)
        unit = unit << 8 | bytes[big_endian ? i : size - 1 - i];
    return unit;
}

static uint32_t from_windows_1252(uint8_t byte)
{
    static const uint16_t from_0x80[32] = {
        0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008d, 0x017d, 0x008f, 0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178};
    return byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
}

/* Returns the size of the character at `bytes`, or 0 if it is cut off. */
static size_t read_character(text_encoding encoding, const uint8_t *bytes, size_t size,
                             uint32_t *code)
{
    if (encoding == TEXT_WINDOWS_1252) {
        *code = from_windows_1252(*bytes);
        return 1;
    }
    bool big_endian = encoding == TEXT_UTF16_BE || encoding == TEXT_UTF32_BE;
    size_t unit = encoding == TEXT_UTF16_LE || encoding == TEXT_UTF16_BE ? 2 : 4;
    if (size < unit)
        return 0;
    *code = read_unit(bytes, unit, big_endian);
    if (unit == 4 || (*code & 0xfc00) != 0xd800)
        return unit;
    if (size < 4)
        return 0;
    uint32_t low = read_unit(bytes + 2, 2, big_endian);
    if ((low & 0xfc00) != 0xdc00)
        return 2;
    *code = 0x10000 + ((*code & 0x3ff) << 10 | (low & 0x3ff));
    return 4;
}

size_t text_convert(text_encoding encoding, const void *bytes, size_t *size, bool last, char *out)
{
    if (encoding == TEXT_UTF8) {
        memcpy(out, bytes, *size);
        return *size;
    }
    size_t used = 0;
    size_t length = 0;
    while (used < *size) {
        uint32_t code = 0;
        size_t step = read_character(encoding, (const uint8_t *)bytes + used, *size - used, &code);
        if (step == 0 && !last)
            break;
        length += put_utf8(step ? code : REPLACEMENT_CHARACTER, out + length);
        used = step ? used + step : *size;
    }
    *size = used;
    return length;
}

size_t text_character(const char *text, size_t length, uint32_t *code)
{
    const uint8_t *bytes = (const uint8_t *)text;
    size_t size =
        1 + (size_t)(*bytes >= 0x80) + (size_t)(*bytes >= 0xe0) + (size_t)(*bytes >= 0xf0);
    uint32_t value = size == 1 ? *bytes : *bytes & (0x7fU >> size);
    for (size_t i = 1; i < size; i++) {
        if (i >= length || (bytes[i] & 0xc0) != 0x80)
            return 0;
        value = value << 6 | (bytes[i] & 0x3fU);
    }
    /* Only the one proper spelling of a character survives being written again. */
    char again[4];
    if (put_utf8(value, again) != size || memcmp(again, bytes, size) != 0)
        return 0;
    *code = value;
    return size;
}

bool text_is_utf8(const char *text, size_t length)
{
    for (size_t i = 0; i < length;) {
        uint32_t code = 0;
        size_t size = text[i] & 0x80 ? text_character(text + i, length - i, &code) : 1;
        if (size == 0)
            return false;
        i += size;
    }
    return true;
}

static size_t unify_line_endings(char *text, size_t length)
{
    size_t kept = 0;
    for (size_t i = 0; i < length; i++) {
        if (text[i] != '\r')
            text[kept++] = text[i];
        else if (i + 1 == length || text[i + 1] != '\n')
            text[kept++] = '\n';
    }
    return kept;
}

char *text_decode(const void *bytes, size_t size, size_t *length)
{
    size_t mark_size = 0;
    text_encoding encoding = text_detect_encoding(bytes, size, &mark_size);
    const char *start = (const char *)bytes + mark_size;
    size -= mark_size;
    if (encoding == TEXT_UTF8 && !text_is_utf8(start, size))
        encoding = TEXT_WINDOWS_1252;
    size_t growth = encoding == TEXT_UTF8 ? 1 : TEXT_MAX_GROWTH;
    char *text = size < SIZE_MAX / growth ? malloc(size * growth + 1) : NULL;
    if (!text)
        return NULL;
    size_t end = unify_line_endings(text, text_convert(encoding, start, &size, true, text));
    text[end] = '\0';
    if (length)
        *length = end;
    return text;
}

const char *text_mistaken_content(const char *text, size_t length)
{
    const char *start = text + strspn(text, " \t\r\n");
    if (start == text + length)
        return "the file is empty";
    if (text_starts_fold(start, "version https://git-lfs"))
        return "this is a Git LFS pointer, not the file itself; `git lfs pull` fetches the file";
    if (*start == '<' && (text_find_fold(start, "<!doctype html") ||
                          text_find_fold(start, "<html") || text_starts_fold(start, "<head")))
        return "this is a saved web page (HTML), not the file itself; download the raw file";
    return NULL;
}

static int lower(char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; }

bool text_starts_fold(const char *text, const char *start)
{
    for (; *start; text++, start++)
        if (lower(*text) != lower(*start))
            return false;
    return true;
}

bool text_equal_fold(const char *a, const char *b)
{
    return text_starts_fold(a, b) && a[strlen(b)] == '\0';
}

bool text_ends_fold(const char *text, const char *end)
{
    size_t length = strlen(text);
    return length >= strlen(end) && text_starts_fold(text + length - strlen(end), end);
}

const char *text_find_fold(const char *text, const char *part)
{
    for (; *text; text++)
        if (text_starts_fold(text, part))
            return text;
    return NULL;
}

char *text_copy(const char *text, size_t length)
{
    char *copy = malloc(length + 1);
    if (copy) {
        memcpy(copy, text, length);
        copy[length] = '\0';
    }
    return copy;
}
