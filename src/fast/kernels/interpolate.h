/* interpolate.h: pipeline/interpolate.c for a batch of groups. The pixels of a group may all belong
 * to one triangle, or each to its own: that is how small triangles still fill whole vectors. */
#ifndef RS_FAST_KERNELS_INTERPOLATE_H
#define RS_FAST_KERNELS_INTERPOLATE_H

#include "fast/kernels/light.h"
#include "fast/kernels/scan.h"
#include "fast/kernels/texture.h"
#include "fast/kernels/tile.h"

/* A group that is to be shaded. */
typedef struct fragments {
    uint16_t group, lanes;
    uint32_t record; /* where that of one of its triangles is */
} fragments;

/* The values of a batch on their way from one loop to the next. */
typedef struct pixel_batch {
    _Alignas(RS_CACHE_LINE) rs_fragment_batch in;
    lit_points points;
    vf distance[BATCH_VECTORS];
    vi level_of_detail[2][BATCH_VECTORS];
    vcolor color[BATCH_VECTORS];
    texture_scratch texture;
} pixel_batch;

/* What all the batches of a run of triangles share. */
typedef struct shading {
    const rs_style *style;
    rs_layout layout;
    tile *tile;
    const char *records;
    pixel_batch *batch;
} shading;

/* The records of one group. */
typedef struct record_source {
    bool mixed;
    const char *one;
    const char *each[LANES];
} record_source;

INLINE void fetch(const record_source *from, size_t row_number, vf out[4])
{
    if (from->mixed) {
        load_rows(from->each, row_number * RS_ROW_BYTES, out);
        return;
    }
    UNROLLED
    for (size_t k = 0; k < 4; k++)
        out[k] = vf_all(((const float *)from->one)[4 * row_number + k]);
}

typedef struct barycentric {
    vf b1, b2;
    vf total[2], share1[2], share2[2], per_total; /* for the slopes */
} barycentric;

INLINE barycentric weights_at(const record_source *from, vf x, float y)
{
    vf a[4];
    vf b[4];
    fetch(from, 0, a);
    fetch(from, 1, b);
    vf dx = x - a[0];
    vf dy = y - a[1];
    vf per_total = 1.0F / (1.0F + a[3] * dy + a[2] * dx);
    return (barycentric){(b[1] * dy + b[0] * dx) * per_total,
                         (b[3] * dy + b[2] * dx) * per_total,
                         {a[2], a[3]},
                         {b[0], b[1]},
                         {b[2], b[3]},
                         per_total};
}

/* Four attributes at the fragments, with their changes along the triangle's two edges. */
typedef struct attributes {
    vf value[4], edge1[4], edge2[4];
} attributes;

INLINE attributes attributes_at(const record_source *from, const barycentric *w, int place)
{
    size_t first = RECORD_PLANE_ROWS + 3 * (size_t)place;
    attributes a;
    fetch(from, first, a.value);
    fetch(from, first + 1, a.edge1);
    fetch(from, first + 2, a.edge2);
    UNROLLED
    for (int k = 0; k < 4; k++)
        a.value[k] = a.value[k] + w->b1 * a.edge1[k] + w->b2 * a.edge2[k];
    return a;
}

INLINE vi level_at(const rs_texture_data *texture, const barycentric *w, const attributes *uv)
{
    vf u[2];
    vf v[2];
    UNROLLED
    for (int k = 0; k < 2; k++) {
        vf slope1 = (w->share1[k] - w->b1 * w->total[k]) * w->per_total;
        vf slope2 = (w->share2[k] - w->b2 * w->total[k]) * w->per_total;
        u[k] = slope1 * uv->edge1[0] + slope2 * uv->edge2[0];
        v[k] = slope1 * uv->edge1[1] + slope2 * uv->edge2[1];
    }
    return level_of_detail(texture, u, v);
}

INLINE void put(float (*arrays)[RS_BATCH], size_t i, const vf *values, int count)
{
    UNROLLED
    for (int k = 0; k < count; k++)
        vf_store(&arrays[k][i * LANES], values[k]);
}

/* The inputs that only a fragment function has, apart from the texels. */
INLINE void interpolate_for_shader(const shading *run, const record_source *from,
                                   const barycentric *w, size_t i)
{
    const rs_shader_call *shader = run->style->shader;
    const int *place = run->layout.place;
    rs_fragment_batch *in = &run->batch->in;
    attributes position = attributes_at(from, w, place[RS_ROW_POSITION]);
    attributes normal = attributes_at(from, w, place[RS_ROW_NORMAL]);
    put(in->position, i, position.value, 3);
    put(in->normal, i, normal.value, 3);
    attributes custom = {0};
    if (place[RS_ROW_CUSTOM] >= 0)
        custom = attributes_at(from, w, place[RS_ROW_CUSTOM]);
    put(in->custom, i, custom.value, RS_CUSTOM_COUNT);
    if (!(shader->binding.needs & RS_SHADER_EDGES) && !shader->textures[1])
        return;

    attributes uv = attributes_at(from, w, place[RS_ROW_UV]);
    put(in->edge[0], i, position.edge1, 3);
    put(in->edge[1], i, position.edge2, 3);
    put(in->edge[0] + 3, i, uv.edge1, 2);
    put(in->edge[1] + 3, i, uv.edge2, 2);
    if (shader->textures[1])
        run->batch->level_of_detail[1][i] = level_at(shader->textures[1], w, &uv);
}

/* The parts of interpolation that a style needs. Common sets have their own copy of the loop. */
enum { WANTS_COLOR = 1, WANTS_UV = 2, WANTS_LEVEL = 4, WANTS_LIGHT = 8, WANTS_SHADER = 16 };

INLINE void interpolate_groups(const shading *run, const fragments *list, size_t count,
                               const vi *owners, bool mixed, unsigned wants)
{
    pixel_batch *b = run->batch;
    const tile *t = run->tile;
    const char *records = run->records;
    const rs_texture_data *texture = run->style->texture;
    rs_layout layout = run->layout;
    int top = t->box.y0;
    for (size_t i = 0; i < count; i++) {
        size_t group = list[i].group;
        record_source from = {.mixed = mixed, .one = records + list[i].record};
        UNROLLED
        for (size_t k = 0; k < LANES && mixed; k++)
            from.each[k] = records + (uint32_t)vi_lane(&owners[i], k);
        vf x = t->column_x[group % ROW_GROUPS];
        float y = (float)(top + (int)(group / ROW_GROUPS));
        barycentric w = weights_at(&from, x, y);

        if (wants & WANTS_COLOR) {
            attributes color = attributes_at(&from, &w, 0);
            put(b->in.color, i, color.value, 4);
        }
        if (wants & WANTS_UV) {
            attributes uv = attributes_at(&from, &w, wants & WANTS_COLOR ? 1 : 0);
            put(b->in.uv, i, uv.value, 2);
            b->distance[i] = uv.value[RS_ATTRIBUTE_DISTANCE - RS_ATTRIBUTE_UV];
            if (wants & WANTS_LEVEL)
                b->level_of_detail[0][i] = level_at(texture, &w, &uv);
        }
        if (wants & WANTS_LIGHT) {
            attributes p = attributes_at(&from, &w, layout.place[RS_ROW_POSITION]);
            attributes n = attributes_at(&from, &w, layout.place[RS_ROW_NORMAL]);
            b->points.position[i] = (vf3){p.value[0], p.value[1], p.value[2]};
            b->points.normal[i] = (vf3){n.value[0], n.value[1], n.value[2]};
        }
        if (wants & WANTS_SHADER) {
            put(b->in.pixel, i, (vf[2]){x + 0.5F, vf_all(y + 0.5F)}, 2);
            interpolate_for_shader(run, &from, &w, i);
        }
    }
}

INLINE void interpolate_as(const shading *run, const fragments *list, size_t count,
                           const vi *owners, unsigned wants)
{
    if (owners)
        interpolate_groups(run, list, count, owners, true, wants);
    else
        interpolate_groups(run, list, count, NULL, false, wants);
}

/* `owners` has the record of each lane of each listed group, or is NULL if a group's lanes share
 * one. */
static void interpolate(const shading *run, const fragments *list, size_t count, const vi *owners)
{
    const rs_style *style = run->style;
    unsigned wants = (style->color_varies ? WANTS_COLOR : 0) |
                     (run->layout.place[RS_ROW_UV] >= 0 ? WANTS_UV : 0) |
                     (style->texture && style->filter == RS_FILTER_TRILINEAR ? WANTS_LEVEL : 0) |
                     (style->lit_per_pixel ? WANTS_LIGHT : 0) | (style->shader ? WANTS_SHADER : 0);
    if (wants == WANTS_COLOR)
        interpolate_as(run, list, count, owners, WANTS_COLOR);
    else if (wants == WANTS_UV)
        interpolate_as(run, list, count, owners, WANTS_UV);
    else if (wants == (WANTS_UV | WANTS_LEVEL))
        interpolate_as(run, list, count, owners, WANTS_UV | WANTS_LEVEL);
    else if (wants & WANTS_SHADER)
        interpolate_as(run, list, count, owners, (wants & ~WANTS_LIGHT) | WANTS_SHADER);
    else if (wants)
        interpolate_as(run, list, count, owners, wants & ~WANTS_SHADER);
}

#endif
