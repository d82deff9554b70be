/* simd128.h: the vocabulary of types.h in WebAssembly. */
#ifndef RS_FAST_SIMD_SIMD128_H
#define RS_FAST_SIMD_SIMD128_H

#define LANES 4
#include "fast/simd/types.h"

#include <wasm_simd128.h>

typedef vi vmask;

INLINE vmask vf_less(vf a, vf b) { return a < b; }
INLINE vmask vf_less_equal(vf a, vf b) { return a <= b; }
INLINE vmask vf_equal(vf a, vf b) { return a == b; }
INLINE vmask vi_greater(vi a, vi b) { return a > b; }
INLINE vmask vi_equal(vi a, vi b) { return a == b; }
INLINE vi vi_select(vmask m, vi a, vi b) { return wasm_v128_bitselect(a, b, m); }
INLINE unsigned mask_bits(vmask m) { return (unsigned)wasm_i32x4_bitmask(m); }

INLINE vmask mask_of_bits(unsigned bits)
{
    vi each = {1, 2, 4, 8};
    return (each & (int32_t)bits) == each;
}

/* The "pseudo" minimum and maximum give their first argument unless the second is beyond it. */
INLINE vf vf_at_least(vf x, vf limit) { return (vf)wasm_f32x4_pmax((vi)limit, (vi)x); }
INLINE vf vf_at_most(vf x, vf limit) { return (vf)wasm_f32x4_pmin((vi)limit, (vi)x); }
INLINE vf vf_sqrt(vf x) { return (vf)wasm_f32x4_sqrt((vi)x); }
INLINE vf vf_floor(vf x) { return (vf)wasm_f32x4_floor((vi)x); }
INLINE vi vf_round(vf x) { return wasm_i32x4_trunc_sat_f32x4(wasm_f32x4_nearest((vi)x)); }
INLINE vi vi_min(vi a, vi b) { return wasm_i32x4_min(a, b); }
INLINE vi vi_max(vi a, vi b) { return wasm_i32x4_max(a, b); }
INLINE vs vs_min(vs a, vs b) { return (vs)wasm_i16x8_min((vi)a, (vi)b); }

INLINE vs vs_weigh(vs value, vs weight)
{
    return (vs)wasm_i16x8_q15mulr_sat((vi)value, (vi)weight);
}

INLINE vs vs_weigh_any(vs value, vs weight) { return vs_weigh(value, weight); }

#define SHUFFLE_ROWS(a, b, i, j, k, l) ((vf){(a)[i], (a)[j], (b)[k], (b)[l]})

INLINE vs twice(vi x) { return __builtin_shufflevector((vs)x, (vs)x, 0, 0, 2, 2, 4, 4, 6, 6); }

INLINE vf load_quarters(const char *p, size_t stride)
{
    (void)stride;
    return (vf)wasm_v128_load(p);
}

INLINE vf vf_pick(const vf *table, vi at)
{
    vi bytes = (at & 3) * 0x04040404 + 0x03020100;
    return (vf)wasm_i8x16_swizzle((vi)*table, bytes);
}

INLINE void transpose(const vf in[4], vf out[4])
{
    vf low01 = __builtin_shufflevector(in[0], in[1], 0, 4, 1, 5);
    vf low23 = __builtin_shufflevector(in[2], in[3], 0, 4, 1, 5);
    vf high01 = __builtin_shufflevector(in[0], in[1], 2, 6, 3, 7);
    vf high23 = __builtin_shufflevector(in[2], in[3], 2, 6, 3, 7);
    out[0] = __builtin_shufflevector(low01, low23, 0, 1, 4, 5);
    out[1] = __builtin_shufflevector(low01, low23, 2, 3, 6, 7);
    out[2] = __builtin_shufflevector(high01, high23, 0, 1, 4, 5);
    out[3] = __builtin_shufflevector(high01, high23, 2, 3, 6, 7);
}

INLINE void load_rows(const char *const p[LANES], size_t offset, vf out[4])
{
    vf r[4];
    UNROLLED
    for (int i = 0; i < 4; i++)
        r[i] = (vf)wasm_v128_load(p[i] + offset);
    transpose(r, out);
}

INLINE void store_rows(char *p, size_t stride, const vf in[4])
{
    vf r[4];
    transpose(in, r);
    UNROLLED
    for (size_t i = 0; i < 4; i++)
        wasm_v128_store(p + i * stride, (vi)r[i]);
}

INLINE vi two_pairs(const uint32_t *a, const uint32_t *b)
{
    return wasm_v128_load64_lane(b, wasm_v128_load64_zero(a), 1);
}

INLINE void load_pairs(const uint32_t *p, const uint32_t at[LANES], vi out[2])
{
    vi low = two_pairs(p + at[0], p + at[1]);
    vi high = two_pairs(p + at[2], p + at[3]);
    out[0] = __builtin_shufflevector(low, high, 0, 2, 4, 6);
    out[1] = __builtin_shufflevector(low, high, 1, 3, 5, 7);
}

INLINE void store_addresses(const char **out, const char *start, vi offsets)
{
    wasm_v128_store(out, (vi)((vu)offsets + (uint32_t)(uintptr_t)start));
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

INLINE vi load_bytes(const uint8_t *p)
{
    return wasm_u32x4_extend_low_u16x8(wasm_u16x8_extend_low_u8x16(wasm_v128_load32_zero(p)));
}

/* WebAssembly has no store that passes the cache by. */
INLINE void store_streaming(void *p, vi v) { *(vi *)p = v; }
INLINE void store_row_streaming(row *p, row r) { *p = r; }
INLINE void finish_streaming(void) {}

#endif
