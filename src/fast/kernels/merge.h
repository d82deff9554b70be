/* merge.h: pipeline/merge.c for a group of pixels: the tests, and blending. */
#ifndef RS_FAST_KERNELS_MERGE_H
#define RS_FAST_KERNELS_MERGE_H

#include "fast/kernels/tile.h"

/* Depths are never negative, so their bits compare as the floats do. */
INLINE vmask passes(rs_compare compare, vi value, vi against)
{
    switch (compare) {
    case RS_COMPARE_NEVER:
        return mask_of_bits(0);
    case RS_COMPARE_LESS:
        return vi_greater(against, value);
    case RS_COMPARE_EQUAL:
        return vi_equal(value, against);
    case RS_COMPARE_LESS_EQUAL:
        return ~vi_greater(value, against);
    case RS_COMPARE_GREATER:
        return vi_greater(value, against);
    case RS_COMPARE_NOT_EQUAL:
        return ~vi_equal(value, against);
    case RS_COMPARE_GREATER_EQUAL:
        return ~vi_greater(against, value);
    default:
        return mask_of_bits(ALL_LANES);
    }
}

INLINE vi apply_stencil_op(rs_stencil_op op, vmask where, vi stored, int reference, vi otherwise)
{
    switch (op) {
    case RS_STENCIL_ZERO:
        return vi_select(where, vi_all(0), otherwise);
    case RS_STENCIL_REPLACE:
        return vi_select(where, vi_all(reference), otherwise);
    case RS_STENCIL_INCREMENT:
        return vi_select(where, vi_min(stored + 1, vi_all(255)), otherwise);
    case RS_STENCIL_DECREMENT:
        return vi_select(where, vi_max(stored - 1, vi_all(0)), otherwise);
    case RS_STENCIL_INVERT:
        return vi_select(where, ~stored, otherwise);
    case RS_STENCIL_INCREMENT_WRAP:
        return vi_select(where, stored + 1, otherwise);
    case RS_STENCIL_DECREMENT_WRAP:
        return vi_select(where, stored - 1, otherwise);
    default:
        return otherwise;
    }
}

/* Returns the covered lanes that pass the stencil test. */
INLINE vmask test_stencil(const rs_stencil_state *state, vi *stencil, vmask covered, vmask nearer)
{
    vi stored = *stencil;
    int compared = ~state->ignored_bits;
    vmask passed =
        covered & passes(state->compare, vi_all(state->reference & compared), stored & compared);
    vi result =
        apply_stencil_op(state->on_fail, covered & ~passed, stored, state->reference, stored);
    result =
        apply_stencil_op(state->on_depth_fail, passed & ~nearer, stored, state->reference, result);
    result = apply_stencil_op(state->on_pass, passed & nearer, stored, state->reference, result);
    *stencil = (stored & state->protected_bits) | (result & (255 & ~state->protected_bits));
    return passed;
}

/* What the depth and stencil tests are to do. Kernels pass constants, and the rest folds away. */
typedef struct tests {
    rs_compare compare;
    bool writes_depth;
    const rs_stencil_state *stencil; /* NULL if it does nothing */
} tests;

INLINE tests tests_of(const rs_style *style)
{
    return (tests){style->depth.compare, !style->depth.write_off,
                   style->uses_stencil ? &style->stencil : NULL};
}

/* Returns the covered lanes that pass both tests, and updates both buffers. */
INLINE vmask test_group(tests how, tile *t, size_t group, vmask covered, vf depth)
{
    vf stored = t->depth[group];
    vmask nearer = passes(how.compare, (vi)depth, (vi)stored);
    if (how.stencil)
        covered = test_stencil(how.stencil, &t->stencil[group], covered, nearer);
    covered &= nearer;
    if (how.writes_depth)
        t->depth[group] = vf_select(covered, depth, stored);
    return covered;
}

INLINE vcolor blend_alpha(vcolor source, vcolor target)
{
    vs coverage = weight_of_byte(twice(alpha_of(source)));
    source.green_alpha |= (vs)vi_all(255 << 16);
    return mix(target, source, coverage);
}

INLINE vcolor factor_of(rs_blend_factor factor, vcolor source, vcolor target)
{
    vcolor value = factor >= RS_FACTOR_TARGET_ALPHA ? target : source;
    if (factor <= RS_FACTOR_ONE)
        value = unpack(vi_all(0));
    else if (factor / 2 % 2)
        value = (vcolor){twice(alpha_of(value)), twice(alpha_of(value))};
    return factor % 2 ? (vcolor){255 - value.red_blue, 255 - value.green_alpha} : value;
}

INLINE vcolor weights_of(rs_blend_factor of_color, rs_blend_factor of_alpha, vcolor source,
                         vcolor target)
{
    vcolor color = factor_of(of_color, source, target);
    vs green_alpha =
        pair_of((vi)color.green_alpha & 255, alpha_of(factor_of(of_alpha, source, target)));
    return (vcolor){weight_of_byte(color.red_blue), weight_of_byte(green_alpha)};
}

/* A sum of two bytes, cut off at 255. */
INLINE vs capped(vs sum) { return (sum | -(sum >> 8)) & 255; }

INLINE vcolor blend_factors(const rs_blend_state *state, vcolor source, vcolor target)
{
    vcolor a = weigh(source, weights_of(state->source_color, state->source_alpha, source, target));
    vcolor b = weigh(target, weights_of(state->target_color, state->target_alpha, source, target));
    return (vcolor){capped(a.red_blue + b.red_blue), capped(a.green_alpha + b.green_alpha)};
}

/* The bits of a pixel that the write mask protects. */
INLINE vi protected_bits(const rs_blend_state *state)
{
    rs_rgba8 bytes;
    for (int c = 0; c < RS_CHANNELS; c++)
        bytes.channel[c] = state->protected_channels >> c & 1 ? 255 : 0;
    return pixels_of(bytes);
}

#endif
