/* fbx_check.c: checks that an FBX file is whole, and that its arrays can be as long as they say. */
#include "model/imported/imported.h"
#include "model/model_limits.h"
#include "support/text_number.h"

#include <string.h>

enum {
    VERSION_OFFSET = 23,
    HEADER_SIZE = 27,
    FIRST_WIDE_VERSION = 7500, /* from here on, a record's three numbers take 8 bytes each */
    ARRAY_HEADER_SIZE = 12,
    BEST_DEFLATE_RATIO = 1032,
};

typedef struct fbx_file {
    loader *load;
    const uint8_t *bytes;
    size_t word_size;
} fbx_file;

bool fbx_is_binary(const void *bytes, size_t size)
{
    static const char mark[] = "Kaydara FBX Binary";
    return size >= strlen(mark) && memcmp(bytes, mark, strlen(mark)) == 0;
}

static bool fail_at(const fbx_file *fbx, uint64_t at)
{
    return loader_fail(fbx->load,
                       "the file is truncated or damaged: what starts at byte %llu promises "
                       "more than is there",
                       (unsigned long long)at);
}

/* The size of the property whose type letter is at `p`, or UINT64_MAX if it makes no sense. */
static uint64_t property_size(const uint8_t *p, uint64_t room)
{
    static const char letters[] = "CBYIFDLcbifdl";
    static const uint8_t sizes[] = {1, 1, 2, 4, 4, 8, 8, 1, 1, 4, 4, 8, 8};
    if (*p == 'S' || *p == 'R')
        return room > 4 ? 5 + bytes_to_unsigned(p + 1, 4, false) : UINT64_MAX;
    const char *letter = *p ? strchr(letters, *p) : NULL;
    if (!letter)
        return UINT64_MAX;
    uint64_t item_size = sizes[letter - letters];
    if (*p < 'a')
        return 1 + item_size;
    if (room <= ARRAY_HEADER_SIZE)
        return UINT64_MAX;
    uint64_t unpacked = bytes_to_unsigned(p + 1, 4, false) * item_size;
    uint64_t ratio = bytes_to_unsigned(p + 5, 4, false) ? BEST_DEFLATE_RATIO : 1;
    uint64_t stored = bytes_to_unsigned(p + 9, 4, false);
    return unpacked <= stored * ratio ? 1 + ARRAY_HEADER_SIZE + stored : UINT64_MAX;
}

static bool check_properties(const fbx_file *fbx, uint64_t at, uint64_t end)
{
    while (at < end) {
        uint64_t size = property_size(fbx->bytes + at, end - at);
        if (size > end - at)
            return fail_at(fbx, at);
        at += size;
    }
    return true;
}

/* A record is: where it ends, the count and the size of its properties, its name, its properties,
 * and its own records. One of all zeros ends a list. */
static bool check_records(const fbx_file *fbx, uint64_t at, uint64_t end, int depth)
{
    if (depth > MODEL_MAX_NESTING)
        return loader_fail(fbx->load, "records are nested deeper than the limit of %d",
                           MODEL_MAX_NESTING);
    size_t word = fbx->word_size;
    while (at < end) {
        if (end - at <= 3 * word)
            return fail_at(fbx, at);
        const uint8_t *record = fbx->bytes + at;
        uint64_t record_end = bytes_to_unsigned(record, word, false);
        if (record_end == 0)
            return true;
        uint64_t properties = at + 3 * word + 1 + record[3 * word];
        uint64_t properties_size = bytes_to_unsigned(record + 2 * word, word, false);
        if (record_end > end || record_end < properties ||
            properties_size > record_end - properties)
            return fail_at(fbx, at);
        if (!check_properties(fbx, properties, properties + properties_size) ||
            !check_records(fbx, properties + properties_size, record_end, depth + 1))
            return false;
        at = record_end;
    }
    return depth > 0 || loader_fail(fbx->load, "the file is truncated: its end mark is missing");
}

bool fbx_check_binary(loader *load, const uint8_t *bytes, size_t size)
{
    if (size < HEADER_SIZE)
        return loader_fail(load, "the file is truncated: it is shorter than an FBX header");
    bool wide = bytes_to_unsigned(bytes + VERSION_OFFSET, 4, false) >= FIRST_WIDE_VERSION;
    return check_records(&(fbx_file){load, bytes, wide ? 8 : 4}, HEADER_SIZE, size, 0);
}

/* An array starts with its length, as in *12. */
static bool check_array_length(loader *load, const char *digits, size_t file_length)
{
    int64_t count = 0;
    if (!text_parse_integer(digits, &count) || count <= (int64_t)file_length)
        return true;
    return loader_fail(load,
                       "the file is truncated or damaged: it is too short for an array of %lld",
                       (long long)count);
}

bool fbx_check_text(loader *load, const char *text, size_t length)
{
    int depth = 0;
    bool any_record = false;
    for (const char *c = text; *(c += strcspn(c, "{}\";*")); c += *c != '\0') {
        if (*c == '*' && !check_array_length(load, c + 1, length))
            return false;
        if (*c == '"' || *c == ';')
            c += 1 + strcspn(c + 1, *c == '"' ? "\"" : "\n");
        else if (*c == '}')
            depth -= depth > 0;
        else if (*c == '{' && ++depth > MODEL_MAX_NESTING)
            return loader_fail(load, "records are nested deeper than the limit of %d",
                               MODEL_MAX_NESTING);
        any_record |= depth > 0;
    }
    if (!any_record)
        return loader_fail(load, "this is not an FBX file, or it is truncated: it has no records");
    return depth == 0 || loader_fail(load, "the file is truncated: a { is never closed");
}
