/* attributes.h: lights the vertices that a cluster's survivors use, and stores them for the tiles.
 */
#ifndef RS_FAST_KERNELS_ATTRIBUTES_H
#define RS_FAST_KERNELS_ATTRIBUTES_H

#include "fast/kernels/vertices.h"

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

/* Vertices that are streamed have nothing else. Whole lines must leave together, so they wait in
 * `staged` until they are complete. */
INLINE void store_screens_and_colors(const rs_binning *binning, const cluster_vertices *v,
                                     const int *vectors, int count, char *stored, bool streams)
{
    rs_layout layout = binning->layout;
    rs_gloss gloss = binning->draw.call->gloss;
    bool gouraud = binning->draw.call->shading == RS_SHADING_GOURAUD;
    if (streams)
        layout.vertex_bytes = RS_STREAMED_VERTEX_BYTES;
    for (int k = 0; k < count; k++) {
        size_t i = (size_t)vectors[k];
        row staged[RS_STREAMED_VERTEX_BYTES / sizeof(row) * LANES];
        row *place = (row *)(stored + i * LANES * layout.vertex_bytes);
        char *first = (char *)(streams ? staged : place);
        store_rows(first, layout.vertex_bytes, v->screen[i]);
        if (layout.place[RS_ROW_COLOR] < 0)
            continue;
        vf color[4];
        color_at(v, i, color);
        if (gouraud)
            reflect(&gloss, &v->points.light[k], color);
        store_attribute(&layout, RS_ROW_COLOR, first, color);
        for (size_t j = 0; streams && j < sizeof staged / sizeof *staged; j++)
            store_row_streaming(&place[j], staged[j]);
    }
}

/* Transforms, lights and stores the listed vectors of vertices. Most of the storing comes last,
 * when the memory has arrived. */
static void store_vertices(const rs_binning *binning, cluster_vertices *v, const int *vectors,
                           int count, char *stored)
{
    const rs_active_draw *draw = &binning->draw;
    const rs_draw_call *call = draw->call;
    rs_layout layout = binning->layout;
    rs_mat4 view_from_object = draw->view_from_object;
    size_t vector_bytes = LANES * layout.vertex_bytes;
    bool gouraud = call->shading == RS_SHADING_GOURAUD;
    bool has_places =
        layout.row_count > (layout.place[RS_ROW_COLOR] >= 0) || call->shading == RS_SHADING_FLAT;
    for (int k = 0; k < count; k++) {
        size_t i = (size_t)vectors[k];
        if (!binning->in_parcels && !binning->streams_vertices)
            rs_claim_lines(stored + i * vector_bytes, vector_bytes);
        if (!gouraud && !has_places)
            continue;
        vf3 position = apply_to_point(&view_from_object, vf3_at(v, v->position, i));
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
    if (binning->streams_vertices)
        store_screens_and_colors(binning, v, vectors, count, stored, true);
    else
        store_screens_and_colors(binning, v, vectors, count, stored, false);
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
