/* kernels.h: the whole of the vector code. Include it after one of the headers in fast/simd, with
 * KERNELS defined as the name of the table to export. */
#ifndef RS_FAST_KERNELS_KERNELS_H
#define RS_FAST_KERNELS_KERNELS_H

#include "fast/kernels/line_parcels.h"
#include "fast/kernels/occluders.h"
#include "fast/kernels/points.h"
#include "fast/kernels/triangle_effects.h"

typedef struct scratch {
    geometry_scratch geometry;
    tile_scratch tile;
    gathered_light light; /* for vertices with effects */
    _Alignas(RS_CACHE_LINE)
        row stored[RS_CLUSTER_VERTICES * (1 + MOST_SPECK_ROWS)]; /* on their way to parcels */
} scratch;

static void bin_in_parcels(scratch *s, const rs_binning *binning, const rs_cluster *cluster,
                           const rs_cluster *next)
{
    geometry_scratch *g = &s->geometry;
    rs_block block = {(char *)s->stored, g->corners};
    packing p = {binning, g, block, {0}};
    look_ahead(binning->draw.call->mesh, next, g->survivor_count, &p.ahead);
    fill_spare_survivors(g);
    if (binning->draw.call->effects)
        store_side(&(cluster_side){binning, cluster, &g->vertices, &s->light, 0}, g->vectors,
                   (size_t)g->vector_count, block.vertices);
    else
        store_vertices(binning, &g->vertices, g->vectors, g->vector_count, block.vertices);
    if (binning->draw.call->mesh->topology == RS_POINTS)
        bin_points(&p, &s->tile.batch);
    else
        bin_lines(&p);
}

static void bin_cluster_kernel(const rs_binning *binning, const rs_cluster *given)
{
    scratch *s = binning->worker->scratch;
    rs_cluster cluster = *given;
    if (!cluster.arrays)
        unpack_window(binning->draw.call->mesh, &cluster, &s->geometry.vertices);
    if (!sift_cluster(&s->geometry, binning, &cluster, given + 1))
        return;
    if (binning->in_parcels)
        bin_in_parcels(s, binning, &cluster, given + 1);
    else if (binning->draw.call->effects)
        bin_with_effects(&s->geometry, &s->light, binning, &cluster);
    else
        store_and_bin(&s->geometry, binning);
}

static void finish_job_kernel(void) { finish_streaming(); }

static void draw_tiles_kernel(rs_worker *worker)
{
    scratch *s = worker->scratch;
    draw_tiles(&s->tile, worker->more_scratch, worker->work);
}

static void draw_occluders_kernel(rs_worker *worker, rs_coarse_tile *tiles)
{
    scratch *s = worker->scratch;
    const rs_work *work = worker->work;
    find_least_bounds(s->tile.painted.least_bounds);
    rs_taken_tiles taken = {.from = &work->next_tiles->drawn};
    for (int number; (number = rs_take_tile(work, &taken)) < work->tile_count;)
        draw_occluders(&s->tile, work, number, &tiles[number]);
}

const rs_kernels KERNELS = {sizeof(scratch),   sizeof(more_scratch), bin_cluster_kernel,
                            finish_job_kernel, draw_tiles_kernel,    draw_occluders_kernel};

#endif
