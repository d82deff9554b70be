/* parcels.h: what points and lines share in the first phase. The tiles of a cluster's survivors are
 * found a vector at a time, and then they are copied there one by one. */
#ifndef RS_FAST_KERNELS_PARCELS_H
#define RS_FAST_KERNELS_PARCELS_H

#include "fast/kernels/triangles.h"
#include "fast/parcels.h"

/* The vertices of the next cluster, in as many pieces as this one has vectors of survivors. */
typedef struct lookahead {
    size_t count;
    struct {
        const char *start;
        size_t piece_bytes;
    } arrays[RS_ARRAY_COUNT];
} lookahead;

static void look_ahead(const rs_mesh_data *mesh, const rs_cluster *next, size_t survivors,
                       lookahead *out)
{
    size_t pieces = (survivors + LANES - 1) / LANES;
    size_t piece_floats = (next->vertex_count + pieces - 1) / pieces;
    out->count = 0;
    for (rs_array array = 0; array < RS_ARRAY_COUNT; array++) {
        if (!mesh->arrays[array])
            continue;
        const float *start = next->arrays ? rs_cluster_array(mesh, next, array)
                                          : rs_mesh_values(mesh, array, next->first_source);
        out->arrays[out->count].start = (const char *)start;
        out->arrays[out->count++].piece_bytes =
            piece_floats * rs_array_width(array) * sizeof(float);
    }
}

INLINE void fetch_ahead(const lookahead *ahead, size_t number)
{
    for (size_t i = 0; i < ahead->count; i++)
        prefetch_bytes(ahead->arrays[i].start + number * ahead->arrays[i].piece_bytes,
                       ahead->arrays[i].piece_bytes);
}

/* A cluster's points or lines that have survived so far. */
typedef struct packing {
    const rs_binning *binning;
    geometry_scratch *geometry;
    rs_block block; /* has the survivors, and their stored vertices */
    lookahead ahead;
} packing;

/* The k-th vertices of the vector of survivors from `first`. */
INLINE void find_vertices(rs_block block, size_t first, int k, size_t vertex_bytes,
                          const char *out[LANES])
{
    UNROLLED
    for (size_t i = 0; i < LANES; i++)
        out[i] = rs_stored_corner(block, first + i, k, vertex_bytes);
}

/* Gives that vector's survivors the ways of their boxes, but for those that cross a plane. Returns
 * the others. */
INLINE unsigned address_survivors(const packing *p, size_t first, boxes box)
{
    vi *ways = (vi *)&p->geometry->ways[first];
    vmask clipped = vi_equal(*ways, vi_all(WAY_CLIPPED));
    vi way = ways_of(box, p->binning->worker->work->tiles_across);
    way = vi_select(vi_greater(vi_all(WAY_ALSO_RIGHT + WAY_ALSO_BELOW), way), way,
                    vi_all(WAY_LARGE)); /* four tiles are too rare for a loop of their own */
    *ways = vi_select(clipped, *ways, vi_select(has_pixels(box), way, vi_all(WAY_UNSEEN)));
    fetch_ahead(&p->ahead, first / LANES);
    return survivors_from(p->geometry, first) & ~mask_bits(clipped);
}

/* A speck, or the two vertices of a line. */
typedef struct parcel_item {
    const void *pieces[2];
    size_t piece_count, piece_bytes;
    size_t most_in_parcel;
} parcel_item;

/* An item of whole cache lines goes past the cache, so that they are not read first. */
INLINE bool is_streamed(size_t bytes) { return bytes % RS_CACHE_LINE == 0; }

INLINE void add_to_parcel(const rs_binning *binning, rs_open_parcel *parcel, parcel_item added)
{
    size_t bytes = added.piece_count * added.piece_bytes;
    row *room = (row *)rs_add_to_parcel(binning, parcel, bytes, added.most_in_parcel);
    if (!room)
        return;
    bool streams = is_streamed(bytes);
    if (!streams)
        __builtin_prefetch((char *)room + RS_CACHE_LINE, 1);
    for (size_t k = 0; k < added.piece_count; k++) {
        const row *from = added.pieces[k];
        for (size_t i = 0; i < added.piece_bytes / sizeof(row); i++, room++) {
            if (streams)
                store_row_streaming(room, from[i]);
            else
                *room = from[i];
        }
    }
}

/* Sends a survivor on its way. If that is WAY_LARGE, it returns false and leaves it to the caller.
 */
INLINE bool send_survivor(const packing *p, rs_open_parcel *parcels, size_t survivor,
                          parcel_item sent)
{
    enum { TILE_NUMBER = WAY_ALSO_RIGHT - 1 };
    int32_t way = p->geometry->ways[survivor];
    if (way < 0) {
        if (way == WAY_CLIPPED)
            bin_by_itself(p->binning, p->geometry, survivor, p->block, survivor);
        return way != WAY_LARGE;
    }
    rs_open_parcel *parcel = &parcels[way & TILE_NUMBER];
    add_to_parcel(p->binning, parcel, sent);
    if (way > TILE_NUMBER)
        add_to_parcel(p->binning,
                      parcel + (way & WAY_ALSO_RIGHT ? 1 : p->binning->worker->work->tiles_across),
                      sent);
    return true;
}

#endif
