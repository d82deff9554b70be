/* occlude.h: drops hidden triangles before they are scanned.
 *
 * Once an opaque triangle has covered a whole tile, no pixel there is deeper than that triangle's
 * deepest corner. A triangle that is deeper than this horizon all over its box cannot show.
 * Rounding never turns a rising sum into a falling one, so the corners bound the pixels exactly.
 *
 * Likewise a triangle that is nearer than the tile's front needs no depth test. */
#ifndef RS_FAST_KERNELS_OCCLUDE_H
#define RS_FAST_KERNELS_OCCLUDE_H

#include "fast/kernels/scan.h"

/* Depths are compared by their bits, which are inverted under reversed Z. */
enum { NO_HORIZON = INT32_MAX, UNKNOWN_FRONT = INT32_MIN };

typedef struct depth_bounds {
    vi nearest, deepest;
} depth_bounds;

/* `spread` is the most by which a sample differs from its pixel's centre. */
INLINE depth_bounds bound_depths(const vf *record, const outlines *o, vf spread, bool reversed_z)
{
    vf across[2] = {to_float(o->x0), to_float(o->x1 - 1)};
    vf down[2] = {to_float(o->y0), to_float(o->y1 - 1)};
    vf least = vf_all(INFINITY);
    vf most = -least;
    vmask steady = vf_less(spread, least);
    UNROLLED
    for (int i = 0; i < 4; i++) {
        vf depth = record[FIELD_DEPTH] +
                   record[FIELD_DEPTH_PER_Y] * (down[i / 2] - record[FIELD_ORIGIN_Y]) +
                   record[FIELD_DEPTH_PER_X] * (across[i % 2] - record[FIELD_ORIGIN_X]);
        /* Only a sum that never overflowed is sure to rise or fall steadily. */
        steady &= vf_less(vf_abs(depth), vf_all(INFINITY));
        least = vf_at_most(depth, least);
        most = vf_at_least(depth, most);
    }
    vi low = (vi)saturate(least - spread);
    vi high = (vi)saturate(most + spread);
    return (depth_bounds){vi_select(steady, reversed_z ? ~high : low, vi_all(INT32_MIN)),
                          vi_select(steady, reversed_z ? ~low : high, vi_all(NO_HORIZON))};
}

/* Brings the horizon forward to the opaque `covers` of the tile, and returns the hidden lanes. A
 * cover also hides the lanes before it, since it would replace all that they drew. */
INLINE unsigned hidden_lanes(const vf *record, const outlines *o, vf spread, unsigned covers,
                             bool reversed_z, int32_t *horizon)
{
    if (!covers && *horizon == NO_HORIZON)
        return 0;
    depth_bounds bounds = bound_depths(record, o, spread, reversed_z);
    while (covers)
        *horizon = rs_min(*horizon, vi_lane(&bounds.deepest, (size_t)take_lane(&covers)));
    return mask_bits(vi_greater(bounds.nearest, vi_all(*horizon)));
}

/* The nearest depth of a tile's samples, which lie in one tile each. */
static int32_t front_of(const tile *tiles)
{
    const rs_frame *frame = tiles->frame;
    vi inverted = vi_all(frame->convention.reversed_z ? -1 : 0);
    vi nearest = vi_all(INT32_MAX);
    for (int s = 0; s < frame->samples; s++)
        for (size_t group = 0; group < TILE_GROUPS; group++)
            nearest = vi_min(nearest, (vi)tiles[s].depth[group] ^ inverted);
    return least_lane(nearest);
}

INLINE int32_t front_of_cleared(const rs_frame *frame)
{
    return rs_bits_of(frame->clear_depth) ^ (frame->convention.reversed_z ? -1 : 0);
}

INLINE unsigned lanes_in_front(const vf *record, const outlines *o, vf spread, const tile *tiles,
                               int32_t *front)
{
    if (*front == UNKNOWN_FRONT)
        *front = front_of(tiles);
    depth_bounds bounds = bound_depths(record, o, spread, tiles->frame->convention.reversed_z);
    return mask_bits(vi_greater(vi_all(*front), bounds.deepest));
}

#endif
