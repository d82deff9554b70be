/* sse2.h: the vocabulary of types.h on any x86-64 processor. */
#ifndef RS_FAST_SIMD_SSE2_H
#define RS_FAST_SIMD_SSE2_H

#define LANES 4
#include "fast/simd/types.h"

#include <emmintrin.h>

typedef vi vmask;

INLINE vmask vf_less(vf a, vf b) { return a < b; }
INLINE vmask vf_less_equal(vf a, vf b) { return a <= b; }
INLINE vmask vf_equal(vf a, vf b) { return a == b; }
INLINE vmask vi_greater(vi a, vi b) { return a > b; }
INLINE vmask vi_equal(vi a, vi b) { return a == b; }
INLINE vi vi_select(vmask m, vi a, vi b) { return (m & a) | (~m & b); }
INLINE unsigned mask_bits(vmask m) { return (unsigned)_mm_movemask_ps((__m128)m); }

INLINE vmask mask_of_bits(unsigned bits)
{
    vi each = {1, 2, 4, 8};
    return (each & (int32_t)bits) == each;
}

INLINE vf vf_at_least(vf x, vf limit) { return _mm_max_ps(x, limit); }
INLINE vf vf_at_most(vf x, vf limit) { return _mm_min_ps(x, limit); }
INLINE vf vf_sqrt(vf x) { return _mm_sqrt_ps(x); }
INLINE vi vf_round(vf x) { return (vi)_mm_cvtps_epi32(x); }
INLINE vi vi_min(vi a, vi b) { return vi_select(a < b, a, b); }
INLINE vi vi_max(vi a, vi b) { return vi_select(a > b, a, b); }
INLINE vs vs_min(vs a, vs b) { return (vs)_mm_min_epi16((__m128i)a, (__m128i)b); }

INLINE vf vf_floor(vf x)
{
    vf nearest = _mm_cvtepi32_ps(_mm_cvtps_epi32(x));
    vf below = nearest - (vf)((nearest > x) & (vi)_mm_set1_ps(1));
    vmask has_fraction = (vf)((vi)x & INT32_MAX) < 0x1p23F;
    return (vf)vi_select(has_fraction, (vi)below, (vi)x);
}

/* The values are at most 255 either way, so there is room to multiply them by four. */
INLINE vs vs_weigh(vs value, vs weight)
{
    vs doubled = (vs)_mm_mulhi_epi16(_mm_slli_epi16((__m128i)value, 2), (__m128i)weight);
    return (doubled + 1) >> 1;
}

INLINE vs vs_weigh_any(vs value, vs weight)
{
    vus high = (vus)_mm_mulhi_epi16((__m128i)value, (__m128i)weight);
    vus low = (vus)value * (vus)weight;
    return (vs)(high + high + (((low >> 14) + 1) >> 1));
}

#define SHUFFLE_ROWS(a, b, i, j, k, l) ((vf)_mm_shuffle_ps(a, b, _MM_SHUFFLE(l, k, j, i)))

INLINE vs twice(vi x)
{
    return (vs)_mm_shufflehi_epi16(_mm_shufflelo_epi16((__m128i)x, 0xa0), 0xa0);
}

INLINE vf load_quarters(const char *p, size_t stride)
{
    (void)stride;
    return _mm_loadu_ps((const float *)p);
}

INLINE vf vf_pick(const vf *table, vi at)
{
    const float *p = (const float *)table;
    return (vf){p[at[0] & 3], p[at[1] & 3], p[at[2] & 3], p[at[3] & 3]};
}

INLINE void load_rows(const char *const p[LANES], size_t offset, vf out[4])
{
    __m128 r[4];
    UNROLLED
    for (int i = 0; i < 4; i++)
        r[i] = _mm_loadu_ps((const float *)(p[i] + offset));
    _MM_TRANSPOSE4_PS(r[0], r[1], r[2], r[3]);
    UNROLLED
    for (int k = 0; k < 4; k++)
        out[k] = r[k];
}

INLINE void store_rows(char *p, size_t stride, const vf in[4])
{
    __m128 r[4] = {in[0], in[1], in[2], in[3]};
    _MM_TRANSPOSE4_PS(r[0], r[1], r[2], r[3]);
    UNROLLED
    for (size_t i = 0; i < 4; i++)
        _mm_storeu_ps((float *)(p + i * stride), r[i]);
}

INLINE __m128 two_pairs(const uint32_t *a, const uint32_t *b)
{
    return (__m128)_mm_unpacklo_epi64(_mm_loadl_epi64((const __m128i *)a),
                                      _mm_loadl_epi64((const __m128i *)b));
}

INLINE void load_pairs(const uint32_t *p, const uint32_t at[LANES], vi out[2])
{
    __m128 low = two_pairs(p + at[0], p + at[1]);
    __m128 high = two_pairs(p + at[2], p + at[3]);
    out[0] = (vi)_mm_shuffle_ps(low, high, 0x88);
    out[1] = (vi)_mm_shuffle_ps(low, high, 0xdd);
}

INLINE void store_addresses(const char **out, const char *start, vi offsets)
{
    __m128i starts = _mm_set1_epi64x((intptr_t)start);
    __m128i low = _mm_unpacklo_epi32((__m128i)offsets, _mm_setzero_si128());
    __m128i high = _mm_unpackhi_epi32((__m128i)offsets, _mm_setzero_si128());
    _mm_storeu_si128((__m128i *)out, _mm_add_epi64(starts, low));
    _mm_storeu_si128((__m128i *)out + 1, _mm_add_epi64(starts, high));
}

INLINE void store_where(vi *p, vmask m, vi v) { *p = vi_select(m, v, *p); }

INLINE void store_chosen(void *p, unsigned bits, vi v)
{
    int32_t *out = p;
    UNROLLED
    for (int i = 0; i < LANES; i++) {
        *out = v[i];
        out += bits >> i & 1;
    }
}

INLINE vi load_bytes(const uint8_t *p) { return (vi){p[0], p[1], p[2], p[3]}; }

INLINE void store_streaming(void *p, vi v) { _mm_stream_si128(p, (__m128i)v); }
INLINE void store_row_streaming(row *p, row r) { _mm_stream_ps((float *)p, r); }
INLINE void finish_streaming(void) { _mm_sfence(); }

#endif
