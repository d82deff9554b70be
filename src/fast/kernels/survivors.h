/* survivors.h: rejects and culls a cluster's primitives, and notes how the others are to be binned.
 *
 * Vectors settle what is certain. The few primitives that cross a plane, and the slivers whose
 * facing rounding could change, go one by one through the plain path's own functions. */
#ifndef RS_FAST_KERNELS_SURVIVORS_H
#define RS_FAST_KERNELS_SURVIVORS_H

#include "fast/kernels/positions.h"

/* How a surviving primitive is to be binned. From 0 up, it is the number of its only tile; a point
 * or a line has 0 until its width is taken in. */
enum {
    WAY_CLIPPED = -1,  /* it crosses a plane */
    WAY_DOUBTFUL = -2, /* its facing and its area have to be found exactly */
    WAY_LARGE = -3,    /* it spans more than two tiles one way */
    WAY_UNSEEN = -4,   /* a point or a line that turns out to have no pixel */
    WAY_TILE_BITS = 20,
    WAY_ALSO_RIGHT = 1 << WAY_TILE_BITS, /* added to a tile's number */
    WAY_ALSO_BELOW = 2 << WAY_TILE_BITS
};

typedef struct geometry_scratch {
    cluster_vertices vertices;
    size_t survivor_count;
    uint32_t corners[RS_CLUSTER_PRIMITIVES + LANES];
    _Alignas(RS_CACHE_LINE) int32_t ways[RS_CLUSTER_PRIMITIVES + LANES];
    int vector_count, vectors[BATCH_VECTORS]; /* of the vertices that survivors use */
    rs_primitive primitive;
} geometry_scratch;

typedef struct placed_vertex {
    vi x, y, code;
} placed_vertex;

INLINE placed_vertex placed_at(const cluster_vertices *v, const uint8_t numbers[LANES])
{
    const char *p[LANES];
    UNROLLED
    for (int i = 0; i < LANES; i++)
        p[i] = (const char *)&v->placed[numbers[i]];
    vf values[4];
    load_rows(p, 0, values);
    return (placed_vertex){(vi)values[0], (vi)values[1], (vi)values[2]};
}

/* Nearly rs_doubled_area. */
INLINE vf snapped_area(const placed_vertex v[3])
{
    return to_float(v[1].x - v[0].x) * to_float(v[2].y - v[0].y) -
           to_float(v[2].x - v[0].x) * to_float(v[1].y - v[0].y);
}

/* What sorting reads of a draw, where the compiler can see that nothing changes it. */
typedef struct sorting {
    rs_box scissor;
    int32_t reach, tiles_across, required_sign;
} sorting;

INLINE sorting sorting_of(const rs_binning *binning)
{
    return (sorting){binning->draw.scissor, binning->draw.call->style->multisampling.reach,
                     binning->worker->work->tiles_across, binning->required_sign};
}

INLINE vi ways_of(boxes box, int32_t tiles_across)
{
    vi column = box.x0 >> RS_TILE_WIDTH_BITS;
    vi band = box.y0 >> RS_TILE_HEIGHT_BITS;
    vi more_columns = ((box.x1 - 1) >> RS_TILE_WIDTH_BITS) - column;
    vi more_bands = ((box.y1 - 1) >> RS_TILE_HEIGHT_BITS) - band;
    vi way =
        band * tiles_across + column + more_columns * WAY_ALSO_RIGHT + more_bands * WAY_ALSO_BELOW;
    return vi_select(vi_greater(more_columns | more_bands, vi_all(1)), vi_all(WAY_LARGE), way);
}

/* Decides for triangles inside the view volume. Returns those that survive, and if there are any,
 * sets their ways. */
INLINE vmask sort_triangles(sorting how, const placed_vertex v[3], vi *way)
{
    point low = {vi_min(vi_min(v[0].x, v[1].x), v[2].x), vi_min(vi_min(v[0].y, v[1].y), v[2].y)};
    point high = {vi_max(vi_max(v[0].x, v[1].x), v[2].x), vi_max(vi_max(v[0].y, v[1].y), v[2].y)};

    /* The divide and the snap move a vertex by under 1.4 sub-pixels, which changes the doubled area
     * by under 2.8 times the box's width plus height; the floats here err by less than 1 time more.
     * Beyond that doubt, the sign is that of both the exact and the snapped triangle. */
    vf area = snapped_area(v);
    vf doubt = to_float(high.x - low.x + high.y - low.y) * 4.0F + 32.0F;
    if (how.required_sign == 0)
        area = vf_abs(area);
    else
        area *= (float)how.required_sign;
    vmask facing = vf_less_equal(-doubt, area);
    if (!mask_bits(facing))
        return facing;

    boxes box = pixels_between((point){low.x - how.reach, low.y - how.reach},
                               (point){high.x + how.reach, high.y + how.reach}, how.scissor);
    *way = vi_select(vf_less(doubt, area), ways_of(box, how.tiles_across), vi_all(WAY_DOUBTFUL));
    return facing & has_pixels(box);
}

INLINE rs_vec4 object_position(const cluster_vertices *v, unsigned number)
{
    const float *p = v->position + number;
    return (rs_vec4){p[0], p[v->pitch], p[2 * v->pitch], v->w ? v->w[number] : 1};
}

static bool is_culled_exactly(const rs_active_draw *draw, const cluster_vertices *v,
                              uint32_t corners)
{
    rs_cull_input triangle = {.clipped = triangle.clip, .clipped_count = 3};
    for (int k = 0; k < 3; k++) {
        rs_vec4 position = object_position(v, rs_corner_of(corners, k));
        triangle.object[k] = rs_xyz(position);
        triangle.clip[k] = rs_apply(&draw->clip_from_object, position);
    }
    return rs_is_culled(draw->call->cull, rs_test_facing(draw, &triangle).side);
}

/* The lanes that need the plain path's own facing test now. */
INLINE unsigned lanes_to_test(const rs_draw_call *call, vmask inside, vi way)
{
    if (call->cull == RS_CULL_NONE)
        return 0;
    /* The screen's verdict holds for clip space too. Other spaces start from other numbers. */
    bool on_screen = call->cull_space == RS_CULL_SPACE_SCREEN;
    bool settled = on_screen || call->cull_space == RS_CULL_SPACE_CLIP;
    unsigned lanes = mask_bits(settled ? vi_equal(way, vi_all(WAY_DOUBTFUL)) : inside);
    /* Where clipping cannot change the answer, a back face need not be clipped first. */
    return on_screen || call->clipping_off ? lanes : lanes | mask_bits(~inside);
}

/* Those of the `unsure` lanes that the plain path's test rejects. */
INLINE unsigned culled_among(const rs_binning *binning, const geometry_scratch *s, vi corners,
                             unsigned unsure)
{
    unsigned culled = 0;
    while (unsure) {
        int lane = take_lane(&unsure);
        if (is_culled_exactly(&binning->draw, &s->vertices, (uint32_t)corners[lane]))
            culled |= 1U << lane;
    }
    return culled;
}

/* One bit stands for this many of a cluster's vertices: whole vectors, and 32 bits in all. */
enum { USE_GRAIN = (LANES + 7) / 8 * 8 };

INLINE vu use_of(vi numbers) { return (vu)vi_all(1) << ((vu)numbers / USE_GRAIN); }

/* Returns a bit for each USE_GRAIN vertices that a survivor uses. */
INLINE uint32_t find_survivors_as(const rs_binning *binning, const rs_cluster *cluster,
                                  geometry_scratch *s, int corner_count, bool has_codes)
{
    const rs_draw_call *call = binning->draw.call;
    const uint8_t *numbers[3];
    for (int k = 0; k < 3; k++)
        numbers[k] = cluster->corners +
                     rs_min(k, call->mesh->corners - 1) * rs_padded(cluster->primitive_count);
    int32_t rejecting = call->clipping_off ? 0 : CODE_PLANES;
    sorting how = sorting_of(binning);

    size_t count = 0;
    vi used = vi_all(0);
    rs_wanted wanted = rs_wanted_of(call->mesh, cluster);
    for (int first = wanted.first & -LANES; first < wanted.end; first += LANES) {
        placed_vertex v[3];
        UNROLLED
        for (int k = 0; k < 3; k++)
            v[k] = k < corner_count ? placed_at(&s->vertices, numbers[k] + first) : v[0];
        vi any = has_codes ? (vi)(v[0].code | v[1].code | v[2].code) : vi_all(0);
        vi all = any & v[0].code & v[1].code & v[2].code;
        vmask inside = vi_equal(any, vi_all(0));
        vmask kept = vi_equal((all & rejecting) | (any & CODE_NOT_FINITE), vi_all(0));
        vi way = vi_all(0);
        if (corner_count == 3)
            kept &= sort_triangles(how, v, &way) | ~inside;
        unsigned lanes = mask_bits(kept);
        if (first < wanted.first || first + LANES > wanted.end)
            lanes &=
                first_lanes(wanted.end - first) & ~first_lanes(rs_max(wanted.first - first, 0));
        if (!lanes)
            continue;

        vi number[3];
        UNROLLED
        for (int k = 0; k < 3; k++)
            number[k] = load_bytes(numbers[k] + first);
        way = vi_select(inside, way, vi_all(WAY_CLIPPED));
        vi corners = number[0] | number[1] << 8 | number[2] << 16;
        if (corner_count == 3)
            lanes ^= culled_among(binning, s, corners, lanes & lanes_to_test(call, inside, way));
        used |= vi_select(kept, (vi)(use_of(number[0]) | use_of(number[1]) | use_of(number[2])),
                          vi_all(0));
        store_chosen(&s->corners[count], lanes, corners);
        store_chosen(&s->ways[count], lanes, way);
        count += (size_t)__builtin_popcount(lanes);
    }
    s->survivor_count = count;
    uint32_t bits = 0;
    for (int i = 0; i < LANES; i++)
        bits |= (uint32_t)used[i];
    return bits;
}

/* A point is taken as a line whose ends are one. Without outcodes, nothing is read of either. */
static uint32_t find_survivors(const rs_binning *binning, const rs_cluster *cluster,
                               geometry_scratch *s)
{
    bool has_codes = s->vertices.has_codes;
    if (binning->draw.call->mesh->topology == RS_TRIANGLES)
        return has_codes ? find_survivors_as(binning, cluster, s, 3, true)
                         : find_survivors_as(binning, cluster, s, 3, false);
    return has_codes ? find_survivors_as(binning, cluster, s, 2, true)
                     : find_survivors_as(binning, cluster, s, 2, false);
}

/* Finds the cluster's survivors and the vertices that they use. Returns whether there are any. */
static bool sift_cluster(geometry_scratch *s, const rs_binning *binning, const rs_cluster *cluster,
                         const rs_cluster *next)
{
    cluster_vertices *v = &s->vertices;
    assemble(binning, cluster, v);
    place_vertices(&binning->draw, v, next);
    uint32_t used = find_survivors(binning, cluster, s);
    int count = 0;
    for (int i = 0; i < v->vector_count; i++) {
        s->vectors[count] = i;
        count += (int)(used >> i * LANES / USE_GRAIN & 1);
    }
    s->vector_count = count;
    v->showed = s->survivor_count > 0;
    return v->showed;
}

INLINE unsigned survivors_from(const geometry_scratch *s, size_t first)
{
    return first_lanes((int)(s->survivor_count - first));
}

/* So that the last vector's spare lanes read vertices that were stored. */
INLINE void fill_spare_survivors(geometry_scratch *s)
{
    for (size_t i = 0; i < LANES; i++)
        s->corners[s->survivor_count + i] = s->corners[0];
}

#endif
