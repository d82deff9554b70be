/* avx512.h: the vocabulary of types.h in AVX-512 (F, BW, DQ and VL). */
#ifndef RS_FAST_SIMD_AVX512_H
#define RS_FAST_SIMD_AVX512_H

#define LANES 16
#include "fast/simd/types.h"

#include <immintrin.h>

typedef __mmask16 vmask;

INLINE vmask vf_less(vf a, vf b) { return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ); }
INLINE vmask vf_less_equal(vf a, vf b) { return _mm512_cmp_ps_mask(a, b, _CMP_LE_OQ); }
INLINE vmask vf_equal(vf a, vf b) { return _mm512_cmp_ps_mask(a, b, _CMP_EQ_OQ); }
INLINE vmask vi_greater(vi a, vi b) { return _mm512_cmpgt_epi32_mask((__m512i)a, (__m512i)b); }
INLINE vmask vi_equal(vi a, vi b) { return _mm512_cmpeq_epi32_mask((__m512i)a, (__m512i)b); }
INLINE unsigned mask_bits(vmask m) { return m; }
INLINE vmask mask_of_bits(unsigned bits) { return (vmask)bits; }

INLINE vi vi_select(vmask m, vi a, vi b)
{
    return (vi)_mm512_mask_blend_epi32(m, (__m512i)b, (__m512i)a);
}

INLINE vf vf_at_least(vf x, vf limit) { return _mm512_max_ps(x, limit); }
INLINE vf vf_at_most(vf x, vf limit) { return _mm512_min_ps(x, limit); }
INLINE vf vf_sqrt(vf x) { return _mm512_sqrt_ps(x); }
INLINE vf vf_floor(vf x) { return _mm512_floor_ps(x); }
INLINE vi vf_round(vf x) { return (vi)_mm512_cvtps_epi32(x); }
INLINE vi vi_min(vi a, vi b) { return (vi)_mm512_min_epi32((__m512i)a, (__m512i)b); }
INLINE vi vi_max(vi a, vi b) { return (vi)_mm512_max_epi32((__m512i)a, (__m512i)b); }
INLINE vs vs_min(vs a, vs b) { return (vs)_mm512_min_epi16((__m512i)a, (__m512i)b); }

INLINE vs vs_weigh(vs value, vs weight)
{
    return (vs)_mm512_mulhrs_epi16((__m512i)value, (__m512i)weight);
}

INLINE vs vs_weigh_any(vs value, vs weight) { return vs_weigh(value, weight); }

#define SHUFFLE_ROWS(a, b, i, j, k, l) ((vf)_mm512_shuffle_ps(a, b, _MM_SHUFFLE(l, k, j, i)))

INLINE vs twice(vi x)
{
    __m512i bytes = _mm512_set4_epi32(0x0d0c0d0c, 0x09080908, 0x05040504, 0x01000100);
    return (vs)_mm512_shuffle_epi8((__m512i)x, bytes);
}

INLINE vf from_quarters(__m128 a, __m128 b, __m128 c, __m128 d)
{
    __m512 v = _mm512_insertf32x4(_mm512_castps128_ps512(a), b, 1);
    return _mm512_insertf32x4(_mm512_insertf32x4(v, c, 2), d, 3);
}

/* Transposes each quarter by itself. */
INLINE void transpose(const vf in[4], vf out[4])
{
    __m512 a = _mm512_unpacklo_ps(in[0], in[1]);
    __m512 b = _mm512_unpacklo_ps(in[2], in[3]);
    __m512 c = _mm512_unpackhi_ps(in[0], in[1]);
    __m512 d = _mm512_unpackhi_ps(in[2], in[3]);
    out[0] = _mm512_shuffle_ps(a, b, 0x44);
    out[1] = _mm512_shuffle_ps(a, b, 0xee);
    out[2] = _mm512_shuffle_ps(c, d, 0x44);
    out[3] = _mm512_shuffle_ps(c, d, 0xee);
}

INLINE __m128 quarter_at(const char *p) { return _mm_loadu_ps((const float *)p); }

INLINE vf load_quarters(const char *p, size_t stride)
{
    return from_quarters(quarter_at(p), quarter_at(p + stride), quarter_at(p + 2 * stride),
                         quarter_at(p + 3 * stride));
}

INLINE vf vf_pick(const vf *table, vi at) { return _mm512_permutexvar_ps((__m512i)at, *table); }

INLINE void load_rows(const char *const p[LANES], size_t offset, vf out[4])
{
    vf r[4];
    UNROLLED
    for (int i = 0; i < 4; i++)
        r[i] = from_quarters(quarter_at(p[i] + offset), quarter_at(p[i + 4] + offset),
                             quarter_at(p[i + 8] + offset), quarter_at(p[i + 12] + offset));
    transpose(r, out);
}

INLINE void store_rows(char *p, size_t stride, const vf in[4])
{
    vf r[4];
    transpose(in, r);
    UNROLLED
    for (size_t i = 0; i < 4; i++) {
        _mm_storeu_ps((float *)(p + i * stride), _mm512_castps512_ps128(r[i]));
        _mm_storeu_ps((float *)(p + (i + 4) * stride), _mm512_extractf32x4_ps(r[i], 1));
        _mm_storeu_ps((float *)(p + (i + 8) * stride), _mm512_extractf32x4_ps(r[i], 2));
        _mm_storeu_ps((float *)(p + (i + 12) * stride), _mm512_extractf32x4_ps(r[i], 3));
    }
}

/* The pairs of eight lanes, each broadcast from memory into its own place. */
INLINE __m512i eight_pairs(const uint32_t *p, const uint32_t *at)
{
    __m512i pairs = _mm512_broadcastq_epi64(_mm_loadl_epi64((const __m128i *)(p + at[0])));
    UNROLLED
    for (int i = 1; i < 8; i++)
        pairs = _mm512_mask_broadcastq_epi64(pairs, (__mmask8)(1 << i),
                                             _mm_loadl_epi64((const __m128i *)(p + at[i])));
    return pairs;
}

INLINE void load_pairs(const uint32_t *p, const uint32_t at[LANES], vi out[2])
{
    vi even = {0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30};
    __m512i low = eight_pairs(p, at);
    __m512i high = eight_pairs(p, at + 8);
    out[0] = (vi)_mm512_permutex2var_epi32(low, (__m512i)even, high);
    out[1] = (vi)_mm512_permutex2var_epi32(low, (__m512i)(even + 1), high);
}

INLINE vi load_bytes(const uint8_t *p)
{
    return (vi)_mm512_cvtepu8_epi32(_mm_loadu_si128((const __m128i *)p));
}

INLINE void store_addresses(const char **out, const char *start, vi offsets)
{
    __m512i starts = _mm512_set1_epi64((intptr_t)start);
    __m512i low = _mm512_cvtepu32_epi64(_mm512_castsi512_si256((__m512i)offsets));
    __m512i high = _mm512_cvtepu32_epi64(_mm512_extracti64x4_epi64((__m512i)offsets, 1));
    _mm512_storeu_si512(out, _mm512_add_epi64(starts, low));
    _mm512_storeu_si512(out + 8, _mm512_add_epi64(starts, high));
}

INLINE void store_where(vi *p, vmask m, vi v) { _mm512_mask_store_epi32(p, m, (__m512i)v); }

INLINE void store_chosen(void *p, unsigned bits, vi v)
{
    _mm512_storeu_si512(p, _mm512_maskz_compress_epi32((__mmask16)bits, (__m512i)v));
}

INLINE void store_streaming(void *p, vi v) { _mm512_stream_si512(p, (__m512i)v); }
INLINE void store_row_streaming(row *p, row r) { _mm_stream_ps((float *)p, r); }
INLINE void finish_streaming(void) { _mm_sfence(); }

#endif
