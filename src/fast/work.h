/* work.h: what the fast path's two phases hand to each other.
 *
 * In the first, threads take jobs: runs of the frame's primitives. A job transforms, culls, lights
 * and clips them, and lists each triangle that is left in the bins of the tiles that it touches.
 * In the second, threads take tiles. A tile draws its bins in the order of the jobs, which is the
 * order of submission, in buffers that stay in the processor's own cache. */
#ifndef RS_FAST_WORK_H
#define RS_FAST_WORK_H

#include "fast/coarse.h"
#include "fast/pages.h"
#include "pipeline/primitive.h"

#include <stdatomic.h>

enum {
    RS_TILE_WIDTH_BITS = 6,
    RS_TILE_HEIGHT_BITS = 6,
    RS_TILE_WIDTH = 1 << RS_TILE_WIDTH_BITS,
    RS_TILE_HEIGHT = 1 << RS_TILE_HEIGHT_BITS
};

_Static_assert(RS_TILE_WIDTH == RS_TILE_BLOCKS * RS_BLOCK_SIZE, "a tile has whole blocks");

static inline bool rs_keeps_the_nearer(const rs_style *style, bool reversed_z)
{
    rs_compare compare = style->depth.compare;
    return reversed_z ? compare == RS_COMPARE_GREATER || compare == RS_COMPARE_GREATER_EQUAL
                      : compare == RS_COMPARE_LESS || compare == RS_COMPARE_LESS_EQUAL;
}

/* A stored vertex is an rs_screen_vertex, then each row of four attributes that is needed. */
enum { RS_ROW_BYTES = 4 * sizeof(float), RS_VARYING_ROWS = RS_VARYING_COUNT / 4 };
enum { RS_ROW_UV, RS_ROW_COLOR, RS_ROW_NORMAL, RS_ROW_POSITION, RS_ROW_CUSTOM };
_Static_assert(sizeof(rs_screen_vertex) == RS_ROW_BYTES, "a screen vertex is one row");
_Static_assert(RS_ATTRIBUTE_CUSTOM == 4 * RS_ROW_CUSTOM, "the rows are in the attributes' order");

typedef struct rs_layout {
    int row_count;
    int place[RS_VARYING_ROWS]; /* of each row among the stored ones; −1 if it is not stored */
    size_t vertex_bytes;
} rs_layout;

/* Where a row of extras is in a stored vertex. They follow the `row_count` rows of attributes. */
static inline size_t rs_extra_offset(const rs_layout *layout, int row)
{
    return (size_t)(1 + layout->row_count + row) * RS_ROW_BYTES;
}

rs_layout rs_layout_of(const rs_style *style);

/* Whether each stored vertex ends in one more row: the rs_dashes of its triangle. */
static inline bool rs_stores_dashes(const rs_style *style)
{
    return style->raster && style->raster->stipples && style->raster->reshapes;
}
_Static_assert(sizeof(rs_dashes) == RS_ROW_BYTES, "the dashes are one row");

/* A stored triangle is its corners: three vertex numbers, one in each of a word's low bytes. */
static inline unsigned rs_corner_of(uint32_t corners, int k) { return corners >> (8 * k) & 255; }

/* Some of a list of triangles, in a bin. Neighbours in a mesh mostly touch the same tile, so one
 * entry often stands for a whole vector of them. */
typedef struct rs_entry {
    const char *vertices;
    uint32_t draw;  /* one that has the triangles' style; their own, if it notes surfaces */
    uint16_t list;  /* words from the vertices to the list, of which a whole vector may be read */
    uint16_t lanes; /* a bit for each of the list's triangles that is meant */
} rs_entry;

static inline const uint32_t *rs_list_of(rs_entry entry)
{
    return (const uint32_t *)entry.vertices + entry.list;
}

enum { RS_CHUNK_BYTES = 256, RS_CHUNK_ENTRIES = RS_CHUNK_BYTES / sizeof(rs_entry) - 1 };

/* A chunk is aligned to its size, so a pointer just past its last entry has its low bits clear. */
typedef struct rs_chunk {
    _Alignas(16) struct rs_chunk *next;
    _Alignas(16) rs_entry entries[RS_CHUNK_ENTRIES];
} rs_chunk;
_Static_assert(sizeof(rs_chunk) == RS_CHUNK_BYTES, "the entries end with the chunk");

/* One job's triangles for one tile. All zero is empty. */
typedef struct rs_bin {
    rs_chunk *first;
    rs_entry *end;
} rs_bin;

enum { RS_MOST_JOBS = 512 };

/* The threads go through the tiles twice: for those to draw, and for the blank ones. */
typedef struct rs_next_tiles {
    _Alignas(RS_CACHE_LINE) atomic_int drawn;
    _Alignas(RS_CACHE_LINE) atomic_int blank;
} rs_next_tiles;

/* A frame while it is drawn. */
typedef struct rs_work {
    const rs_frame *frame;
    int tiles_across, tile_count, job_count, threads;
    rs_bin *bins; /* tile_count for each job */
    rs_pages *pages;
    rs_next_tiles *next_tiles;
    const rs_listed_cluster *listed; /* the only clusters to draw; NULL: all that are in view */
    size_t listed_count;
    const rs_coarse_tile *coarse; /* NULL, or depths that no fragment needs to lie behind */
} rs_work;

/* The tiles next ≤ i < end, which a thread has taken from one of those counters. */
typedef struct rs_taken_tiles {
    atomic_int *from;
    int next, end;
} rs_taken_tiles;

/* Returns tile_count or more when there are none left. Neighbours share vertices and texels, so a
 * thread takes a few at once, until the end is near. */
static inline int rs_take_tile(const rs_work *work, rs_taken_tiles *taken)
{
    enum { MOST_AT_ONCE = 4, SHARES = 16 };
    if (taken->next == taken->end) {
        int share = (work->tile_count - taken->end) / (SHARES * work->threads);
        int count = rs_max(rs_min(share, MOST_AT_ONCE), 1);
        taken->next = atomic_fetch_add_explicit(taken->from, count, memory_order_relaxed);
        taken->end = taken->next + count;
    }
    return taken->next++;
}

/* Where the next point or line for one tile goes; see parcels.h. All zero is closed. */
typedef struct rs_open_parcel {
    char *next, *end;
    rs_entry *entry;
    uint32_t given; /* items that it and the full ones just before it have room for */
    uint32_t older; /* among those that have an entry, as for rs_worker.newest_parcel */
} rs_open_parcel;

/* What a thread keeps for itself. */
typedef struct rs_worker {
    _Alignas(RS_CACHE_LINE) const rs_work *work;
    void *scratch;          /* rs_kernels.scratch_bytes */
    void *more_scratch;     /* rs_kernels.more_scratch_bytes, once a frame has needed them */
    char *room, *room_end;  /* what is left of its page; vertices take the start, chunks the end */
    rs_bin *bins;           /* of its present job */
    rs_buffer parcels;      /* an rs_open_parcel for each tile */
    uint32_t newest_parcel; /* its tile's number plus 1; 0 for none */
    uint64_t rasterized;
    bool out_of_memory;
} rs_worker;

enum { RS_STREAMED_VERTEX_BYTES = 2 * RS_ROW_BYTES }; /* a screen vertex and a colour */

/* A draw while its clusters go through the geometry stages. */
typedef struct rs_binning {
    rs_worker *worker;
    rs_active_draw draw;
    uint32_t style_draw; /* for rs_entry.draw */
    rs_layout layout;
    int required_sign;     /* rs_required_area_sign */
    bool in_parcels;       /* rs_fits_parcels */
    bool streams_vertices; /* past the cache, which they would leave before they are read */
} rs_binning;

/* The code that is compiled once for each instruction set. */
typedef struct rs_kernels {
    size_t scratch_bytes;
    size_t more_scratch_bytes; /* for multisampling and the maps of surfaces */
    void (*bin_cluster)(const rs_binning *binning, const rs_cluster *cluster);
    void (*finish_job)(void); /* lets other threads see all that it stored */
    void (*draw_tiles)(rs_worker *worker);
    void (*draw_occluders)(rs_worker *worker, rs_coarse_tile *tiles);
} rs_kernels;

extern const rs_kernels rs_kernels_sse2, rs_kernels_avx2, rs_kernels_avx512, rs_kernels_neon,
    rs_kernels_simd128;

/* The primitives first ≤ i < end of a cluster, counted from its start, that are in a mesh's range.
 */
typedef struct rs_wanted {
    int first, end;
} rs_wanted;

static inline rs_wanted rs_wanted_of(const rs_mesh_data *mesh, const rs_cluster *cluster)
{
    int first = (int)mesh->skipped - (int)cluster->first_primitive;
    return (rs_wanted){rs_max(first, 0),
                       rs_min(first + (int)mesh->primitive_count, cluster->primitive_count)};
}

/* The first of a draw's clusters that starts at or after one of the frame's primitives. A range of
 * a mesh may begin inside a cluster, which is then taken to start there. */
const rs_cluster *rs_cluster_from(const rs_draw_call *call, uint64_t primitive);

/* The first phase, for one job (jobs.c). */
void rs_run_job(const rs_kernels *kernels, rs_worker *worker, int job);

#endif
