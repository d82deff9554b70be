/* bins.c: binning, one triangle at a time: the large, the doubtful and the clipped. */
#include "fast/bins.h"

#include "fast/parcels.h"
#include "pipeline/scan.h"
#include "pipeline/vertex_effects.h"

static bool make_room(rs_worker *worker, size_t bytes)
{
    if (worker->room && (size_t)(worker->room_end - worker->room) >= bytes)
        return true;
    char *page = worker->out_of_memory ? NULL : rs_pages_take(worker->work->pages);
    if (!page) {
        worker->out_of_memory = true;
        return false;
    }
    worker->room = page;
    worker->room_end = page + RS_PAGE_BYTES - (uintptr_t)(page + RS_PAGE_BYTES) % RS_CHUNK_BYTES;
    return true;
}

char *rs_take_room(rs_worker *worker, size_t bytes)
{
    bytes = rs_round_up(bytes, RS_CACHE_LINE);
    if (!make_room(worker, bytes))
        return NULL;
    worker->room += bytes;
    return worker->room - bytes;
}

rs_block rs_take_block(const rs_binning *binning, size_t vertex_count, size_t triangle_count)
{
    enum { CLAIMED_BYTES = 1024 };
    size_t vertex_bytes = vertex_count * binning->layout.vertex_bytes;
    char *start = rs_take_room(binning->worker,
                               vertex_bytes + (triangle_count + RS_MOST_LANES) * sizeof(uint32_t));
    if (start && !binning->streams_vertices) /* the kernels ask for as much more as they use */
        rs_claim_lines(start, vertex_bytes < CLAIMED_BYTES ? vertex_bytes : CLAIMED_BYTES);
    return (rs_block){start, start ? (uint32_t *)(start + vertex_bytes) : NULL};
}

bool rs_extend_bin(rs_worker *worker, rs_bin *bin)
{
    if (!make_room(worker, RS_CHUNK_BYTES))
        return false;
    worker->room_end -= RS_CHUNK_BYTES;
    rs_chunk *chunk = (rs_chunk *)worker->room_end;
    if (worker->room_end - worker->room >= RS_CHUNK_BYTES)
        rs_claim_lines(worker->room_end - RS_CHUNK_BYTES, RS_CHUNK_BYTES); /* the next chunk */
    chunk->next = NULL;
    if (bin->first)
        ((rs_chunk *)bin->end - 1)->next = chunk;
    else
        bin->first = chunk;
    bin->end = chunk->entries;
    return true;
}

static rs_screen_vertex *vertex_of(const rs_binning *binning, rs_block block, size_t number)
{
    return (void *)(block.vertices + number * binning->layout.vertex_bytes);
}

static rs_screen_vertex *corner_of(const rs_binning *binning, rs_block block, size_t index, int k)
{
    return (void *)rs_stored_corner(block, index, k, binning->layout.vertex_bytes);
}

/* The columns that a triangle can reach in some of its rows. It is convex, so it is widest in the
 * first of them, in the last, or at a vertex between. */
static rs_span columns_between(const rs_subpixel at[3], int first_row, int last_row)
{
    rs_span first = rs_scan_row(at, first_row);
    rs_span last = rs_scan_row(at, last_row);
    rs_span columns = {rs_min(first.x0, last.x0), rs_max(first.x1, last.x1)};
    for (int k = 0; k < 3; k++) {
        int row = rs_first_sample(at[k].y);
        int column = rs_first_sample(at[k].x);
        if (row > first_row && row <= last_row)
            columns = (rs_span){rs_min(columns.x0, column), rs_max(columns.x1, column)};
    }
    return columns;
}

/* The same for samples, which lie anywhere in those rows: where the edges enter and leave them. */
static rs_span columns_of_samples(const rs_subpixel at[3], int first_row, int last_row)
{
    rs_span columns = {INT32_MAX, 0};
    for (int k = 0; k < 3; k++) {
        rs_subpixel a = at[k];
        rs_subpixel b = at[(k + 1) % 3];
        int heights[2] = {rs_max(rs_min(a.y, b.y), first_row * RS_SUBPIXELS),
                          rs_min(rs_max(a.y, b.y), (last_row + 1) * RS_SUBPIXELS)};
        for (int i = 0; i < 2 && heights[0] < heights[1]; i++) {
            int64_t x = a.x + (int64_t)(heights[i] - a.y) * (b.x - a.x) / (b.y - a.y);
            int column = (int)(x >> RS_SUBPIXEL_BITS);
            columns = (rs_span){rs_min(columns.x0, column), rs_max(columns.x1, column + 1)};
        }
    }
    return columns;
}

void rs_bin_triangle(const rs_binning *binning, rs_block block, size_t index)
{
    rs_subpixel at[3];
    for (int k = 0; k < 3; k++)
        at[k] = corner_of(binning, block, index, k)->at;
    int64_t area = rs_doubled_area(at);
    rs_box box = rs_box_to_draw(&binning->draw, at);
    if (area == 0 || area * binning->required_sign < 0 || rs_box_is_empty(box))
        return;

    rs_worker *worker = binning->worker;
    worker->rasterized++;
    rs_entry entry = rs_entry_for(binning, block, index, 1);
    for (int y = box.y0 & -RS_TILE_HEIGHT; y < box.y1; y += RS_TILE_HEIGHT) {
        rs_span columns = {box.x0, box.x1};
        if (box.x1 - box.x0 > RS_TILE_WIDTH) {
            int first = rs_max(y, box.y0);
            int last = rs_min(y + RS_TILE_HEIGHT, box.y1) - 1;
            columns = binning->draw.call->style->multisampling.reach
                          ? columns_of_samples(at, first, last)
                          : columns_between(at, first, last);
            columns = (rs_span){rs_max(columns.x0, box.x0), rs_min(columns.x1, box.x1)};
        }
        for (int x = columns.x0 & -RS_TILE_WIDTH; x < columns.x1; x += RS_TILE_WIDTH) {
            if (binning->in_parcels)
                rs_close_parcel(rs_parcel_at(worker, x, y));
            rs_add_to_bin(worker, &worker->bins[rs_tile_at(worker, x, y)], entry);
        }
    }
}

static rs_vec4 *extras_of(const rs_binning *binning, rs_screen_vertex *vertex)
{
    return (void *)((char *)vertex + rs_extra_offset(&binning->layout, 0));
}

static uint32_t corners_of(unsigned a, unsigned b, unsigned c) { return a | b << 8 | c << 16; }

void rs_store_widened(const rs_binning *binning, rs_block block, size_t index, rs_block quads,
                      size_t number)
{
    const rs_draw_call *call = binning->draw.call;
    const rs_screen_vertex *ends[2] = {corner_of(binning, block, index, 0),
                                       corner_of(binning, block, index, call->mesh->corners - 1)};
    rs_subpixel at[4];
    rs_widen(call->style, call->line_width, call->mesh->corners == 1, ends[0]->at, ends[1]->at, at);

    unsigned first = 4 * (unsigned)number;
    size_t rows = binning->layout.vertex_bytes / RS_ROW_BYTES;
    for (unsigned k = 0; k < 4; k++) {
        const rs_screen_vertex *end = ends[k / 2];
        rs_screen_vertex *corner = vertex_of(binning, quads, first + k);
        *corner = (rs_screen_vertex){at[k], end->depth, end->inverse_w};
        for (size_t r = 1; r < rows; r++)
            memcpy(corner + r, end + r, RS_ROW_BYTES);
        if (call->style->effects && call->mesh->corners == 1)
            rs_set_sprite_corner(call->style->effects, (int)k, extras_of(binning, corner));
    }
    for (unsigned i = 0; i < 2; i++)
        quads.triangles[2 * number + i] = corners_of(first, first + i + 1, first + i + 2);
}

/* Stores and bins the triangles that the plain path has made of a primitive. */
static void bin_finished(const rs_binning *binning, const rs_primitive *p)
{
    const rs_layout *layout = &binning->layout;
    const rs_style *style = binning->draw.call->style;
    if (p->triangle_count == 0)
        return;

    rs_block fan = rs_take_block(binning, p->corner_count, p->triangle_count);
    if (!fan.vertices)
        return;
    for (int k = 0; k < p->corner_count; k++) {
        rs_screen_vertex *corner = vertex_of(binning, fan, k);
        *corner = p->corners[k].screen;
        const float *attributes = p->clipped[p->corners[k].source].attributes;
        for (size_t r = 0; r < RS_VARYING_ROWS; r++)
            if (layout->place[r] >= 0)
                memcpy(corner + 1 + layout->place[r], &attributes[4 * r], RS_ROW_BYTES);
        if (style->effects)
            rs_corner_extras(style->effects, p, k, extras_of(binning, corner));
        if (rs_stores_dashes(style))
            memcpy((char *)corner + layout->vertex_bytes - RS_ROW_BYTES, &p->corners[k].dashes,
                   RS_ROW_BYTES);
    }
    for (int i = 0; i < p->triangle_count; i++) {
        fan.triangles[i] = corners_of(p->triangles[i][0], p->triangles[i][1], p->triangles[i][2]);
        rs_bin_triangle(binning, fan, i);
    }
}

void rs_bin_clipped(const rs_binning *binning, rs_primitive *p, rs_block block, size_t index)
{
    const rs_layout *layout = &binning->layout;
    const rs_effects *effects = binning->draw.call->style->effects;
    for (int k = 0; k < p->vertex_count; k++) {
        const rs_screen_vertex *rows = corner_of(binning, block, index, k) + 1;
        for (size_t r = 0; r < RS_VARYING_ROWS; r++)
            if (layout->place[r] >= 0)
                memcpy(&p->vertices[k].attributes[4 * r], rows + layout->place[r], RS_ROW_BYTES);
    }
    for (int k = 0; k < p->vertex_count && effects; k++)
        memcpy(p->extras[k].rows, extras_of(binning, corner_of(binning, block, index, k)),
               (size_t)effects->plan.row_count * RS_ROW_BYTES);
    rs_mark_vertices(p);
    rs_finish_primitive(&binning->draw, p);
    bin_finished(binning, p);
}

void rs_bin_plainly(const rs_binning *binning, const rs_cluster *cluster)
{
    const rs_mesh_data *mesh = binning->draw.call->mesh;
    rs_wanted wanted = rs_wanted_of(mesh, cluster);
    for (int i = wanted.first; i < wanted.end; i++) {
        rs_primitive p;
        rs_process_primitive(&binning->draw, cluster->first_primitive + i - mesh->skipped, &p);
        bin_finished(binning, &p);
    }
}
