/* mipmap.c: prepares a texture once, when it is created: each level half the size of the one
 * before, down to one texel, and each with its border. */
#include "pipeline/texture.h"

size_t rs_lay_out_texture(const rs_texture_desc *desc, rs_texture_data *texture)
{
    *texture = (rs_texture_data){.wrap_u = desc->wrap_u, .wrap_v = desc->wrap_v};
    rs_level level = {desc->width, desc->height, desc->width + 2, 0};
    texture->level_count = 1;
    for (int i = 0; i < RS_MOST_LEVELS; i++) {
        texture->levels[i] = level;
        if (level.width > 1 || level.height > 1) {
            level.start += level.pitch * (level.height + 2);
            level.width = rs_max(level.width / 2, 1);
            level.height = rs_max(level.height / 2, 1);
            level.pitch = level.width + 2;
            texture->level_count++;
        }
    }
    return (size_t)level.start + (size_t)level.pitch * (size_t)(level.height + 2);
}

/* Row −1 and the row after the last are the border, and so are those columns. */
static rs_rgba8 *row_of(const rs_texture_data *texture, const rs_level *level, int y)
{
    return &texture->texels[level->start + (y + 1) * level->pitch + 1];
}

/* Past the edge, repeating reads the far side; clamping and mirroring both read the edge itself. */
static void fill_border(const rs_texture_data *texture, const rs_level *level)
{
    int last_x = level->width - 1;
    int last_y = level->height - 1;
    bool repeat_u = texture->wrap_u == RS_WRAP_REPEAT;
    bool repeat_v = texture->wrap_v == RS_WRAP_REPEAT;
    for (int y = 0; y <= last_y; y++) {
        rs_rgba8 *row = row_of(texture, level, y);
        row[-1] = row[repeat_u ? last_x : 0];
        row[last_x + 1] = row[repeat_u ? 0 : last_x];
    }
    size_t bytes = (size_t)level->pitch * sizeof(rs_rgba8);
    memcpy(row_of(texture, level, -1) - 1, row_of(texture, level, repeat_v ? last_y : 0) - 1,
           bytes);
    memcpy(row_of(texture, level, last_y + 1) - 1,
           row_of(texture, level, repeat_v ? 0 : last_y) - 1, bytes);
}

/* The texels of the larger level that lie under one of the smaller, with how much of each. Halving
 * an odd size leaves each small texel over parts of three. */
typedef struct footprint {
    int first, count;
    uint64_t shares[3], total;
} footprint;

static footprint footprint_of(int i, int small_size, int large_size)
{
    if (large_size == 1)
        return (footprint){0, 1, {1}, 1};
    if (large_size % 2 == 0)
        return (footprint){2 * i, 2, {1, 1}, 2};
    return (footprint){2 * i, 3, {small_size - i, small_size, i + 1}, large_size};
}

static rs_rgba8 average(const rs_texture_data *texture, const rs_level *level, footprint across,
                        footprint down)
{
    uint64_t sums[RS_CHANNELS] = {0};
    for (int y = 0; y < down.count; y++) {
        const rs_rgba8 *texels = row_of(texture, level, down.first + y) + across.first;
        for (int x = 0; x < across.count; x++)
            for (int c = 0; c < RS_CHANNELS; c++)
                sums[c] += texels[x].channel[c] * across.shares[x] * down.shares[y];
    }
    uint64_t total = across.total * down.total;
    rs_rgba8 result;
    for (int c = 0; c < RS_CHANNELS; c++)
        result.channel[c] = (uint8_t)((sums[c] + total / 2) / total);
    return result;
}

static void shrink(const rs_texture_data *texture, const rs_level *large, const rs_level *small)
{
    for (int y = 0; y < small->height; y++) {
        footprint down = footprint_of(y, small->height, large->height);
        rs_rgba8 *row = row_of(texture, small, y);
        for (int x = 0; x < small->width; x++)
            row[x] = average(texture, large, footprint_of(x, small->width, large->width), down);
    }
}

void rs_fill_texture(const rs_texture_desc *desc, rs_texture_data *texture)
{
    size_t bytes = (size_t)desc->width * sizeof(rs_rgba8);
    size_t row_bytes = desc->row_bytes ? desc->row_bytes : bytes;
    for (int y = 0; y < desc->height; y++)
        memcpy(row_of(texture, &texture->levels[0], y),
               (const uint8_t *)desc->rgba8 + (size_t)y * row_bytes, bytes);
    for (int i = 0; i < texture->level_count; i++) {
        if (i > 0)
            shrink(texture, &texture->levels[i - 1], &texture->levels[i]);
        fill_border(texture, &texture->levels[i]);
    }
}
