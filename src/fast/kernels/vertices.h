/* vertices.h: assembles a cluster's vertices in object space, with an array for each coordinate. */
#ifndef RS_FAST_KERNELS_VERTICES_H
#define RS_FAST_KERNELS_VERTICES_H

#include "fast/kernels/light.h"
#include "fast/kernels/srgb.h"

_Static_assert(RS_CLUSTER_VERTICES == RS_BATCH, "a cluster is one batch of a vertex function");

typedef struct cluster_vertices {
    int vector_count;
    /* Object space. Each is the first of arrays that lie `pitch` floats apart, or NULL. */
    const float *position, *normal, *uv, *color, *custom;
    const float *w; /* of the positions; NULL: 1 */
    size_t pitch;
    rs_color tint;               /* what the colours have yet to be multiplied by */
    vf screen[BATCH_VECTORS][4]; /* the fields of rs_screen_vertex */
    vi codes[BATCH_VECTORS];
    bool has_codes; /* some are not zero */
    bool showed;    /* something of the last cluster did */
    /* For primitives to fetch: snapped x and y with the outcode, and what flat shading needs. */
    _Alignas(RS_CACHE_LINE) row placed[RS_BATCH];
    row in_view[RS_BATCH];
    _Alignas(RS_CACHE_LINE) rs_vertex_batch batch;
    lit_points points;
    _Alignas(RS_CACHE_LINE) float linear_colors[4 * RS_BATCH];
    _Alignas(
        RS_CACHE_LINE) float unpacked[RS_MOST_VERTEX_FLOATS * RS_BATCH]; /* see unpack_window */
} cluster_vertices;

INLINE vf value_at(const cluster_vertices *v, const float *arrays, size_t k, size_t vector)
{
    return arrays ? vf_load(arrays + k * v->pitch + vector * LANES) : vf_all(0);
}

INLINE vf3 vf3_at(const cluster_vertices *v, const float *arrays, size_t vector)
{
    return (vf3){value_at(v, arrays, 0, vector), value_at(v, arrays, 1, vector),
                 value_at(v, arrays, 2, vector)};
}

INLINE vf w_at(const cluster_vertices *v, size_t vector)
{
    return v->w ? vf_load(v->w + vector * LANES) : vf_all(1);
}

INLINE void color_at(const cluster_vertices *v, size_t vector, vf out[4])
{
    float tint[4] = {v->tint.r, v->tint.g, v->tint.b, v->tint.a};
    UNROLLED
    for (size_t c = 0; c < 4; c++)
        out[c] = tint[c] * (v->color ? value_at(v, v->color, c, vector) : vf_all(1));
}

static void run_vertex_function(const rs_shader_call *shader, cluster_vertices *v, int count)
{
    rs_vertex_batch *batch = &v->batch;
    for (size_t i = 0; i < (size_t)v->vector_count; i++) {
        vf color[4];
        color_at(v, i, color);
        for (size_t k = 0; k < 4; k++) {
            if (k < 3) {
                vf_store(&batch->position[k][i * LANES], value_at(v, v->position, k, i));
                vf_store(&batch->normal[k][i * LANES], value_at(v, v->normal, k, i));
            }
            if (k < 2)
                vf_store(&batch->uv[k][i * LANES], value_at(v, v->uv, k, i));
            vf_store(&batch->color[k][i * LANES], color[k]);
            vf_store(&batch->custom[k][i * LANES], vf_all(0));
        }
    }
    shader->binding.vertex(&shader->uniforms, batch, count);
    v->position = (const float *)batch->position;
    v->normal = (const float *)batch->normal;
    v->uv = (const float *)batch->uv;
    v->color = (const float *)batch->color;
    v->custom = (const float *)batch->custom;
    v->pitch = RS_BATCH;
    v->tint = (rs_color){1, 1, 1, 1};
}

static void decode_colors(cluster_vertices *v)
{
    for (size_t i = 0; i < 4 * v->pitch; i += LANES) {
        vf value = vf_load(v->color + i);
        vf_store(&v->linear_colors[i], i < 3 * v->pitch ? linear_of_srgb(value) : value);
    }
    v->color = v->linear_colors;
}

/* Makes an array for each coordinate of `count` vertices, from those of `width` floats each. Four
 * floats are read at a time, but not beyond the `available` vertices. */
INLINE void unpack_array(const float *from, size_t width, size_t count, size_t available, float *to)
{
    size_t pitch = rs_padded(count);
    size_t first = 0;
    for (; first + LANES <= count && first + LANES + 3 <= available; first += LANES) {
        const char *p[LANES];
        UNROLLED
        for (size_t i = 0; i < LANES; i++)
            p[i] = (const char *)(from + (first + i) * width);
        vf values[4];
        load_rows(p, 0, values);
        prefetch_bytes(p[0] + 8 * width * sizeof(vf), width * sizeof(vf));
        for (size_t k = 0; k < width; k++)
            vf_store(to + k * pitch + first, values[k]);
    }
    for (; first < pitch; first++)
        for (size_t k = 0; k < width; k++)
            to[k * pitch + first] = from[(first < count ? first : count - 1) * width + k];
}

/* Gives a cluster that is only a window on its mesh the arrays that others have. */
static void unpack_window(const rs_mesh_data *mesh, rs_cluster *cluster, cluster_vertices *v)
{
    cluster->arrays = v->unpacked;
    size_t count = cluster->vertex_count;
    size_t available = mesh->vertex_count - cluster->first_source;
    for (rs_array array = 0; array < RS_ARRAY_COUNT; array++) {
        const float *from = rs_mesh_values(mesh, array, cluster->first_source);
        float *to = rs_cluster_array(mesh, cluster, array);
        if (from && rs_array_width(array) == 3)
            unpack_array(from, 3, count, available, to);
        else if (from && rs_array_width(array) == 4)
            unpack_array(from, 4, count, available, to);
        else if (from)
            unpack_array(from, rs_array_width(array), count, available, to);
    }
}

static void assemble(const rs_binning *binning, const rs_cluster *cluster, cluster_vertices *v)
{
    const rs_draw_call *call = binning->draw.call;
    bool wants_uv = binning->layout.place[RS_ROW_UV] >= 0 || call->shader || call->effects;
    v->vector_count = (cluster->vertex_count + LANES - 1) / LANES;
    v->pitch = rs_padded(cluster->vertex_count);
    v->position = cluster->arrays;
    v->normal = rs_cluster_array(call->mesh, cluster, RS_ARRAY_NORMAL);
    v->uv = wants_uv ? rs_cluster_array(call->mesh, cluster, RS_ARRAY_UV) : NULL;
    v->color = rs_cluster_array(call->mesh, cluster, RS_ARRAY_COLOR);
    v->w = rs_cluster_array(call->mesh, cluster, RS_ARRAY_POSITION_W);
    v->custom = NULL;
    v->tint = call->color;
    if (v->color && binning->draw.frame->srgb)
        decode_colors(v);
    if (call->shader && call->shader->binding.vertex)
        run_vertex_function(call->shader, v, cluster->vertex_count);
}

#endif
