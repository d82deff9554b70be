/* avx2.h: the vocabulary of types.h in AVX2. It uses no gather instruction: on many processors
 * those are slower than the loads that they stand for. */
#ifndef RS_FAST_SIMD_AVX2_H
#define RS_FAST_SIMD_AVX2_H

#define LANES 8
#include "fast/simd/types.h"

#include <immintrin.h>
#include <string.h>

typedef vi vmask;

INLINE vmask vf_less(vf a, vf b) { return a < b; }
INLINE vmask vf_less_equal(vf a, vf b) { return a <= b; }
INLINE vmask vf_equal(vf a, vf b) { return a == b; }
INLINE vmask vi_greater(vi a, vi b) { return a > b; }
INLINE vmask vi_equal(vi a, vi b) { return a == b; }
INLINE unsigned mask_bits(vmask m) { return (unsigned)_mm256_movemask_ps((__m256)m); }

INLINE vi vi_select(vmask m, vi a, vi b)
{
    return (vi)_mm256_blendv_ps((__m256)b, (__m256)a, (__m256)m);
}

INLINE vmask mask_of_bits(unsigned bits)
{
    vi each = {1, 2, 4, 8, 16, 32, 64, 128};
    return (each & (int32_t)bits) == each;
}

INLINE vf vf_at_least(vf x, vf limit) { return _mm256_max_ps(x, limit); }
INLINE vf vf_at_most(vf x, vf limit) { return _mm256_min_ps(x, limit); }
INLINE vf vf_sqrt(vf x) { return _mm256_sqrt_ps(x); }
INLINE vf vf_floor(vf x) { return _mm256_floor_ps(x); }
INLINE vi vf_round(vf x) { return (vi)_mm256_cvtps_epi32(x); }
INLINE vi vi_min(vi a, vi b) { return (vi)_mm256_min_epi32((__m256i)a, (__m256i)b); }
INLINE vi vi_max(vi a, vi b) { return (vi)_mm256_max_epi32((__m256i)a, (__m256i)b); }
INLINE vs vs_min(vs a, vs b) { return (vs)_mm256_min_epi16((__m256i)a, (__m256i)b); }

INLINE vs vs_weigh(vs value, vs weight)
{
    return (vs)_mm256_mulhrs_epi16((__m256i)value, (__m256i)weight);
}

INLINE vs vs_weigh_any(vs value, vs weight) { return vs_weigh(value, weight); }

#define SHUFFLE_ROWS(a, b, i, j, k, l) ((vf)_mm256_shuffle_ps(a, b, _MM_SHUFFLE(l, k, j, i)))

INLINE vs twice(vi x)
{
    vi bytes = {0x01000100, 0x05040504, 0x09080908, 0x0d0c0d0c,
                0x01000100, 0x05040504, 0x09080908, 0x0d0c0d0c};
    return (vs)_mm256_shuffle_epi8((__m256i)x, (__m256i)bytes);
}

/* Transposes each half by itself. */
INLINE void transpose(const vf in[4], vf out[4])
{
    __m256 a = _mm256_unpacklo_ps(in[0], in[1]);
    __m256 b = _mm256_unpacklo_ps(in[2], in[3]);
    __m256 c = _mm256_unpackhi_ps(in[0], in[1]);
    __m256 d = _mm256_unpackhi_ps(in[2], in[3]);
    out[0] = _mm256_shuffle_ps(a, b, 0x44);
    out[1] = _mm256_shuffle_ps(a, b, 0xee);
    out[2] = _mm256_shuffle_ps(c, d, 0x44);
    out[3] = _mm256_shuffle_ps(c, d, 0xee);
}

INLINE vf load_quarters(const char *p, size_t stride)
{
    return _mm256_loadu2_m128((const float *)(p + stride), (const float *)p);
}

/* The compiler leaves this load apart. Some processors permute from memory at half the speed. */
INLINE vf vf_pick(const vf *table, vi at)
{
    return (vf)_mm256_permutevar8x32_epi32(_mm256_lddqu_si256((const __m256i *)table), (__m256i)at);
}

INLINE void load_rows(const char *const p[LANES], size_t offset, vf out[4])
{
    vf r[4];
    UNROLLED
    for (int i = 0; i < 4; i++)
        r[i] =
            _mm256_loadu2_m128((const float *)(p[i + 4] + offset), (const float *)(p[i] + offset));
    transpose(r, out);
}

INLINE void store_rows(char *p, size_t stride, const vf in[4])
{
    vf r[4];
    transpose(in, r);
    if (__builtin_constant_p(stride) && stride == sizeof(row)) { /* half as many stores */
        float *to = (float *)p;
        _mm256_storeu_ps(to, _mm256_permute2f128_ps(r[0], r[1], 0x20));
        _mm256_storeu_ps(to + 8, _mm256_permute2f128_ps(r[2], r[3], 0x20));
        _mm256_storeu_ps(to + 16, _mm256_permute2f128_ps(r[0], r[1], 0x31));
        _mm256_storeu_ps(to + 24, _mm256_permute2f128_ps(r[2], r[3], 0x31));
        return;
    }
    UNROLLED
    for (size_t i = 0; i < 4; i++)
        _mm256_storeu2_m128((float *)(p + (i + 4) * stride), (float *)(p + i * stride), r[i]);
}

/* Loads are what is scarce here, so both places come with one. */
INLINE __m128 two_pairs(const uint32_t *p, const uint32_t at[2])
{
    uint64_t both;
    memcpy(&both, at, sizeof both);
    __m128 first = (__m128)_mm_loadl_epi64((const __m128i *)(p + (uint32_t)both));
    return _mm_loadh_pi(first, (const __m64 *)(p + (both >> 32)));
}

INLINE void load_pairs(const uint32_t *p, const uint32_t at[LANES], vi out[2])
{
    __m256 first = _mm256_set_m128(two_pairs(p, at + 4), two_pairs(p, at));
    __m256 second = _mm256_set_m128(two_pairs(p, at + 6), two_pairs(p, at + 2));
    out[0] = (vi)_mm256_shuffle_ps(first, second, 0x88);
    out[1] = (vi)_mm256_shuffle_ps(first, second, 0xdd);
}

INLINE vi load_bytes(const uint8_t *p)
{
    return (vi)_mm256_cvtepu8_epi32(_mm_loadl_epi64((const __m128i *)p));
}

INLINE void store_addresses(const char **out, const char *start, vi offsets)
{
    __m256i starts = _mm256_set1_epi64x((intptr_t)start);
    __m256i low = _mm256_cvtepu32_epi64(_mm256_castsi256_si128((__m256i)offsets));
    __m256i high = _mm256_cvtepu32_epi64(_mm256_extracti128_si256((__m256i)offsets, 1));
    _mm256_storeu_si256((__m256i *)out, _mm256_add_epi64(starts, low));
    _mm256_storeu_si256((__m256i *)out + 1, _mm256_add_epi64(starts, high));
}

INLINE void store_where(vi *p, vmask m, vi v) { *p = vi_select(m, v, *p); }

INLINE void store_chosen(void *p, unsigned bits, vi v)
{
    /* For each set of four lanes, their numbers in order, a byte each. */
    static const uint32_t orders[16] = {0,      0,        0x01,     0x0100,    0x02,   0x0200,
                                        0x0201, 0x020100, 0x03,     0x0300,    0x0301, 0x030100,
                                        0x0302, 0x030200, 0x030201, 0x03020100};
    uint64_t high = orders[bits >> 4] + 0x04040404U;
    uint64_t order = orders[bits & 15] | high << 8 * __builtin_popcount(bits & 15);
    __m256i lanes = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128((int64_t)order));
    _mm256_storeu_si256(p, _mm256_permutevar8x32_epi32((__m256i)v, lanes));
}

INLINE void store_streaming(void *p, vi v) { _mm256_stream_si256(p, (__m256i)v); }
INLINE void store_row_streaming(row *p, row r) { _mm_stream_ps((float *)p, r); }
INLINE void finish_streaming(void) { _mm_sfence(); }

#endif
