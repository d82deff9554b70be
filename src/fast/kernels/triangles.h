/* triangles.h: lists a cluster's survivors in the bins, as triangles. */
#ifndef RS_FAST_KERNELS_TRIANGLES_H
#define RS_FAST_KERNELS_TRIANGLES_H

#include "fast/bins.h"
#include "fast/kernels/attributes.h"
#include "fast/kernels/setup.h"
#include "fast/kernels/survivors.h"
#include "pipeline/vertex_effects.h"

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

/* The survivor is the block's primitive of that index. */
static void bin_by_itself(const rs_binning *binning, geometry_scratch *s, size_t survivor,
                          rs_block block, size_t index)
{
    if (s->ways[survivor] == WAY_CLIPPED) {
        prepare_for_clipping(&binning->draw, &s->vertices, s->corners[survivor], &s->primitive);
        rs_bin_clipped(binning, &s->primitive, block, index);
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

/* Bins the vector of a block's triangles from `first`, of `count` in all, by their corners alone.
 */
INLINE void sort_and_bin(const rs_binning *binning, rs_block block, size_t first, size_t count)
{
    placed_vertex v[3];
    for (int k = 0; k < 3; k++) {
        const char *corners[LANES];
        for (size_t i = 0; i < LANES; i++)
            corners[i] = rs_stored_corner(block, first + i < count ? first + i : first, k,
                                          binning->layout.vertex_bytes);
        point at = load_screen_vertices(corners).at;
        v[k] = (placed_vertex){.x = at.x, .y = at.y};
    }
    vi ways = vi_all(0);
    unsigned lanes = first_lanes((int)(count - first)) &
                     mask_bits(sort_triangles(sorting_of(binning), v, &ways));
    unsigned alone = mask_bits(vi_greater(vi_all(0), ways));
    while (lanes) {
        unsigned together = lanes_before(lanes, alone);
        if (together)
            bin_together(binning->worker, &ways, rs_entry_for(binning, block, first, together));
        lanes ^= together;
        if (lanes)
            rs_bin_triangle(binning, block, first + (size_t)take_lane(&lanes));
    }
}

/* Makes two triangles of each of some of a block's lines or points, from `index`, and bins them. */
static void bin_widened(const rs_binning *binning, rs_block block, size_t index, unsigned lanes)
{
    size_t count = (size_t)__builtin_popcount(lanes);
    rs_block quads = rs_take_block(binning, 4 * count, 2 * count);
    if (!quads.vertices)
        return;
    for (size_t quad = 0; quad < count; quad++)
        rs_store_widened(binning, block, index + (size_t)take_lane(&lanes), quads, quad);
    for (size_t first = 0; first < 2 * count; first += LANES)
        sort_and_bin(binning, quads, first, 2 * count);
}

/* Bins some of the vector of survivors from `first`: the block's primitives from `index`. */
INLINE void bin_survivors(const rs_binning *binning, geometry_scratch *s, size_t first,
                          unsigned lanes, rs_block block, size_t index)
{
    const vi *ways = (const vi *)&s->ways[first];
    bool widens = binning->draw.call->mesh->topology != RS_TRIANGLES;
    unsigned alone = mask_bits(vi_greater(vi_all(0), *ways));
    while (lanes) {
        unsigned together = lanes_before(lanes, alone);
        if (together && widens)
            bin_widened(binning, block, index, together);
        else if (together)
            bin_together(binning->worker, ways, rs_entry_for(binning, block, index, together));
        lanes ^= together;
        if (lanes) {
            size_t lane = (size_t)take_lane(&lanes);
            bin_by_itself(binning, s, first + lane, block, index + lane);
        }
    }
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
