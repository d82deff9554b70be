/* arithmetic.h: pipeline/arithmetic.h and pipeline/color.h over vectors, step for step. */
#ifndef RS_FAST_KERNELS_ARITHMETIC_H
#define RS_FAST_KERNELS_ARITHMETIC_H

#include "fast/work.h"

enum { ALL_LANES = (1 << LANES) - 1, BATCH_VECTORS = RS_BATCH / LANES };

INLINE vi vi_all(int32_t x) { return (vi){0} + x; }

/* Subtracting zero, unlike adding it, keeps the sign of −0. */
INLINE vf vf_all(float x) { return x - (vf){0}; }

/* 0, 1, 2, … */
INLINE vi lane_numbers(void)
{
    static _Alignas(RS_CACHE_LINE) const int32_t numbers[RS_MOST_LANES] = {
        0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return *(const vi *)numbers;
}

/* The bits of the first `count` lanes. */
INLINE unsigned first_lanes(int count) { return count >= LANES ? ALL_LANES : (1U << count) - 1; }

/* Takes the lowest bit out of a set of lanes, and gives its number. */
INLINE int take_lane(unsigned *lanes)
{
    int lane = __builtin_ctz(*lanes);
    *lanes &= *lanes - 1;
    return lane;
}

/* Those of the lanes that come before the first of them that is among the `stops`. */
INLINE unsigned lanes_before(unsigned lanes, unsigned stops)
{
    return lanes & ~stops & ((stops & lanes) - 1);
}

/* Some of a batch's vectors, a bit for each. A loop that listed them instead would store to places
 * that depend on its slowest result, and its next turn's loads would wait to see where. */
typedef uint64_t vector_set;

INLINE vector_set vector_if(bool wanted, size_t i) { return (vector_set)wanted << i; }

INLINE size_t take_vector(vector_set *set)
{
    size_t i = (size_t)__builtin_ctzll(*set);
    *set &= *set - 1;
    return i;
}

/* Asks for memory that will be read soon. */
INLINE void prefetch_bytes(const void *start, size_t bytes)
{
    for (size_t i = 0; i < bytes; i += RS_CACHE_LINE)
        __builtin_prefetch((const char *)start + i);
}

/* Both need an aligned address. */
INLINE vf vf_load(const float *p) { return *(const vf *)p; }
INLINE void vf_store(float *p, vf v) { *(vf *)p = v; }

/* One lane of a vector that is in memory. Lanes past its last are those of the vectors after it. */
INLINE int32_t vi_lane(const vi *v, size_t lane)
{
    int32_t x;
    memcpy(&x, (const char *)v + lane * sizeof x, sizeof x);
    return x;
}

INLINE void set_lane(vi *v, size_t lane, int32_t x)
{
    memcpy((char *)v + lane * sizeof x, &x, sizeof x);
}

INLINE vf to_float(vi x) { return __builtin_convertvector(x, vf); }
INLINE vi truncated(vf x) { return __builtin_convertvector(x, vi); }
INLINE vf vf_select(vmask m, vf a, vf b) { return (vf)vi_select(m, (vi)a, (vi)b); }
INLINE vf vf_abs(vf x) { return (vf)((vi)x & INT32_MAX); }
INLINE vf saturate(vf x) { return vf_at_most(vf_at_least(x, vf_all(0)), vf_all(1)); }
INLINE vi vi_where(vmask m, int32_t x) { return vi_select(m, vi_all(x), vi_all(0)); }

INLINE bool is_all_zero(vi x) { return mask_bits(vi_equal(x, vi_all(0))) == ALL_LANES; }

/* The bits in which any lane of some vectors differs from the first. */
INLINE vi differences_among(const vi *vectors, size_t count)
{
    vi first = vi_all(vi_lane(vectors, 0));
    vi differences = vi_all(0);
    for (size_t i = 0; i < count; i++)
        differences |= vectors[i] ^ first;
    return differences;
}

/* As rs_first_sample. */
INLINE vi first_sample(vi at) { return (at + (RS_HALF_PIXEL - 1)) >> RS_SUBPIXEL_BITS; }

typedef struct point {
    vi x, y;
} point;

/* An rs_box in each lane. */
typedef struct boxes {
    vi x0, y0, x1, y1;
} boxes;

/* The pixels inside a scissor whose centres lie between two corners, which are in sub-pixels. */
INLINE boxes pixels_between(point low, point high, rs_box scissor)
{
    return (boxes){vi_max(first_sample(low.x), vi_all(scissor.x0)),
                   vi_max(first_sample(low.y), vi_all(scissor.y0)),
                   vi_min(first_sample(high.x), vi_all(scissor.x1)),
                   vi_min(first_sample(high.y), vi_all(scissor.y1))};
}

INLINE vmask has_pixels(boxes b) { return vi_greater(b.x1, b.x0) & vi_greater(b.y1, b.y0); }

INLINE rs_box box_in_lane(const boxes *b, size_t lane)
{
    return (rs_box){vi_lane(&b->x0, lane), vi_lane(&b->y0, lane), vi_lane(&b->x1, lane),
                    vi_lane(&b->y1, lane)};
}

INLINE int32_t least_lane(vi v)
{
    v = vi_min(v, (vi)SHUFFLE_ROWS((vf)v, (vf)v, 2, 3, 0, 1));
    v = vi_min(v, (vi)SHUFFLE_ROWS((vf)v, (vf)v, 1, 0, 3, 2));
    int32_t least = v[0];
    UNROLLED
    for (int i = 4; i < LANES; i += 4)
        least = rs_min(least, v[i]);
    return least;
}

INLINE int32_t greatest_lane(vi v) { return ~least_lane(~v); }

typedef struct vf3 {
    vf x, y, z;
} vf3;

INLINE vf3 vf3_all(rs_vec3 v) { return (vf3){vf_all(v.x), vf_all(v.y), vf_all(v.z)}; }
INLINE vf3 plus(vf3 a, vf3 b) { return (vf3){a.x + b.x, a.y + b.y, a.z + b.z}; }
INLINE vf3 minus(vf3 a, vf3 b) { return (vf3){a.x - b.x, a.y - b.y, a.z - b.z}; }
INLINE vf3 times(vf3 v, vf k) { return (vf3){v.x * k, v.y * k, v.z * k}; }
INLINE vf dot(vf3 a, vf3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

INLINE vf inverse_length(vf3 v)
{
    return 1.0F / vf_sqrt(vf_at_least(dot(v, v), vf_all(RS_LEAST_SQUARED_LENGTH)));
}

INLINE vf3 unit(vf3 v) { return times(v, inverse_length(v)); }

INLINE vf row_times_direction(const rs_mat4 *m, int r, vf3 v)
{
    return m->m[0][r] * v.x + m->m[1][r] * v.y + m->m[2][r] * v.z;
}

INLINE vf row_times_point(const rs_mat4 *m, int r, vf3 p)
{
    return row_times_direction(m, r, p) + m->m[3][r];
}

INLINE vf3 apply_to_point(const rs_mat4 *m, vf3 p)
{
    return (vf3){row_times_point(m, 0, p), row_times_point(m, 1, p), row_times_point(m, 2, p)};
}

INLINE vf3 apply_to_direction(const rs_mat4 *m, vf3 v)
{
    return (vf3){row_times_direction(m, 0, v), row_times_direction(m, 1, v),
                 row_times_direction(m, 2, v)};
}

/* Colours, or a weight for each of their channels, with 16 bits a channel. Taking every other byte
 * of a pixel leaves each channel in its own lane's word, so nothing is shuffled. */
typedef struct vcolor {
    vs red_blue, green_alpha;
} vcolor;

INLINE vcolor unpack(vi rgba8) { return (vcolor){(vs)rgba8 & 255, (vs)((vus)rgba8 >> 8)}; }
INLINE vi pack(vcolor c) { return (vi)c.red_blue | (vi)((vus)c.green_alpha << 8); }
INLINE vs pair_of(vi low, vi high) { return (vs)((vu)low | (vu)high << 16); }
INLINE vi alpha_of(vcolor c) { return (vi)((vu)c.green_alpha >> 16); }

INLINE vi pixels_of(rs_rgba8 color)
{
    int32_t bits;
    memcpy(&bits, &color, sizeof bits);
    return vi_all(bits);
}

INLINE vi weight_of_float(vf x) { return vf_round(saturate(x) * (float)RS_WEIGHT_MAX); }
INLINE vs weight_of_byte(vs byte) { return (vs)((vus)byte * 257 >> 1); }

INLINE vcolor weigh(vcolor c, vcolor weights)
{
    return (vcolor){vs_weigh(c.red_blue, weights.red_blue),
                    vs_weigh(c.green_alpha, weights.green_alpha)};
}

INLINE vs mix_channels(vs a, vs b, vs weight) { return a + vs_weigh(b - a, weight); }

INLINE vcolor mix(vcolor a, vcolor b, vs weight)
{
    return (vcolor){mix_channels(a.red_blue, b.red_blue, weight),
                    mix_channels(a.green_alpha, b.green_alpha, weight)};
}

#endif
