/* texture.h: pipeline/texture.c for a batch of fragments. One loop wraps the coordinates, another
 * finds the addresses and a third reads them, so that many reads wait for memory at once. */
#ifndef RS_FAST_KERNELS_TEXTURE_H
#define RS_FAST_KERNELS_TEXTURE_H

#include "fast/kernels/srgb.h"

/* The four texels around each lane's point in one level. */
typedef struct footprint {
    vi upper, lower; /* the left one of each pair */
    vs across, down;
} footprint;

typedef struct texture_scratch {
    vf s[BATCH_VECTORS], t[BATCH_VECTORS]; /* from the top left; 1 is RS_WEIGHT_ONE */
    footprint footprints[BATCH_VECTORS];
} texture_scratch;

/* Where a batch's fragments are in the texture. */
typedef struct texture_points {
    size_t count; /* of vectors; at least 1 */
    const vf *u, *v;
    const vi *level_of_detail;
} texture_points;

/* As rs_level_of_detail, from the squared length of each pixel's longer step. */
static void find_levels_of_detail(const rs_texture_data *texture, const vf *steps, size_t count,
                                  vi *out)
{
    vi last = vi_all((texture->level_count - 1) * RS_WEIGHT_ONE);
    for (size_t i = 0; i < count; i++) {
        vi log2_squared = (vi)vf_at_least(steps[i], vf_all(1)) - RS_FLOAT_ONE;
        out[i] = vi_min(log2_squared >> (RS_FLOAT_FRACTION_BITS + 1 - RS_WEIGHT_BITS), last);
    }
}

INLINE vf wrap(rs_wrap mode, vf s)
{
    if (mode == RS_WRAP_CLAMP)
        return saturate(s);
    if (mode == RS_WRAP_REPEAT)
        return vf_at_least(s - vf_floor(s), vf_all(0));
    vf half = s * 0.5F;
    return 1.0F - vf_abs(2.0F * vf_at_least(half - vf_floor(half), vf_all(0)) - 1.0F);
}

/* Scaling by a power of two is exact, so it may be done before the flip and the level's size. */
INLINE void wrap_as(rs_wrap wrap_u, rs_wrap wrap_v, bool flip_v, texture_points at,
                    texture_scratch *out)
{
    float top = flip_v ? RS_WEIGHT_ONE : 0;
    float down = flip_v ? -RS_WEIGHT_ONE : RS_WEIGHT_ONE;
    for (size_t i = 0; i < at.count; i++) {
        out->s[i] = wrap(wrap_u, at.u[i]) * (float)RS_WEIGHT_ONE;
        out->t[i] = top + wrap(wrap_v, at.v[i]) * down;
    }
}

static void wrap_points(const rs_texture_data *texture, bool flip_v, const texture_points *at,
                        texture_scratch *out)
{
    if (texture->wrap_u == RS_WRAP_REPEAT && texture->wrap_v == RS_WRAP_REPEAT)
        wrap_as(RS_WRAP_REPEAT, RS_WRAP_REPEAT, flip_v, *at, out);
    else
        wrap_as(texture->wrap_u, texture->wrap_v, flip_v, *at, out);
}

typedef struct level {
    vf width, height;
    vi pitch, start;
} level;

INLINE level level_for_all(const rs_level *l)
{
    return (level){to_float(vi_all(l->width)), to_float(vi_all(l->height)), vi_all(l->pitch),
                   vi_all(l->start)};
}

INLINE level level_for_each(const rs_level *levels, const vi *level_of_detail)
{
    const char *p[LANES];
    UNROLLED
    for (size_t i = 0; i < LANES; i++)
        p[i] = (const char *)&levels[(uint32_t)vi_lane(level_of_detail, i) >> RS_WEIGHT_BITS];
    vf fields[4];
    load_rows(p, 0, fields);
    return (level){to_float((vi)fields[0]), to_float((vi)fields[1]), (vi)fields[2], (vi)fields[3]};
}

/* As in rs_texels_around: texels from the border's first, with a weight as their fraction. */
INLINE vi texels_along(vf s, vf size) { return truncated(s * size) + RS_WEIGHT_ONE / 2; }

/* With `srgb`, here and below, channels are weights in linear light, as in pipeline/srgb_texture.c.
 */
INLINE vcolor texels_of(vi rgba8, bool srgb)
{
    if (srgb)
        return linear_weights_of(unpack(rgba8));
    return unpack(rgba8);
}

INLINE vcolor mix_texels(vcolor a, vcolor b, vs weight, bool srgb)
{
    if (!srgb)
        return mix(a, b, weight);
    return (vcolor){a.red_blue + vs_weigh_any(b.red_blue - a.red_blue, weight),
                    a.green_alpha + vs_weigh_any(b.green_alpha - a.green_alpha, weight)};
}

/* The texels of a footprint. */
typedef struct square {
    vi upper[2], lower[2];
} square;

INLINE vcolor filter_square(const footprint *f, square at, bool srgb)
{
    vcolor sides[2];
    UNROLLED
    for (int k = 0; k < 2; k++)
        sides[k] =
            mix_texels(texels_of(at.upper[k], srgb), texels_of(at.lower[k], srgb), f->down, srgb);
    return mix_texels(sides[0], sides[1], f->across, srgb);
}

INLINE vs fraction_of(vi fixed) { return twice(fixed & RS_WEIGHT_MAX); }

/* If there are `levels_of_detail`, each lane's level is that many further on than the `first`. */
INLINE void find_footprints(const rs_level *first, const vi *levels_of_detail, size_t count,
                            texture_scratch *scratch)
{
    level l = level_for_all(first);
    for (size_t i = 0; i < count; i++) {
        footprint *f = &scratch->footprints[i];
        if (levels_of_detail)
            l = level_for_each(first, &levels_of_detail[i]);
        vi across = texels_along(scratch->s[i], l.width);
        vi down = texels_along(scratch->t[i], l.height);
        vi upper = (down >> RS_WEIGHT_BITS) * l.pitch + (across >> RS_WEIGHT_BITS);
        if (levels_of_detail) {
            upper += l.start;
            f->lower = upper + l.pitch;
        }
        f->upper = upper;
        f->across = fraction_of(across);
        f->down = fraction_of(down);
    }
}

/* `only` is the level of all the lanes, or NULL if the footprint has each one's own. */
INLINE square fetch_square(const rs_rgba8 *texels, const rs_level *only, const footprint *f)
{
    const uint32_t *start = (const uint32_t *)texels + (only ? only->start : 0);
    square out;
    load_pairs(start, (const uint32_t *)&f->upper, out.upper);
    if (only)
        load_pairs(start + only->pitch, (const uint32_t *)&f->upper, out.lower);
    else
        load_pairs(start, (const uint32_t *)&f->lower, out.lower);
    return out;
}

/* Filters bilinearly in one level, or as for find_footprints. Fetching is all loads and filtering
 * all arithmetic, so each turn fetches for the next, and neither waits for the other. */
INLINE void read_level_as(const rs_texture_data *texture, int number, const vi *levels_of_detail,
                          size_t count, texture_scratch *scratch, vcolor *out, bool srgb)
{
    find_footprints(&texture->levels[number], levels_of_detail, count, scratch);
    rs_level first = texture->levels[number];
    const rs_level *only = levels_of_detail ? NULL : &first;
    const rs_rgba8 *texels = texture->texels;
    const footprint *f = scratch->footprints;
    square next = fetch_square(texels, only, f);
    for (const footprint *last = f + count - 1; f < last; f++) {
        square now = next;
        next = fetch_square(texels, only, f + 1);
        *out++ = filter_square(f, now, srgb);
    }
    *out = filter_square(f, next, srgb);
}

static void read_level(const rs_texture_data *texture, int number, const vi *levels_of_detail,
                       size_t count, texture_scratch *scratch, vcolor *out, bool srgb)
{
    if (srgb)
        read_level_as(texture, number, levels_of_detail, count, scratch, out, true);
    else if (levels_of_detail)
        read_level_as(texture, number, levels_of_detail, count, scratch, out, false);
    else
        read_level_as(texture, number, NULL, count, scratch, out, false);
}

static void sample_nearest(const rs_texture_data *texture, size_t count, texture_scratch *scratch,
                           vcolor *out)
{
    rs_level l = texture->levels[0];
    for (size_t i = 0; i < count; i++) {
        vi x = vi_min(truncated(scratch->s[i] * ((float)l.width / RS_WEIGHT_ONE)),
                      vi_all(l.width - 1));
        vi y = vi_min(truncated(scratch->t[i] * ((float)l.height / RS_WEIGHT_ONE)),
                      vi_all(l.height - 1));
        scratch->footprints[i].upper = (y + 1) * l.pitch + x + 1;
    }
    const uint32_t *texels = (const uint32_t *)texture->texels;
    for (size_t i = 0; i < count; i++) {
        vi pair[2];
        load_pairs(texels, (const uint32_t *)&scratch->footprints[i].upper, pair);
        out[i] = unpack(pair[0]);
    }
}

/* Most batches lie between the same two levels throughout, and many on one. */
static void sample_trilinear(const rs_texture_data *texture, const vi *levels_of_detail,
                             size_t count, texture_scratch *scratch, vcolor *out, bool srgb)
{
    int32_t first = vi_lane(levels_of_detail, 0);
    vi differences = differences_among(levels_of_detail, count);
    bool alike = is_all_zero(differences >> RS_WEIGHT_BITS);
    int number = alike ? first >> RS_WEIGHT_BITS : 0;
    const vi *further = alike ? NULL : levels_of_detail;
    read_level(texture, number, further, count, scratch, out, srgb);
    if (is_all_zero((differences | first) & RS_WEIGHT_MAX))
        return;
    vcolor coarser[BATCH_VECTORS];
    read_level(texture, number + 1, further, count, scratch, coarser, srgb);
    for (size_t i = 0; i < count; i++)
        out[i] = mix_texels(out[i], coarser[i], fraction_of(levels_of_detail[i]), srgb);
}

INLINE void sample_texture(const rs_texture_data *texture, rs_filter filter, bool flip_v,
                           texture_points at, texture_scratch *scratch, vcolor *out)
{
    wrap_points(texture, flip_v, &at, scratch);
    if (filter == RS_FILTER_NEAREST)
        sample_nearest(texture, at.count, scratch, out);
    else if (filter == RS_FILTER_BILINEAR)
        read_level(texture, 0, NULL, at.count, scratch, out, false);
    else
        sample_trilinear(texture, at.level_of_detail, at.count, scratch, out, false);
}

#endif
