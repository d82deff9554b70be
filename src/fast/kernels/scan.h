/* scan.h: pipeline/scan.c and the set-up of pipeline/interpolate.c, with a triangle in each lane.
 * All the lanes step down their rows together, and leave a left and a right bound for each. */
#ifndef RS_FAST_KERNELS_SCAN_H
#define RS_FAST_KERNELS_SCAN_H

#include "fast/kernels/arithmetic.h"

/* A triangle's record holds what shading needs: two rows of planes, then three rows for each stored
 * row of attributes: its value at the first vertex, and its changes to the second and the third. */
enum { RECORD_PLANE_ROWS = 2 };

INLINE size_t record_bytes(const rs_layout *layout)
{
    return (size_t)(RECORD_PLANE_ROWS + 3 * layout->row_count) * RS_ROW_BYTES;
}

/* A vector of triangles within one tile. Columns and rows count from the tile's corner. */
typedef struct scanned {
    const char *vertices[3][LANES];
    vf origin_x, depth_per_x;
    vi first_row, row_count;
    vi left, right; /* of all its spans */
    struct {
        vi x0, x1;
        vf depth; /* level with the first vertex */
    } rows[RS_TILE_HEIGHT];
} scanned;

typedef struct point {
    vi x, y;
} point;

/* As rs_doubled_area: the products fit a double exactly. */
INLINE vf doubled_area(point e1, point e2)
{
    typedef double wide __attribute__((vector_size(8 * LANES)));
    wide area = __builtin_convertvector(e1.x, wide) * __builtin_convertvector(e2.y, wide) -
                __builtin_convertvector(e2.x, wide) * __builtin_convertvector(e1.y, wide);
    return __builtin_convertvector(area, vf);
}

typedef struct depth_plane {
    vf at_origin, per_y, origin_y;
} depth_plane;

INLINE vf polygon_offset(const rs_depth_state *state, vf per_x, vf per_y, vf deepest)
{
    vf steepest = vf_at_least(vf_abs(per_x), vf_abs(per_y));
    vf spacing = (vf)((vi)deepest & RS_FLOAT_EXPONENT) * 0x1p-23F;
    return state->offset_slope * steepest + state->offset_units * spacing;
}

/* Writes the planes of each lane's record, and returns its depth. */
INLINE depth_plane set_up(const rs_style *style, scanned *t, point at[3], char *records,
                          size_t stride)
{
    vf depth[3];
    vf inverse_w[3];
    UNROLLED
    for (int k = 0; k < 3; k++) {
        vf v[4];
        load_rows(t->vertices[k], 0, v);
        at[k] = (point){(vi)v[0], (vi)v[1]};
        depth[k] = v[2];
        inverse_w[k] = v[3];
    }
    point e1 = {at[1].x - at[0].x, at[1].y - at[0].y};
    point e2 = {at[2].x - at[0].x, at[2].y - at[0].y};
    vf per_area = (float)RS_SUBPIXELS / doubled_area(e1, e2);
    vf lambda1_x = to_float(e2.y) * per_area;
    vf lambda1_y = to_float(-e2.x) * per_area;
    vf lambda2_x = to_float(-e1.y) * per_area;
    vf lambda2_y = to_float(e1.x) * per_area;

    vf d1 = depth[1] - depth[0];
    vf d2 = depth[2] - depth[0];
    t->origin_x = to_float(at[0].x - RS_HALF_PIXEL) * (1.0F / RS_SUBPIXELS);
    t->depth_per_x = lambda1_x * d1 + lambda2_x * d2;
    depth_plane plane = {depth[0], lambda1_y * d1 + lambda2_y * d2,
                         to_float(at[0].y - RS_HALF_PIXEL) * (1.0F / RS_SUBPIXELS)};
    if (style->depth.offset_slope != 0 || style->depth.offset_units != 0)
        plane.at_origin += polygon_offset(&style->depth, t->depth_per_x, plane.per_y,
                                          vf_at_least(vf_at_least(depth[0], depth[1]), depth[2]));

    vf ratio1 = inverse_w[1] / inverse_w[0];
    vf ratio2 = inverse_w[2] / inverse_w[0];
    if (style->affine)
        ratio1 = ratio2 = vf_all(1);
    store_rows(records, stride,
               (vf[4]){t->origin_x, plane.origin_y,
                       lambda1_x * (ratio1 - 1.0F) + lambda2_x * (ratio2 - 1.0F),
                       lambda1_y * (ratio1 - 1.0F) + lambda2_y * (ratio2 - 1.0F)});
    store_rows(
        records + RS_ROW_BYTES, stride,
        (vf[4]){lambda1_x * ratio1, lambda1_y * ratio1, lambda2_x * ratio2, lambda2_y * ratio2});
    return plane;
}

INLINE void record_attributes(const scanned *t, int lane, int row_count, char *record)
{
    row *out = (row *)record + RECORD_PLANE_ROWS;
    const row *first = (const row *)t->vertices[0][lane];
    const row *second = (const row *)t->vertices[1][lane];
    const row *third = (const row *)t->vertices[2][lane];
    for (int r = 1; r <= row_count; r++) {
        row value = first[r];
        *out++ = value;
        *out++ = second[r] - value;
        *out++ = third[r] - value;
    }
}

typedef struct edge {
    point top;
    vi dx, dy;
    vf slope;
} edge;

INLINE edge edge_between(point top, point bottom)
{
    vi dx = bottom.x - top.x;
    vi dy = bottom.y - top.y;
    return (edge){top, dx, dy, to_float(dx) / to_float(vi_max(dy, vi_all(1)))};
}

INLINE edge edge_select(vmask m, edge a, edge b)
{
    return (edge){{vi_select(m, a.top.x, b.top.x), vi_select(m, a.top.y, b.top.y)},
                  vi_select(m, a.dx, b.dx),
                  vi_select(m, a.dy, b.dy),
                  vf_select(m, a.slope, b.slope)};
}

/* The first pixel whose centre is on or after the edge, with no division. Floats find the centre
 * nearest to the edge, and integers say on which side of it that is. Their products overflow, but
 * the difference is small, so it comes out right all the same. */
INLINE vi first_pixel_after(edge e, vi y)
{
    vi down = y - e.top.y;
    vi nearest = (vi)((vu)e.top.x + (vu)vf_round(to_float(down) * e.slope)) >> RS_SUBPIXEL_BITS;
    vu across = ((vu)nearest << RS_SUBPIXEL_BITS) + RS_HALF_PIXEL - (vu)e.top.x;
    vi beyond_edge = (vi)(across * (vu)e.dy - (vu)down * (vu)e.dx);
    return nearest - (beyond_edge >> 31);
}

INLINE void put_in_order(point *upper, point *lower)
{
    vmask swap = vi_greater(upper->y, lower->y);
    point higher = {vi_select(swap, lower->x, upper->x), vi_min(upper->y, lower->y)};
    *lower = (point){vi_select(swap, upper->x, lower->x), vi_max(upper->y, lower->y)};
    *upper = higher;
}

/* Sets up and scans the triangles whose vertices are set, inside `box`, which is part of the tile
 * whose corner is `corner`. Returns the lanes that cover a pixel. */
static unsigned scan(const rs_style *style, rs_box box, rs_subpixel corner, scanned *t,
                     char *records, size_t stride)
{
    point at[3];
    depth_plane depth = set_up(style, t, at, records, stride);
    put_in_order(&at[0], &at[1]);
    put_in_order(&at[1], &at[2]);
    put_in_order(&at[0], &at[1]);
    edge whole = edge_between(at[0], at[2]);
    edge upper = edge_between(at[0], at[1]);
    edge lower = edge_between(at[1], at[2]);

    vi y = vi_max(first_sample(at[0].y), vi_all(box.y0));
    vi end = vi_min(first_sample(at[2].y), vi_all(box.y1));
    t->first_row = y - corner.y;
    t->row_count = end - y;
    vi left = vi_all(RS_TILE_WIDTH);
    vi right = vi_all(0);
    for (int r = 0; mask_bits(vi_greater(end, y)); r++, y += 1) {
        vi centre = y * RS_SUBPIXELS + RS_HALF_PIXEL;
        vi on_long = first_pixel_after(whole, centre);
        vi on_short =
            first_pixel_after(edge_select(vi_greater(at[1].y, centre), upper, lower), centre);
        vi x0 = vi_max(vi_min(on_long, on_short), vi_all(box.x0)) - corner.x;
        vi x1 = vi_min(vi_max(on_long, on_short), vi_all(box.x1)) - corner.x;
        t->rows[r].x0 = x0;
        t->rows[r].x1 = x1;
        t->rows[r].depth = depth.at_origin + depth.per_y * (to_float(y) - depth.origin_y);
        vmask covers = vi_greater(x1, x0) & vi_greater(end, y);
        left = vi_select(covers, vi_min(left, x0), left);
        right = vi_select(covers, vi_max(right, x1), right);
    }
    t->left = left;
    t->right = right;
    return mask_bits(vi_greater(right, left));
}

#endif
