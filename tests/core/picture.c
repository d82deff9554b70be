/* picture.c: test buffers. */
#include "core/picture.h"

#include "testing.h"

#include <stdlib.h>
#include <string.h>

static void *filled(size_t bytes)
{
    void *block = malloc(bytes);
    if (!block)
        abort();
    return memset(block, PICTURE_FILLER, bytes);
}

rs_target picture_create(int width, int height, int padding)
{
    size_t pitch = (size_t)width + padding;
    return (rs_target){.width = width,
                       .height = height,
                       .color = filled(pitch * height * 4),
                       .depth = filled(pitch * height * 4),
                       .stencil = filled(pitch * height),
                       .color_row_bytes = pitch * 4,
                       .depth_row_bytes = pitch * 4,
                       .stencil_row_bytes = pitch};
}

void picture_free(rs_target *picture)
{
    free(picture->color);
    free(picture->depth);
    free(picture->stencil);
}

const uint8_t *picture_color(const rs_target *picture, int x, int y)
{
    return (const uint8_t *)picture->color + y * picture->color_row_bytes + (size_t)x * 4;
}

float picture_depth(const rs_target *picture, int x, int y)
{
    return picture->depth[y * picture->depth_row_bytes / 4 + x];
}

uint8_t picture_stencil(const rs_target *picture, int x, int y)
{
    return picture->stencil[y * picture->stencil_row_bytes + x];
}

/* FNV-1a. */
static uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        hash = (hash ^ ((const uint8_t *)bytes)[i]) * 0x100000001b3U;
    return hash;
}

uint64_t picture_hash(const rs_target *picture)
{
    uint64_t hash = 0xcbf29ce484222325U;
    hash = hash_bytes(hash, picture->color, picture->color_row_bytes * picture->height);
    hash = hash_bytes(hash, picture->depth, picture->depth_row_bytes * picture->height);
    return hash_bytes(hash, picture->stencil, picture->stencil_row_bytes * picture->height);
}

static uint32_t bits_at(const void *buffer, size_t index)
{
    uint32_t bits;
    memcpy(&bits, (const char *)buffer + 4 * index, sizeof bits);
    return bits;
}

void assert_pictures_equal(const rs_target *a, const rs_target *b, const char *what)
{
    size_t pitch = a->stencil_row_bytes;
    for (size_t i = 0; i < pitch * a->height; i++)
        if (bits_at(a->color, i) != bits_at(b->color, i) ||
            bits_at(a->depth, i) != bits_at(b->depth, i) || a->stencil[i] != b->stencil[i])
            fail_msg("%s: at (%d, %d) colour %08x, depth %.9g, stencil %d against %08x, %.9g, %d",
                     what, (int)(i % pitch), (int)(i / pitch), bits_at(a->color, i), a->depth[i],
                     a->stencil[i], bits_at(b->color, i), b->depth[i], b->stencil[i]);
}

rs_context *create_context(rs_isa isa, int threads)
{
    rs_context *context = NULL;
    assert_int_equal(
        rs_context_create(&(rs_context_desc){.isa = isa, .threads = threads}, &context, NULL),
        RS_OK);
    return context;
}
