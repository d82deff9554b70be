/* bins.h: storing vertices, and listing triangles for the tiles that they touch.
 * When memory runs out these set worker->out_of_memory, and the frame is given up. */
#ifndef RS_FAST_BINS_H
#define RS_FAST_BINS_H

#include "fast/work.h"

/* Room that lasts until the frame ends, or NULL. */
char *rs_take_room(rs_worker *worker, size_t bytes);

/* Room for vertices, and after them a list of triangles. */
typedef struct rs_block {
    char *vertices; /* NULL if there is no memory */
    uint32_t *triangles;
} rs_block;

rs_block rs_take_block(const rs_binning *binning, size_t vertex_count, size_t triangle_count);

/* The k-th vertex of one of a block's primitives. */
static inline char *rs_stored_corner(rs_block block, size_t index, int k, size_t vertex_bytes)
{
    return block.vertices + rs_corner_of(block.triangles[index], k) * vertex_bytes;
}

/* The entry for some of a block's triangles, counted from its `first`. */
static inline rs_entry rs_entry_for(const rs_binning *binning, rs_block block, size_t first,
                                    unsigned lanes)
{
    size_t list = (size_t)(&block.triangles[first] - (uint32_t *)block.vertices);
    return (rs_entry){block.vertices, binning->style_draw, (uint16_t)list, (uint16_t)lanes};
}

/* The number of the tile that has a pixel. */
static inline int rs_tile_at(const rs_worker *worker, int x, int y)
{
    return y / RS_TILE_HEIGHT * worker->work->tiles_across + x / RS_TILE_WIDTH;
}

/* Gives a full or empty bin another chunk. */
bool rs_extend_bin(rs_worker *worker, rs_bin *bin);

static inline void rs_add_to_bin(rs_worker *worker, rs_bin *bin, rs_entry entry)
{
    if ((uintptr_t)bin->end % RS_CHUNK_BYTES != 0 || rs_extend_bin(worker, bin))
        *bin->end++ = entry;
}

/* Bins one of a block's triangles, unless it has no area, has turned over, or has no samples. */
void rs_bin_triangle(const rs_binning *binning, rs_block block, size_t index);

/* Widens a block's line or point that needs no clipping. It becomes the four vertices and the two
 * triangles of that number in `quads`. */
void rs_store_widened(const rs_binning *binning, rs_block block, size_t index, rs_block quads,
                      size_t number);

/* Takes a primitive that vectors cannot settle through the plain path's clipper and the stages
 * after it. Its positions and user plane distances are set; its other attributes are stored. */
void rs_bin_clipped(const rs_binning *binning, rs_primitive *p, rs_block block, size_t index);

/* Takes a whole cluster through the plain path's geometry stages, for a draw that reshapes it. */
void rs_bin_plainly(const rs_binning *binning, const rs_cluster *cluster);

#endif
