/* occlude.h: drops hidden triangles before they are scanned.
 *
 * Once an opaque triangle has covered a whole tile, no pixel there is deeper than that triangle's
 * deepest corner. A triangle that is deeper than this horizon all over its box cannot show.
 * Rounding never turns a rising sum into a falling one, so the corners bound the pixels exactly. */
#ifndef RS_FAST_KERNELS_OCCLUDE_H
#define RS_FAST_KERNELS_OCCLUDE_H

#include "fast/kernels/scan.h"

/* Depths are compared by their bits, which are inverted under reversed Z. */
enum { NO_HORIZON = INT32_MAX };

INLINE bool keeps_the_nearer(const rs_style *style, bool reversed_z)
{
    rs_compare compare = style->depth.compare;
    return reversed_z ? compare == RS_COMPARE_GREATER || compare == RS_COMPARE_GREATER_EQUAL
                      : compare == RS_COMPARE_LESS || compare == RS_COMPARE_LESS_EQUAL;
}

typedef struct depth_bounds {
    vi nearest, deepest;
} depth_bounds;

INLINE depth_bounds bound_depths(const vf *record, const outlines *o, bool reversed_z)
{
    vf across[2] = {to_float(o->x0), to_float(o->x1 - 1)};
    vf down[2] = {to_float(o->y0), to_float(o->y1 - 1)};
    vi corners[4];
    UNROLLED
    for (int i = 0; i < 4; i++) {
        vf depth = record[FIELD_DEPTH] +
                   record[FIELD_DEPTH_PER_Y] * (down[i / 2] - record[FIELD_ORIGIN_Y]) +
                   record[FIELD_DEPTH_PER_X] * (across[i % 2] - record[FIELD_ORIGIN_X]);
        /* Only a sum that never overflowed is sure to rise or fall steadily. */
        corners[i] = vi_select(vf_less(vf_abs(depth), vf_all(INFINITY)),
                               (vi)saturate(depth) ^ (reversed_z ? -1 : 0), vi_all(NO_HORIZON));
    }
    vi nearest = vi_min(vi_min(corners[0], corners[1]), vi_min(corners[2], corners[3]));
    vi deepest = vi_max(vi_max(corners[0], corners[1]), vi_max(corners[2], corners[3]));
    return (depth_bounds){
        vi_select(vi_equal(deepest, vi_all(NO_HORIZON)), vi_all(INT32_MIN), nearest), deepest};
}

/* Brings the horizon forward to the opaque `covers` of the tile, and returns the hidden lanes. A
 * cover also hides the lanes before it, since it would replace all that they drew. */
INLINE unsigned hidden_lanes(const vf *record, const outlines *o, unsigned covers, bool reversed_z,
                             int32_t *horizon)
{
    if (!covers && *horizon == NO_HORIZON)
        return 0;
    depth_bounds bounds = bound_depths(record, o, reversed_z);
    while (covers)
        *horizon = rs_min(*horizon, vi_lane(&bounds.deepest, (size_t)take_lane(&covers)));
    return mask_bits(vi_greater(bounds.nearest, vi_all(*horizon)));
}

#endif
