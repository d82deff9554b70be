/* positions.h: takes a cluster's positions to the screen, and gives them their outcodes. They come
 * before the other attributes, since they decide which primitives survive. */
#ifndef RS_FAST_KERNELS_POSITIONS_H
#define RS_FAST_KERNELS_POSITIONS_H

#include "fast/kernels/vertices.h"

/* Beside the planes' bits, an outcode says: */
enum {
    CODE_PLANES = (1 << RS_MOST_PLANES) - 1,
    CODE_TINY_W = 1 << RS_MOST_PLANES,
    CODE_NOT_FINITE = 2 << RS_MOST_PLANES
};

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

#endif
