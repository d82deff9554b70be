/* volume.c: the planes and corners of the view volume, in any space. */
#include <rastrum/plane.h>

#include "geometry/check.h"
#include "geometry/precise.h"
#include "geometry/signs.h"

#include <math.h>

const char *rs_volume_side_name(rs_volume_side side)
{
    static const char *const names[RS_SIDE_COUNT] = {"left", "right", "bottom",
                                                     "top",  "near",  "far"};
    return (unsigned)side < RS_SIDE_COUNT ? names[side] : "unknown";
}

/* A plane c of clip space has the value c·(M·p) = (cᵀ·M)·p at a point p of the space before M. */
void rs_view_volume_planes(const rs_convention *convention, rs_mat4 clip_from_space,
                           rs_vec4 planes[RS_SIDE_COUNT])
{
    double top = rs_ndc_top_y(convention);
    double z0 = rs_ndc_near_z(convention);
    double z1 = rs_ndc_far_z(convention);
    double away = z1 > z0 ? 1 : -1;
    const rs_dvec planes_clip[RS_SIDE_COUNT] = {
        [RS_SIDE_LEFT] = {1, 0, 0, 1},
        [RS_SIDE_RIGHT] = {-1, 0, 0, 1},
        [RS_SIDE_BOTTOM] = {0, top, 0, 1},
        [RS_SIDE_TOP] = {0, -top, 0, 1},
        [RS_SIDE_NEAR] = {0, 0, away, -away * z0},
        [RS_SIDE_FAR] = {0, 0, -away, away * z1},
    };
    rs_dmat m = rs_dmat_from(clip_from_space);
    for (int side = 0; side < RS_SIDE_COUNT; side++)
        planes[side] = rs_dvec_round(rs_dmat_apply_left(planes_clip[side], &m));
}

/* The corner that lies over a point of NDC. */
static rs_vec4 corner_at(const rs_dmat *space_from_clip, rs_dvec ndc, rs_dvec near_corner)
{
    rs_dvec corner = rs_dmat_apply(space_from_clip, ndc);
    if (corner.w > 0 && !rs_dvec_orthogonal(space_from_clip->row[3], ndc))
        return rs_dvec_round(rs_dvec_divide(corner, corner.w));
    /* The edge never ends: an infinite far plane, or an oblique one that leans away from it. */
    rs_dvec along = rs_dvec_combine(fabs(near_corner.w), corner, -corner.w, near_corner);
    double length = rs_dvec_length(along);
    return rs_vec4_from_vec3(rs_dvec_round3(rs_dvec_scale(along, length > 0 ? 1 / length : 0)), 0);
}

rs_result rs_view_volume_corners(const rs_convention *convention, rs_mat4 clip_from_space,
                                 rs_vec4 corners[8], rs_error *error)
{
    rs_dmat space_from_clip;
    if (rs_dmat_invert(clip_from_space, "the matrix", &space_from_clip, error) != RS_OK)
        return RS_ERROR_ARGUMENT;
    double top = rs_ndc_top_y(convention);
    for (int i = 0; i < 4; i++) {
        rs_dvec ndc = {i & 1 ? 1 : -1, i & 2 ? top : -top, rs_ndc_near_z(convention), 1};
        rs_dvec near_corner = rs_dmat_apply(&space_from_clip, ndc);
        corners[i] = corner_at(&space_from_clip, ndc, near_corner);
        ndc.z = rs_ndc_far_z(convention);
        corners[i + 4] = corner_at(&space_from_clip, ndc, near_corner);
    }
    return RS_OK;
}
