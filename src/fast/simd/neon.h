/* neon.h: the vocabulary of types.h on 64-bit Arm. */
#ifndef RS_FAST_SIMD_NEON_H
#define RS_FAST_SIMD_NEON_H

#define LANES 4
#include "fast/simd/types.h"

#include <arm_neon.h>
#include <string.h>

typedef vi vmask;

INLINE vmask vf_less(vf a, vf b) { return a < b; }
INLINE vmask vf_less_equal(vf a, vf b) { return a <= b; }
INLINE vmask vf_equal(vf a, vf b) { return a == b; }
INLINE vmask vi_greater(vi a, vi b) { return a > b; }
INLINE vmask vi_equal(vi a, vi b) { return a == b; }
INLINE unsigned mask_bits(vmask m) { return vaddvq_u32((uint32x4_t)(m & (vi){1, 2, 4, 8})); }

INLINE vi vi_select(vmask m, vi a, vi b)
{
    return (vi)vbslq_s32((uint32x4_t)m, (int32x4_t)a, (int32x4_t)b);
}

INLINE vmask mask_of_bits(unsigned bits)
{
    return (vi)vtstq_u32(vdupq_n_u32(bits), (uint32x4_t){1, 2, 4, 8});
}

/* Arm's own minimum and maximum treat NaN and −0 differently. */
INLINE vf vf_at_least(vf x, vf limit) { return (vf)vi_select(x > limit, (vi)x, (vi)limit); }
INLINE vf vf_at_most(vf x, vf limit) { return (vf)vi_select(x < limit, (vi)x, (vi)limit); }
INLINE vf vf_sqrt(vf x) { return (vf)vsqrtq_f32((float32x4_t)x); }
INLINE vf vf_floor(vf x) { return (vf)vrndmq_f32((float32x4_t)x); }
INLINE vi vf_round(vf x) { return (vi)vcvtnq_s32_f32((float32x4_t)x); }
INLINE vi vi_min(vi a, vi b) { return (vi)vminq_s32((int32x4_t)a, (int32x4_t)b); }
INLINE vi vi_max(vi a, vi b) { return (vi)vmaxq_s32((int32x4_t)a, (int32x4_t)b); }
INLINE vs vs_min(vs a, vs b) { return (vs)vminq_s16((int16x8_t)a, (int16x8_t)b); }

INLINE vs vs_weigh(vs value, vs weight)
{
    return (vs)vqrdmulhq_s16((int16x8_t)value, (int16x8_t)weight);
}

INLINE vs vs_weigh_any(vs value, vs weight) { return vs_weigh(value, weight); }

#define SHUFFLE_ROWS(a, b, i, j, k, l) ((vf){(a)[i], (a)[j], (b)[k], (b)[l]})

INLINE vs twice(vi x) { return (vs)vtrn1q_s16((int16x8_t)x, (int16x8_t)x); }

INLINE vf load_quarters(const char *p, size_t stride)
{
    (void)stride;
    return (vf)vld1q_f32((const float *)p);
}

INLINE vf vf_pick(const vf *table, vi at)
{
    vi bytes = (at & 3) * 0x04040404 + 0x03020100;
    return (vf)vqtbl1q_u8((uint8x16_t)*table, (uint8x16_t)bytes);
}

INLINE void transpose(const vf in[4], vf out[4])
{
    float32x4x2_t a = vzipq_f32((float32x4_t)in[0], (float32x4_t)in[2]);
    float32x4x2_t b = vzipq_f32((float32x4_t)in[1], (float32x4_t)in[3]);
    out[0] = (vf)vzip1q_f32(a.val[0], b.val[0]);
    out[1] = (vf)vzip2q_f32(a.val[0], b.val[0]);
    out[2] = (vf)vzip1q_f32(a.val[1], b.val[1]);
    out[3] = (vf)vzip2q_f32(a.val[1], b.val[1]);
}

INLINE void load_rows(const char *const p[LANES], size_t offset, vf out[4])
{
    vf r[4];
    UNROLLED
    for (int i = 0; i < 4; i++)
        r[i] = *(const vf *)(p[i] + offset);
    transpose(r, out);
}

INLINE void store_rows(char *p, size_t stride, const vf in[4])
{
    vf r[4];
    transpose(in, r);
    UNROLLED
    for (size_t i = 0; i < 4; i++)
        *(vf *)(p + i * stride) = r[i];
}

INLINE void load_pairs(const uint32_t *p, const uint32_t at[LANES], vi out[2])
{
    uint32x4_t low = vcombine_u32(vld1_u32(p + at[0]), vld1_u32(p + at[1]));
    uint32x4_t high = vcombine_u32(vld1_u32(p + at[2]), vld1_u32(p + at[3]));
    out[0] = (vi)vuzp1q_u32(low, high);
    out[1] = (vi)vuzp2q_u32(low, high);
}

INLINE void store_addresses(const char **out, const char *start, vi offsets)
{
    uint64x2_t starts = vdupq_n_u64((uintptr_t)start);
    uint64x2_t both[2] = {vaddw_u32(starts, vget_low_u32((uint32x4_t)offsets)),
                          vaddw_high_u32(starts, (uint32x4_t)offsets)};
    memcpy(out, both, sizeof both);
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

/* Arm cores notice a run of whole-line stores by themselves. */
INLINE void store_streaming(void *p, vi v) { *(vi *)p = v; }
INLINE void store_row_streaming(row *p, row r) { *p = r; }
INLINE void finish_streaming(void) {}

#endif
