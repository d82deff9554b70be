/* triangles.h: the first phase for one cluster: rejects, culls and bins its primitives.
 *
 * Vectors settle what is certain. The few primitives that cross a plane, and the slivers whose
 * facing rounding could change, go one by one through the plain path's own functions. */
#ifndef RS_FAST_KERNELS_TRIANGLES_H
#define RS_FAST_KERNELS_TRIANGLES_H

#include "fast/bins.h"
#include "fast/kernels/vertices.h"
#include "pipeline/vertex_effects.h"

/* How a surviving primitive is to be binned. From 0 up, it is the number of its only tile. */
enum {
    WAY_CLIPPED = -1,  /* it crosses a plane */
    WAY_DOUBTFUL = -2, /* its facing and its area have to be found exactly */
    WAY_WIDENED = -3,  /* a line or a point */
    WAY_LARGE = -4,    /* it spans more than two tiles one way */
    WAY_UNSEEN = -5,   /* a line or a point that turns out to have no pixel */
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
    sorting how = {binning->draw.scissor, call->style->multisampling.reach,
                   binning->worker->work->tiles_across, binning->required_sign};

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
        vi way = vi_all(WAY_WIDENED);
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

static void prepare_for_clipping(const rs_active_draw *draw, const cluster_vertices *v,
                                 uint32_t corners, rs_primitive *p)
{
    p->vertex_count = draw->call->mesh->corners;
    for (int k = 0; k < p->vertex_count; k++) {
        rs_vec4 position = object_position(v, rs_corner_of(corners, k));
        p->object[k].position = rs_xyz(position);
        rs_transform_position(draw, rs_xyz(position), &p->vertices[k]);
        if (v->w)
            rs_transform_homogeneous(draw, position, &p->vertices[k]);
    }
}

/* The survivor is the block's triangle of that index. */
static void bin_by_itself(const rs_binning *binning, geometry_scratch *s, size_t survivor,
                          rs_block block, size_t index)
{
    if (s->ways[survivor] == WAY_CLIPPED) {
        prepare_for_clipping(&binning->draw, &s->vertices, s->corners[survivor], &s->primitive);
        rs_bin_clipped(binning, &s->primitive, block, index);
    } else if (s->ways[survivor] == WAY_WIDENED) {
        rs_bin_widened(binning, block, index);
    } else {
        rs_bin_triangle(binning, block, index);
    }
}

/* Bins the entry's triangles, each of which touches at most two tiles each way. Every tile among
 * them gets one entry. */
INLINE void bin_together(rs_worker *worker, const vi *way_list, rs_entry entry)
{
    unsigned lanes = entry.lanes;
    worker->rasterized += (uint64_t)__builtin_popcount(lanes);
    int32_t first = vi_lane(way_list, (size_t)__builtin_ctz(lanes));
    vi ways = *way_list;
    if (first < WAY_ALSO_RIGHT && !(lanes & ~mask_bits(vi_equal(ways, vi_all(first))))) {
        rs_add_to_bin(worker, &worker->bins[first], entry);
        return;
    }

    vi right = ways >> WAY_TILE_BITS & 1;
    vi tiles[4] = {ways & (WAY_ALSO_RIGHT - 1)};
    tiles[1] = tiles[0] + right;
    tiles[2] = tiles[0] + (ways >> (WAY_TILE_BITS + 1) & 1) * worker->work->tiles_across;
    tiles[3] = tiles[2] + right;

    uint64_t waiting = 0; /* a bit for each number in `tiles` */
    UNROLLED
    for (int k = 0; k < 4; k++)
        waiting |= (uint64_t)lanes << k * LANES;
    while (waiting) {
        int32_t tile_number = vi_lane(tiles, (size_t)__builtin_ctzll(waiting));
        unsigned touching = 0;
        UNROLLED
        for (int k = 0; k < 4; k++) {
            unsigned equal = mask_bits(vi_equal(tiles[k], vi_all(tile_number)));
            touching |= equal;
            waiting &= ~((uint64_t)equal << k * LANES);
        }
        entry.lanes = (uint16_t)(touching & lanes);
        rs_add_to_bin(worker, &worker->bins[tile_number], entry);
    }
}

/* Bins some of the vector of survivors from `first`: the block's triangles from `index`. */
INLINE void bin_survivors(const rs_binning *binning, geometry_scratch *s, size_t first,
                          unsigned lanes, rs_block block, size_t index)
{
    const vi *ways = (const vi *)&s->ways[first];
    unsigned alone = mask_bits(vi_greater(vi_all(0), *ways));
    while (lanes) {
        unsigned together = lanes_before(lanes, alone);
        if (together)
            bin_together(binning->worker, ways, rs_entry_for(binning, block, index, together));
        lanes ^= together;
        if (lanes) {
            size_t lane = (size_t)take_lane(&lanes);
            bin_by_itself(binning, s, first + lane, block, index + lane);
        }
    }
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

/* A block for a vector of triangles that share no vertices; see store_flat_triangles. */
INLINE rs_block take_own_block(const rs_binning *binning)
{
    rs_block block = rs_take_block(binning, (size_t)3 * LANES, LANES);
    vi own = lane_numbers() | (lane_numbers() + LANES) << 8 | (lane_numbers() + 2 * LANES) << 16;
    if (block.vertices)
        memcpy(block.triangles, &own, sizeof own);
    return block;
}

static void bin_flat_survivors(const rs_binning *binning, geometry_scratch *s, const char *shared)
{
    fill_spare_survivors(s);
    for (size_t first = 0; first < s->survivor_count; first += LANES) {
        rs_block block = take_own_block(binning);
        if (!block.vertices)
            return;
        store_flat_triangles(binning, &s->vertices, shared, &s->corners[first], block.vertices);
        bin_survivors(binning, s, first, survivors_from(s, first), block, 0);
    }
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

static void store_and_bin(geometry_scratch *s, const rs_binning *binning)
{
    cluster_vertices *v = &s->vertices;
    rs_block block = rs_take_block(binning, (size_t)LANES * v->vector_count, s->survivor_count);
    if (!block.vertices)
        return;
    store_vertices(binning, v, s->vectors, s->vector_count, block.vertices);
    if (binning->draw.call->shading == RS_SHADING_FLAT) {
        bin_flat_survivors(binning, s, block.vertices);
        return;
    }
    for (size_t first = 0; first < s->survivor_count; first += LANES) {
        memcpy(&block.triangles[first], &s->corners[first], sizeof(vi));
        bin_survivors(binning, s, first, survivors_from(s, first), block, first);
    }
}

#endif
