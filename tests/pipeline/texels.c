/* texels.c: the tests' own mipmaps, wrapping and filters. */
#include "pipeline/texels.h"

/* How much of texel `i` of `many` lies under texel `j` of `few`, as a share of the latter. */
static double overlap(int i, int many, int j, int few)
{
    double ratio = (double)few / many;
    return fmax(0, fmin((i + 1) * ratio, j + 1) - fmax(i * ratio, j));
}

static void shrink(const texel_level *large, texel_level *small)
{
    memset(small, 0, sizeof *small);
    small->width = large->width > 1 ? large->width / 2 : 1;
    small->height = large->height > 1 ? large->height / 2 : 1;
    for (int i = 0; i < small->width * small->height; i++) {
        int x = i % small->width, y = i / small->width;
        for (int row = 2 * y; row < large->height && row < 2 * y + 3; row++)
            for (int column = 2 * x; column < large->width && column < 2 * x + 3; column++)
                for (int k = 0; k < 4; k++)
                    small->rgba[y][x][k] += large->rgba[row][column][k] *
                                            overlap(column, large->width, x, small->width) *
                                            overlap(row, large->height, y, small->height);
    }
}

rs_texture create_noise(rs_context *context, rng *random, rs_texture_desc desc, texels *out)
{
    uint8_t bytes[LONGEST_SIDE][LONGEST_SIDE][4];
    texel_level *level = out->levels;
    level->width = desc.width;
    level->height = desc.height;
    for (int y = 0; y < desc.height; y++)
        for (int x = 0; x < desc.width; x++)
            for (int k = 0; k < 4; k++) {
                bytes[y][x][k] = (uint8_t)rng_below(random, 256);
                level->rgba[y][x][k] = bytes[y][x][k] / 255.0;
            }
    for (; level->width > 1 || level->height > 1; level++)
        shrink(level, level + 1);
    out->level_count = (int)(level - out->levels) + 1;
    out->wrap_u = desc.wrap_u;
    out->wrap_v = desc.wrap_v;

    rs_texture texture;
    desc.rgba8 = bytes;
    desc.row_bytes = sizeof bytes[0];
    assert_ok(rs_texture_create(context, &desc, &texture));
    return texture;
}

static int wrapped(rs_wrap wrap, int i, int size)
{
    if (wrap == RS_WRAP_CLAMP)
        return (int)fmin(fmax(i, 0), size - 1);
    int period = wrap == RS_WRAP_MIRROR ? 2 * size : size;
    i = (i % period + period) % period;
    return i < size ? i : period - 1 - i;
}

static void add_texel(const texels *t, const texel_level *level, int x, int y, double weight,
                      double rgba[4])
{
    const double *texel =
        level->rgba[wrapped(t->wrap_v, y, level->height)][wrapped(t->wrap_u, x, level->width)];
    for (int k = 0; k < 4; k++)
        rgba[k] += weight * texel[k];
}

static void add_bilinear(const texels *t, int number, double across, double down, double weight,
                         double rgba[4])
{
    const texel_level *level = &t->levels[number];
    double x = across * level->width - 0.5, y = down * level->height - 0.5;
    for (int i = 0; i < 4; i++) {
        int column = (int)floor(x) + i % 2, row = (int)floor(y) + i / 2;
        add_texel(t, level, column, row, weight * (1 - fabs(x - column)) * (1 - fabs(y - row)),
                  rgba);
    }
}

void sample(const texels *t, rs_filter filter, double across, double down, double level,
            double rgba[4])
{
    memset(rgba, 0, 4 * sizeof *rgba);
    if (filter == RS_FILTER_NEAREST) {
        add_texel(t, t->levels, (int)floor(across * t->levels->width),
                  (int)floor(down * t->levels->height), 1, rgba);
        return;
    }
    level = filter == RS_FILTER_BILINEAR ? 0 : fmin(fmax(level, 0), t->level_count - 1);
    int finer = (int)level;
    add_bilinear(t, finer, across, down, 1 - (level - finer), rgba);
    if (level > finer)
        add_bilinear(t, finer + 1, across, down, level - finer, rgba);
}
