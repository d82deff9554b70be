/* parcels.c: opens parcels, and finds the tiles of a point or a line that touches several. */
#include "fast/parcels.h"

#include "pipeline/scan.h"

#include <stdlib.h>

/* Nothing changes across a point, and along a line the level of detail is not worked out. */
static bool has_simple_textures(const rs_style *style, bool is_line)
{
    if (is_line && style->texture && style->filter == RS_FILTER_TRILINEAR)
        return false;
    for (int i = 0; style->effects && i < style->effects->unit_count; i++) {
        const rs_unit_call *unit = &style->effects->units[i];
        if (unit->sprite || unit->projective || unit->sampling.texture->shape != RS_TEXTURE_2D ||
            (is_line && rs_needs_detail(&unit->sampling)))
            return false;
    }
    return true;
}

bool rs_fits_parcels(const rs_frame *frame, const rs_draw_call *call)
{
    const rs_style *style = call->style;
    rs_topology topology = call->mesh->topology;
    bool has_width = call->line_width * RS_HALF_PIXEL >= 1;
    if (topology == RS_TRIANGLES || !has_width || style->shader || style->raster ||
        style->surface || !has_simple_textures(style, topology == RS_LINES))
        return false;
    if (topology == RS_POINTS)
        return !style->multisampling.alpha_to_coverage && !style->multisampling.alpha_to_one;
    /* In sub-pixels, a line's length times its width and two pixels has to fit an integer. */
    rs_rect viewport = style->view->viewport;
    float longest = (float)rs_max(viewport.width, abs(viewport.height));
    return frame->samples == 1 && call->line_width <= RS_WIDEST_PARCELLED_LINE &&
           longest * (call->line_width + 2) < 32000 &&
           !(call->effects && call->effects->flat_color);
}

void rs_close_parcels(rs_worker *worker)
{
    while (worker->newest_parcel) {
        rs_open_parcel *parcel =
            (rs_open_parcel *)worker->parcels.items + worker->newest_parcel - 1;
        worker->newest_parcel = parcel->older;
        rs_close_parcel(parcel);
        parcel->entry = NULL;
    }
}

/* Room that stays empty is lost. So a bin starts with its share of the draw, and grows by half. */
static uint32_t next_size(const rs_binning *binning, const rs_open_parcel *parcel, size_t most)
{
    const rs_work *work = binning->worker->work;
    uint32_t bins = (uint32_t)(work->job_count * work->tile_count);
    size_t wanted =
        parcel->entry ? parcel->given / 2 : binning->draw.call->mesh->primitive_count / bins;
    return (uint32_t)(wanted < most ? rs_round_up(wanted + 1, RS_MOST_LANES) : most);
}

bool rs_renew_parcel(const rs_binning *binning, rs_open_parcel *parcel, size_t item_bytes,
                     size_t most_items)
{
    rs_worker *worker = binning->worker;
    uint32_t tile = (uint32_t)(parcel - (rs_open_parcel *)worker->parcels.items);
    rs_bin *bin = &worker->bins[tile];
    uint32_t size = next_size(binning, parcel, most_items);
    size_t bytes = size * item_bytes;
    char *items = rs_take_room(worker, bytes);
    if (items)
        rs_add_to_bin(worker, bin,
                      (rs_entry){items, binning->style_draw, (uint16_t)(bytes / RS_ROW_BYTES), 0});
    if (!items || worker->out_of_memory)
        return false;
    if (item_bytes < RS_CACHE_LINE) /* the next parcel is likely to be of the same kind */
        rs_claim_lines(worker->room, RS_CACHE_LINE);
    if (!parcel->entry) {
        parcel->older = worker->newest_parcel;
        worker->newest_parcel = tile + 1;
    }
    *parcel =
        (rs_open_parcel){items, items + bytes, bin->end - 1, parcel->given + size, parcel->older};
    return true;
}

void rs_parcel_point(const rs_binning *binning, const void *point, rs_box box)
{
    for (int y = box.y0 & -RS_TILE_HEIGHT; y < box.y1; y += RS_TILE_HEIGHT) {
        for (int x = box.x0 & -RS_TILE_WIDTH; x < box.x1; x += RS_TILE_WIDTH) {
            char *room = rs_add_to_parcel(binning, rs_parcel_at(binning->worker, x, y),
                                          RS_ROW_BYTES, RS_PARCEL_SPECKS);
            if (room)
                memcpy(room, point, RS_ROW_BYTES);
        }
    }
}

enum { MARGIN = RS_WIDEST_PARCELLED_LINE / 2 + 1 }; /* pixels, around a line */

/* The columns that a line can reach in the row of tiles that starts at y. */
static rs_span columns_near(rs_subpixel a, rs_subpixel b, int y)
{
    int64_t x[2];
    for (int i = 0; i < 2; i++) {
        int height = (i ? y + RS_TILE_HEIGHT + MARGIN : y - MARGIN) * RS_SUBPIXELS;
        int down = rs_min(rs_max(height, rs_min(a.y, b.y)), rs_max(a.y, b.y)) - a.y;
        x[i] = (a.x + (int64_t)down * (b.x - a.x) / (b.y - a.y)) >> RS_SUBPIXEL_BITS;
    }
    return (rs_span){rs_min((int)x[0], (int)x[1]) - MARGIN,
                     rs_max((int)x[0], (int)x[1]) + MARGIN + 1};
}

void rs_parcel_line(const rs_binning *binning, const void *start, const void *end)
{
    size_t bytes = binning->layout.vertex_bytes;
    rs_subpixel a = ((const rs_screen_vertex *)start)->at;
    rs_subpixel b = ((const rs_screen_vertex *)end)->at;
    rs_box around = {
        rs_first_sample(rs_min(a.x, b.x)) - MARGIN, rs_first_sample(rs_min(a.y, b.y)) - MARGIN,
        rs_first_sample(rs_max(a.x, b.x)) + MARGIN, rs_first_sample(rs_max(a.y, b.y)) + MARGIN};
    rs_box box = rs_box_overlap(around, binning->draw.scissor);
    bool is_long = box.x1 - box.x0 > RS_TILE_WIDTH && a.y != b.y;
    for (int y = box.y0 & -RS_TILE_HEIGHT; y < box.y1; y += RS_TILE_HEIGHT) {
        rs_span columns = is_long ? columns_near(a, b, y) : (rs_span){box.x0, box.x1};
        for (int x = rs_max(columns.x0, box.x0) & -RS_TILE_WIDTH; x < rs_min(columns.x1, box.x1);
             x += RS_TILE_WIDTH) {
            char *room = rs_add_to_parcel(binning, rs_parcel_at(binning->worker, x, y), 2 * bytes,
                                          RS_PARCEL_LINES);
            if (!room)
                return;
            memcpy(room, start, bytes);
            memcpy(room + bytes, end, bytes);
        }
    }
}
