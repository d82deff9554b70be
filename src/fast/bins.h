/* bins.h: storing vertices, and listing triangles for the tiles that they touch.
 * When memory runs out these set worker->out_of_memory, and the frame is given up. */
#ifndef RS_FAST_BINS_H
#define RS_FAST_BINS_H

#include "fast/work.h"

/* Room for vertices that lasts until the frame ends; may be NULL. */
char *rs_store_vertices(rs_worker *worker, size_t bytes);

/* Gives a full or empty bin another chunk. */
bool rs_extend_bin(rs_worker *worker, rs_bin *bin);

static inline void rs_add_to_bin(rs_worker *worker, rs_bin *bin, rs_entry entry)
{
    if ((uintptr_t)bin->end % RS_CHUNK_BYTES != 0 || rs_extend_bin(worker, bin))
        *bin->end++ = entry;
}

/* Bins a triangle of stored vertices, unless it has no area, has turned over, or has no samples. */
void rs_bin_triangle(const rs_binning *binning, const char *vertices, uint32_t corners);

/* Widens a line or a point that needs no clipping, and bins its two triangles. */
void rs_bin_widened(const rs_binning *binning, const char *vertices, uint32_t corners);

/* Takes a primitive that vectors cannot settle through the plain path's clipper and the stages
 * after it. Its positions and user plane distances are set; its other attributes are stored. */
void rs_bin_clipped(const rs_binning *binning, rs_primitive *p, const char *vertices,
                    uint32_t corners);

#endif
