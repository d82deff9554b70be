/* vertex_effects.h: pipeline/vertex_effects.c for a cluster. It takes the place of store_vertices
 * in attributes.h: it stores and lights the vertices that are needed. */
#ifndef RS_FAST_KERNELS_VERTEX_EFFECTS_H
#define RS_FAST_KERNELS_VERTEX_EFFECTS_H

#include "fast/kernels/attributes.h"
#include "fast/kernels/coordinates.h"
#include "fast/kernels/light_model.h"

/* One side of a cluster, on its way into a block. */
typedef struct cluster_side {
    const rs_binning *binning;
    const rs_cluster *cluster;
    cluster_vertices *v;
    gathered_light *light;
    int side; /* 0: the front; 1: the back */
} cluster_side;

/* Replaces the first few of `values` with those of one of the mesh's arrays, if it has it. */
INLINE void fetch_array(const cluster_side *s, rs_array array, size_t vector, vf values[4])
{
    const float *first = rs_cluster_array(s->binning->draw.call->mesh, s->cluster, array);
    for (size_t k = 0; first && k < rs_array_width(array); k++)
        values[k] = vf_load(first + k * rs_padded(s->cluster->vertex_count) + vector * LANES);
}

INLINE void store_extra(const rs_layout *layout, int extra_row, char *first_vertex,
                        const vf values[4])
{
    store_rows(first_vertex + rs_extra_offset(layout, extra_row), layout->vertex_bytes, values);
}

INLINE void store_extra3(const rs_layout *layout, int extra_row, char *first_vertex, vf3 v)
{
    store_extra(layout, extra_row, first_vertex, (vf[4]){v.x, v.y, v.z, v.z});
}

static void store_mesh_extras(const cluster_side *s, size_t vector, coordinate_inputs *in,
                              char *first)
{
    const rs_effects *effects = s->binning->draw.call->effects;
    const rs_extra_plan *plan = &effects->plan;
    const rs_layout *layout = &s->binning->layout;
    vf values[4] = {0};
    if (plan->fog != RS_NO_ROW) {
        fetch_array(s, RS_ARRAY_FOG_DISTANCE, vector, values);
        store_extra(layout, plan->fog, first, values);
    }
    if (plan->side != RS_NO_ROW)
        store_extra(layout, plan->side, first, (vf[4]){vf_all((float)s->side)});
    if (plan->secondary != RS_NO_ROW && !effects->has_model) {
        fetch_array(s, RS_ARRAY_SECONDARY_COLOR, vector, values);
        for (int c = 0; c < 3 && effects->srgb; c++)
            values[c] = linear_of_srgb(values[c]);
        store_extra(layout, plan->secondary, first, values);
    }
    for (int i = 0; i < effects->unit_count; i++) {
        const rs_unit_call *unit_call = &effects->units[i];
        for (size_t k = 0; k < 4; k++)
            in->from_mesh[k] = k < 2 ? value_at(s->v, s->v->uv, k, vector) : vf_all(k == 3 ? 1 : 0);
        if (unit_call->array != RS_ARRAY_UV)
            fetch_array(s, unit_call->array, vector, in->from_mesh);
        unit_coordinates(&s->binning->draw, unit_call, in, values);
        store_extra(layout, plan->units + i, first, values);
    }
}

/* As rs_place_in_shadow_map. */
static void store_shadow_places(const cluster_side *s, size_t k, char *first)
{
    const rs_effects *effects = s->binning->draw.call->effects;
    vf3 position = vf3_load(s->v->points.position, k);
    vf3 normal = vf3_load(s->v->points.normal, k);
    for (int i = 0; i < effects->shadow_count; i++) {
        const rs_shadow *shadow = &s->binning->draw.view->shadows[i];
        const rs_mat4 *m = &shadow->map_from_view;
        vf3 p =
            plus(position, times(normal, shadow->offset_per_w * row_times_point(m, 3, position)));
        vf3 at = apply_to_point(m, p);
        store_extra(&s->binning->layout, effects->plan.shadows + i, first,
                    (vf[4]){at.x, at.y, at.z, row_times_point(m, 3, p)});
    }
}

/* Stores all of a vector of vertices but their light, and notes them as the k-th to be lit. */
static void store_unlit_vector(const cluster_side *s, size_t vector, size_t k, char *first)
{
    const rs_active_draw *draw = &s->binning->draw;
    const rs_layout *layout = &s->binning->layout;
    cluster_vertices *v = s->v;
    coordinate_inputs in;
    for (size_t c = 0; c < 3; c++)
        in.object[c] = value_at(v, v->position, c, vector);
    in.object[3] = w_at(v, vector);
    apply(&draw->view_from_object, in.object, in.view);
    vf3 position = {in.view[0], in.view[1], in.view[2]};
    if (v->w)
        position = times(position,
                         vf_select(vf_equal(in.view[3], vf_all(0)), vf_all(1), 1.0F / in.view[3]));
    float normal_scale = draw->call->effects->normal_scale;
    in.normal = apply_to_direction(&draw->normal_matrix, vf3_at(v, v->normal, vector));
    in.normal = normal_scale != 0 ? times(in.normal, vf_all(normal_scale)) : unit(in.normal);
    vf3 normal = s->side ? times(in.normal, vf_all(-1)) : in.normal;
    vf3_store(v->points.position, k, position);
    vf3_store(v->points.normal, k, normal);

    store_rows(first, layout->vertex_bytes, v->screen[vector]);
    store_place(s->binning, layout, v, vector, position, first);
    store_attribute(layout, RS_ROW_NORMAL, first, (vf[4]){normal.x, normal.y, normal.z, normal.z});
    if (draw->call->effects->plan.row_count) {
        store_mesh_extras(s, vector, &in, first);
        store_shadow_places(s, k, first);
    }
}

/* Stores what the k-th vector of gathered light makes of a colour. */
static void store_lit(const cluster_side *s, size_t k, const vf color[4], char *first)
{
    const rs_effects *effects = s->binning->draw.call->effects;
    const rs_layout *layout = &s->binning->layout;
    lit_color lit;
    reflect_light(&effects->model, s->side, s->light, k, color, &lit);
    store_attribute(layout, RS_ROW_COLOR, first,
                    (vf[4]){lit.primary[0].x, lit.primary[0].y, lit.primary[0].z, lit.alpha});
    for (int g = 0; g < effects->model.group_count; g++) {
        if (g > 0)
            store_extra3(layout, effects->plan.gains + g - 1, first, lit.primary[g]);
        if (effects->model.separate_specular)
            store_extra3(layout, effects->plan.secondary + g, first, lit.secondary[g]);
    }
}

/* As store_vertices. */
static void store_side(const cluster_side *s, const int *vectors, size_t count, char *stored)
{
    const rs_active_draw *draw = &s->binning->draw;
    const rs_layout *layout = &s->binning->layout;
    size_t vector_bytes = LANES * layout->vertex_bytes;
    bool gouraud = draw->call->shading == RS_SHADING_GOURAUD;
    for (size_t k = 0; k < count && !s->binning->in_parcels; k++)
        rs_claim_lines(stored + (size_t)vectors[k] * vector_bytes, vector_bytes);
    for (size_t k = 0; k < count; k++)
        store_unlit_vector(s, (size_t)vectors[k], k, stored + (size_t)vectors[k] * vector_bytes);
    if (gouraud)
        gather_light(draw->view, &draw->call->effects->model, s->side, &s->v->points, count,
                     s->light);
    for (size_t k = 0; k < count; k++) {
        char *first = stored + (size_t)vectors[k] * vector_bytes;
        vf color[4];
        color_at(s->v, (size_t)vectors[k], color);
        if (gouraud)
            store_lit(s, k, color, first);
        else
            store_attribute(layout, RS_ROW_COLOR, first, color);
    }
}

/* As store_flat_triangles, and also for primitives that take one vertex's colour. */
static void store_own_corners(const cluster_side *s, const char *shared,
                              const uint32_t corners[LANES], char *stored)
{
    const rs_active_draw *draw = &s->binning->draw;
    const rs_effects *effects = draw->call->effects;
    const rs_layout *layout = &s->binning->layout;
    size_t bytes = layout->vertex_bytes;
    bool flat = draw->call->shading == RS_SHADING_FLAT;
    if (flat) {
        find_face_centres(s->v, corners, s->side ? -draw->front_sign : draw->front_sign);
        gather_light(draw->view, &effects->model, s->side, &s->v->points, 1, s->light);
    }
    size_t color_offset = (size_t)(1 + layout->place[RS_ROW_COLOR]) * RS_ROW_BYTES;
    for (int k = 0; k < 3; k++) {
        int chosen = effects->flat_color ? (int)effects->flat_color - RS_FLAT_COLOR_FIRST : k;
        const char *own[LANES];
        const char *colored[LANES];
        for (int i = 0; i < LANES; i++) {
            own[i] = shared + rs_corner_of(corners[i], k) * bytes;
            colored[i] = shared + rs_corner_of(corners[i], chosen) * bytes;
        }
        char *first = stored + (size_t)k * LANES * bytes;
        vf values[4];
        for (size_t offset = 0; offset < bytes; offset += RS_ROW_BYTES) {
            bool is_color = (offset > 0 && offset == color_offset) ||
                            (offset >= rs_extra_offset(layout, 0) &&
                             offset < rs_extra_offset(layout, effects->plan.color_row_count));
            load_rows(is_color ? colored : own, offset, values);
            store_rows(first + offset, bytes, values);
        }
        if (flat) {
            load_rows(colored, color_offset, values);
            store_lit(s, 0, values, first);
        }
    }
}

#endif
