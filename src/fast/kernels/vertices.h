/* vertices.h: a cluster's vertices, a vector at a time. Positions come first, since they decide
 * which triangles survive; only then are the vertices of those lit and stored. */
#ifndef RS_FAST_KERNELS_VERTICES_H
#define RS_FAST_KERNELS_VERTICES_H

#include "fast/kernels/light.h"
#include "fast/kernels/srgb.h"

_Static_assert(RS_CLUSTER_VERTICES == RS_BATCH, "a cluster is one batch of a vertex function");

/* Beside the planes' bits, an outcode says: */
enum {
    CODE_PLANES = (1 << RS_MOST_PLANES) - 1,
    CODE_TINY_W = 1 << RS_MOST_PLANES,
    CODE_NOT_FINITE = 2 << RS_MOST_PLANES
};

typedef struct cluster_vertices {
    int vector_count;
    /* Object space. Each is the first of arrays that lie `pitch` floats apart, or NULL. */
    const float *position, *normal, *uv, *color, *custom;
    const float *w; /* of the positions; NULL: 1 */
    size_t pitch;
    rs_color tint;               /* what the colours have yet to be multiplied by */
    vf screen[BATCH_VECTORS][4]; /* the fields of rs_screen_vertex */
    vi codes[BATCH_VECTORS];
    bool has_codes;        /* some are not zero */
    bool showed;           /* something of the last cluster did */
    row placed[RS_BATCH];  /* snapped x and y, and the outcode, for a primitive to fetch */
    row in_view[RS_BATCH]; /* for flat shading */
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

/* The lanes whose outcodes are zero but for any user planes, which takes fewer steps to see. */
INLINE vmask is_inside(bool from_zero, vf3 clip, vf w)
{
    return vf_less_equal(vf_abs(clip.x), w) & vf_less_equal(vf_abs(clip.y), w) &
           vf_less_equal(clip.z, w) & vf_less_equal(from_zero ? vf_all(0) : -w, clip.z) &
           vf_less_equal(vf_all(RS_LEAST_W), w) & vf_less(w, vf_all(INFINITY));
}

INLINE vi outcode(const rs_active_draw *draw, vf3 object, vf object_w, vf3 clip, vf w)
{
    bool from_zero = draw->frame->convention.depth_range == RS_DEPTH_ZERO_TO_ONE;
    vi code = vi_where(vf_less(clip.x, -w), 1 << RS_PLANE_LOW_X) |
              vi_where(vf_less(w, clip.x), 1 << RS_PLANE_HIGH_X) |
              vi_where(vf_less(clip.y, -w), 1 << RS_PLANE_LOW_Y) |
              vi_where(vf_less(w, clip.y), 1 << RS_PLANE_HIGH_Y) |
              vi_where(vf_less(clip.z, from_zero ? vf_all(0) : -w), 1 << RS_PLANE_LOW_Z) |
              vi_where(vf_less(w, clip.z), 1 << RS_PLANE_HIGH_Z) |
              vi_where(vf_less(w, vf_all(RS_LEAST_W)), CODE_TINY_W);
    for (int i = 0; i < draw->call->clip_plane_count; i++) {
        rs_vec4 plane = draw->call->clip_planes[i];
        vf distance = dot(vf3_all(rs_xyz(plane)), object) + plane.w * object_w;
        code |= vi_where(vf_less(distance, vf_all(0)), 1 << (RS_PLANE_USER + i));
    }
    /* Zero times anything finite is zero. */
    vf zero = clip.x * 0.0F + clip.y * 0.0F + clip.z * 0.0F + w * 0.0F;
    return code | vi_where(~vf_equal(zero, vf_all(0)), CODE_NOT_FINITE);
}

/* A large mesh comes from main memory. So a loop over a cluster's vectors asks for a share of some
 * arrays that will be needed soon. */
INLINE void prefetch_share(const void *arrays, size_t array_count, size_t vector)
{
    size_t bytes = array_count * sizeof(vf);
    if (arrays)
        prefetch_bytes((const char *)arrays + vector * bytes, bytes);
}

/* Leaves clip space in `screen`. Returns the vectors that may have outcodes. */
INLINE vector_set transform_positions(const rs_active_draw *draw, cluster_vertices *v,
                                      const rs_cluster *next, bool has_w)
{
    rs_mat4 clip_from_object = draw->clip_from_object;
    bool from_zero = draw->frame->convention.depth_range == RS_DEPTH_ZERO_TO_ONE;
    const float *position = v->position;
    const float *ahead = next->arrays;
    size_t pitch = v->pitch;
    size_t count = (size_t)v->vector_count;
    vector_set outside = 0;
    for (size_t i = 0; i < count; i++) {
        prefetch_share(ahead, 3, i);
        const float *p = position + i * LANES;
        vf3 object = {vf_load(p), vf_load(p + pitch), vf_load(p + 2 * pitch)};
        vf object_w = has_w ? w_at(v, i) : vf_all(1);
        vf rows[4];
        UNROLLED
        for (int r = 0; r < 4; r++)
            v->screen[i][r] = rows[r] = row_times_direction(&clip_from_object, r, object) +
                                        clip_from_object.m[3][r] * object_w;
        vmask inside = is_inside(from_zero, (vf3){rows[0], rows[1], rows[2]}, rows[3]);
        outside |= vector_if(mask_bits(inside) != ALL_LANES, i);
        v->codes[i] = vi_all(0);
    }
    return draw->call->clip_plane_count ? ~(vector_set)0 >> (64 - count) : outside;
}

/* A vertex that has an outcode is put where its numbers can do no harm. They are never used. */
static void find_outcodes(const rs_active_draw *draw, cluster_vertices *v, vector_set vectors)
{
    while (vectors) {
        size_t i = take_vector(&vectors);
        vf *clip = v->screen[i];
        v->codes[i] = outcode(draw, vf3_at(v, v->position, i), w_at(v, i),
                              (vf3){clip[0], clip[1], clip[2]}, clip[3]);
        vmask inside = vi_equal(v->codes[i], vi_all(0));
        clip[0] = vf_select(inside, clip[0], vf_all(0));
        clip[1] = vf_select(inside, clip[1], vf_all(0));
        clip[3] = vf_select(inside, clip[3], vf_all(1));
    }
}

/* Takes `screen` from clip space to the screen. */
static void project_positions(const rs_active_draw *draw, cluster_vertices *v,
                              const rs_cluster *next)
{
    rs_vec3 scale = draw->view->window_scale;
    rs_vec3 offset = draw->view->window_offset;
    rs_picture_map map = rs_picture_map_of(draw->frame);
    float y_subpixels = (float)(map.y_sign * RS_SUBPIXELS);
    const float *normal = v->showed ? v->normal : NULL;
    const float *uv = v->showed ? v->uv : NULL;
    const uint8_t *corners = next->corners;
    for (size_t i = 0, count = (size_t)v->vector_count; i < count; i++) {
        prefetch_share(normal, 3, i);
        prefetch_share(uv, 2, i);
        prefetch_share(corners, 1, i);
        vf *at = v->screen[i];
        vf inverse_w = 1.0F / at[3];
        vf3 ndc = times((vf3){at[0], at[1], at[2]}, inverse_w);
        at[0] = (vf)(vf_round((ndc.x * scale.x + offset.x) * (float)RS_SUBPIXELS) + map.offset.x);
        at[1] = (vf)(vf_round((ndc.y * scale.y + offset.y) * y_subpixels) + map.offset.y);
        at[2] = ndc.z * scale.z + offset.z;
        at[3] = inverse_w;
    }
}

/* Takes every position to the screen. */
static void place_vertices(const rs_active_draw *draw, cluster_vertices *v, const rs_cluster *next)
{
    vector_set outside =
        v->w ? transform_positions(draw, v, next, true) : transform_positions(draw, v, next, false);
    v->has_codes = outside != 0;
    find_outcodes(draw, v, outside);
    project_positions(draw, v, next);
    size_t count =
        v->has_codes || draw->call->mesh->topology == RS_TRIANGLES ? (size_t)v->vector_count : 0;
    for (size_t i = 0; i < count; i++)
        store_rows((char *)&v->placed[i * LANES], sizeof(row),
                   (vf[4]){v->screen[i][0], v->screen[i][1], (vf)v->codes[i], (vf)v->codes[i]});
}

INLINE void store_attribute(const rs_layout *layout, int which, char *first_vertex,
                            const vf values[4])
{
    if (layout->place[which] >= 0)
        store_rows(first_vertex + (size_t)(1 + layout->place[which]) * RS_ROW_BYTES,
                   layout->vertex_bytes, values);
}

/* Stores a vector's attributes, but for its normals and colours. `position` is in view space. */
INLINE void store_place(const rs_binning *binning, const rs_layout *layout, cluster_vertices *v,
                        size_t i, vf3 position, char *first)
{
    vf position_row[4] = {position.x, position.y, position.z, position.z};
    vf distance = position.z * binning->draw.forward_z;
    store_attribute(layout, RS_ROW_POSITION, first, position_row);
    store_attribute(
        layout, RS_ROW_UV, first,
        (vf[4]){value_at(v, v->uv, 0, i), value_at(v, v->uv, 1, i), distance, distance});
    if (binning->draw.call->shading == RS_SHADING_FLAT)
        store_rows((char *)&v->in_view[i * LANES], sizeof(row), position_row);
    if (layout->place[RS_ROW_CUSTOM] >= 0) {
        vf3 custom = vf3_at(v, v->custom, i);
        store_attribute(layout, RS_ROW_CUSTOM, first,
                        (vf[4]){custom.x, custom.y, custom.z, value_at(v, v->custom, 3, i)});
    }
}

/* Makes the listed vectors' unit normals those of the points to light. A square root and a division
 * take long, and in a short loop the processor can work on several at once. */
static void find_normals(const rs_active_draw *draw, cluster_vertices *v, const int *vectors,
                         int count)
{
    rs_mat4 normal_matrix = draw->normal_matrix;
    for (int k = 0; k < count; k++)
        vf3_store(v->points.normal, k,
                  apply_to_direction(&normal_matrix, vf3_at(v, v->normal, (size_t)vectors[k])));
    for (int k = 0; k < count; k++)
        vf3_store(v->points.normal, k, unit(vf3_load(v->points.normal, k)));
}

/* Transforms, lights and stores the listed vectors of vertices. Most of the storing comes last,
 * when the memory has arrived. */
static void store_vertices(const rs_binning *binning, cluster_vertices *v, const int *vectors,
                           int count, char *stored)
{
    const rs_active_draw *draw = &binning->draw;
    const rs_draw_call *call = draw->call;
    rs_layout layout = binning->layout;
    size_t vector_bytes = LANES * layout.vertex_bytes;
    bool gouraud = call->shading == RS_SHADING_GOURAUD;
    bool has_places =
        layout.row_count > (layout.place[RS_ROW_COLOR] >= 0) || call->shading == RS_SHADING_FLAT;
    for (int k = 0; k < count; k++) {
        size_t i = (size_t)vectors[k];
        if (!binning->in_parcels)
            rs_claim_lines(stored + i * vector_bytes, vector_bytes);
        if (!gouraud && !has_places)
            continue;
        vf3 position = apply_to_point(&draw->view_from_object, vf3_at(v, v->position, i));
        vf3_store(v->points.position, k, position);
        if (has_places)
            store_place(binning, &layout, v, i, position, stored + i * vector_bytes);
    }
    if (gouraud || layout.place[RS_ROW_NORMAL] >= 0)
        find_normals(draw, v, vectors, count);
    for (int k = 0; k < count && layout.place[RS_ROW_NORMAL] >= 0; k++) {
        vf3 normal = vf3_load(v->points.normal, k);
        store_attribute(&layout, RS_ROW_NORMAL, stored + (size_t)vectors[k] * vector_bytes,
                        (vf[4]){normal.x, normal.y, normal.z, normal.z});
    }

    if (gouraud)
        illuminate(draw->view, &call->gloss, &v->points, count);
    for (int k = 0; k < count && layout.place[RS_ROW_COLOR] >= 0; k++) {
        vf color[4];
        color_at(v, (size_t)vectors[k], color);
        if (gouraud)
            reflect(&call->gloss, &v->points.light[k], color);
        store_attribute(&layout, RS_ROW_COLOR, stored + (size_t)vectors[k] * vector_bytes, color);
    }
    for (int k = 0; k < count; k++)
        store_rows(stored + (size_t)vectors[k] * vector_bytes, layout.vertex_bytes,
                   v->screen[vectors[k]]);
}

/* As rs_centre_of_face, for a vector of triangles. They become the first of the points to light. */
INLINE void find_face_centres(cluster_vertices *v, const uint32_t corners[LANES], float sign)
{
    vf3 at[3];
    const char *p[LANES];
    for (int k = 0; k < 3; k++) {
        vf position[4];
        for (int i = 0; i < LANES; i++)
            p[i] = (const char *)&v->in_view[rs_corner_of(corners[i], k)];
        load_rows(p, 0, position);
        at[k] = (vf3){position[0], position[1], position[2]};
    }
    vf3 e = minus(at[1], at[0]);
    vf3 f = minus(at[2], at[0]);
    vf3 across = {e.y * f.z - e.z * f.y, e.z * f.x - e.x * f.z, e.x * f.y - e.y * f.x};
    vf3_store(v->points.position, 0, times(plus(plus(at[0], at[1]), at[2]), vf_all(1.0F / 3)));
    vf3_store(v->points.normal, 0, unit(times(across, vf_all(sign))));
}

/* Flat shading gives a vertex another colour in each of its triangles. This stores a vector of
 * triangles again, lit, with the k-th vertex of lane i as number k·LANES + i. */
static void store_flat_triangles(const rs_binning *binning, cluster_vertices *v, const char *shared,
                                 const uint32_t corners[LANES], char *stored)
{
    size_t bytes = binning->layout.vertex_bytes;
    const char *p[LANES];
    find_face_centres(v, corners, binning->draw.front_sign);
    illuminate(binning->draw.view, &binning->draw.call->gloss, &v->points, 1);

    for (int k = 0; k < 3; k++) {
        for (int i = 0; i < LANES; i++)
            p[i] = shared + rs_corner_of(corners[i], k) * bytes;
        for (size_t offset = 0; offset < bytes; offset += RS_ROW_BYTES) {
            vf values[4];
            load_rows(p, offset, values);
            if (offset == (size_t)(1 + binning->layout.place[RS_ROW_COLOR]) * RS_ROW_BYTES)
                reflect(&binning->draw.call->gloss, &v->points.light[0], values);
            store_rows(stored + (size_t)k * LANES * bytes + offset, bytes, values);
        }
    }
}

#endif
