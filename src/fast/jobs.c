/* jobs.c: finds the clusters of a job, and passes on those that can be seen.
 *
 * The frame's primitives are numbered across all its draws, and each job has an equal share of the
 * numbers. A cluster belongs to the job that has its first primitive. If the clusters have
 * been listed (hidden.h), the jobs share out the list instead. */
#include "fast/bounds.h"
#include "fast/parcels.h"

rs_layout rs_layout_of(const rs_style *style)
{
    bool in_view_space = style->lit_per_pixel || style->shader;
    bool smooth = style->surface == RS_SURFACE_SMOOTH;
    bool stored[RS_VARYING_ROWS] = {[RS_ROW_COLOR] = style->varying_channels > 0,
                                    [RS_ROW_UV] = style->texture || style->fogged || style->shader,
                                    [RS_ROW_NORMAL] = in_view_space || smooth,
                                    [RS_ROW_POSITION] = in_view_space || style->surface,
                                    [RS_ROW_CUSTOM] =
                                        style->shader && style->shader->binding.vertex};
    rs_layout layout = {0};
    for (int i = 0; i < RS_VARYING_ROWS; i++)
        layout.place[i] = stored[i] ? layout.row_count++ : -1;
    layout.vertex_bytes =
        rs_extra_offset(&layout, style->effects ? style->effects->plan.row_count : 0);
    layout.vertex_bytes += rs_stores_dashes(style) ? RS_ROW_BYTES : 0;
    return layout;
}

/* The last draw that starts at or before a primitive. */
static size_t draw_at(const rs_frame *frame, uint64_t primitive)
{
    size_t low = 0;
    for (size_t high = frame->draw_count; high - low > 1;) {
        size_t middle = low + (high - low) / 2;
        if (frame->draws[middle].first_primitive <= primitive)
            low = middle;
        else
            high = middle;
    }
    return low;
}

const rs_cluster *rs_cluster_from(const rs_draw_call *call, uint64_t primitive)
{
    const rs_mesh_data *mesh = call->mesh;
    uint64_t in_draw = primitive > call->first_primitive ? primitive - call->first_primitive : 0;
    if (in_draw > mesh->primitive_count)
        in_draw = mesh->primitive_count;
    size_t low = 0;
    for (size_t high = mesh->clusters->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        const rs_cluster *cluster = &mesh->clusters->items[middle];
        if (in_draw ? cluster->first_primitive < mesh->skipped + in_draw
                    : cluster->first_primitive + cluster->primitive_count <= mesh->skipped)
            low = middle + 1;
        else
            high = middle;
    }
    return &mesh->clusters->items[low];
}

static bool reshapes(const rs_style *style) { return style->raster && style->raster->reshapes; }

/* Flat shading would read them again at once. */
static bool streams_vertices(const rs_draw_call *call, const rs_layout *layout)
{
    enum { LARGE_CACHE_BYTES = 32 << 20 };
    return call->mesh->topology == RS_TRIANGLES && call->shading != RS_SHADING_FLAT &&
           !call->effects && layout->vertex_bytes == RS_STREAMED_VERTEX_BYTES &&
           layout->place[RS_ROW_COLOR] == 0 &&
           call->mesh->vertex_count > LARGE_CACHE_BYTES / RS_STREAMED_VERTEX_BYTES;
}

/* Makes a draw the one that is being binned. */
static void open_draw(rs_binning *binning, size_t d)
{
    const rs_frame *frame = binning->worker->work->frame;
    const rs_draw_call *before = binning->draw.call;
    const rs_draw_call *call = &frame->draws[d];
    const rs_style *style = call->style;
    bool shares_style = before && style == before->style;
    if (!shares_style)
        binning->layout = rs_layout_of(style);
    bool in_parcels = rs_fits_parcels(frame, call);
    if (!shares_style || style->surface || in_parcels != binning->in_parcels ||
        call->mesh->topology != before->mesh->topology || call->line_width != before->line_width) {
        rs_close_parcels(binning->worker);
        binning->style_draw = (uint32_t)d;
    }
    rs_activate_draw(frame, call, &binning->draw);
    binning->in_parcels = in_parcels;
    binning->streams_vertices = streams_vertices(call, &binning->layout);
    binning->required_sign = reshapes(style) ? 0 : rs_required_area_sign(call);
}

static void bin_cluster(const rs_kernels *kernels, const rs_binning *binning,
                        const rs_cluster *cluster)
{
    if (!binning->worker->out_of_memory)
        (reshapes(binning->draw.call->style) ? rs_bin_plainly : kernels->bin_cluster)(binning,
                                                                                      cluster);
}

static void bin_primitives(const rs_kernels *kernels, rs_binning *binning, uint64_t first,
                           uint64_t end)
{
    const rs_frame *frame = binning->worker->work->frame;
    for (size_t d = draw_at(frame, first); d < frame->draw_count; d++) {
        const rs_draw_call *call = &frame->draws[d];
        if (call->first_primitive >= end)
            break;
        open_draw(binning, d);
        bool has_bounds = rs_stays_in_bounds(call);
        const rs_cluster *last = rs_cluster_from(call, end);
        for (const rs_cluster *cluster = rs_cluster_from(call, first); cluster < last; cluster++)
            if (!has_bounds || !rs_is_out_of_view(&binning->draw.clip_from_object, cluster))
                bin_cluster(kernels, binning, cluster);
    }
}

static void bin_listed(const rs_kernels *kernels, rs_binning *binning, uint64_t first, uint64_t end)
{
    const rs_listed_cluster *listed = binning->worker->work->listed;
    for (uint64_t i = first; i < end; i++) {
        if (i == first || listed[i].draw != listed[i - 1].draw)
            open_draw(binning, listed[i].draw);
        bin_cluster(kernels, binning, listed[i].cluster);
    }
}

void rs_run_job(const rs_kernels *kernels, rs_worker *worker, int job)
{
    const rs_work *work = worker->work;
    worker->bins = &work->bins[(size_t)job * work->tile_count];
    memset(worker->bins, 0, work->tile_count * sizeof(rs_bin));
    rs_binning binning = {.worker = worker};
    uint64_t count = work->listed ? work->listed_count : work->frame->primitive_count;
    (work->listed ? bin_listed : bin_primitives)(kernels, &binning, count * job / work->job_count,
                                                 count * (job + 1) / work->job_count);
    rs_close_parcels(worker);
    kernels->finish_job();
}
