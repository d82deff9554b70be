/* shadow.c: matrices made from a plane: projection onto it, and reflection in it. */
#include <rastrum/plane.h>

#include "geometry/check.h"
#include "geometry/precise.h"

static bool check_light(rs_vec4 plane, rs_vec4 light, rs_error *error)
{
    if (!rs_check_plane("the plane", plane, error) || !rs_check_vec4("the light", light, error))
        return false;
    if (light.w < 0)
        return rs_fail(error, false,
                       "the light's w is %g; use 1 for a position and 0 for a direction",
                       (double)light.w);
    if (!rs_dvec_orthogonal(rs_dvec_from(plane), rs_dvec_from(light)))
        return true;
    if (light.w == 0)
        return rs_fail(error, false,
                       "the light's direction (%g, %g, %g) is zero or parallel to the plane "
                       "(%g, %g, %g, %g), so no shadow lands on it; tilt the light",
                       RS_XYZ(light), RS_XYZW(plane));
    return rs_fail(error, false,
                   "the light at (%g, %g, %g) lies in the plane (%g, %g, %g, %g), so no shadow "
                   "lands on it; move the light off the plane",
                   RS_XYZ(light), RS_XYZW(plane));
}

static rs_dvec facing(rs_vec4 plane, rs_vec4 light)
{
    rs_dvec wide = rs_dvec_from(plane);
    double length = rs_dvec_length(wide);
    return rs_dvec_divide(wide, rs_dvec_dot(wide, rs_dvec_from(light)) < 0 ? -length : length);
}

/* diagonal·I − column·rowᵀ */
static rs_dmat diagonal_minus_outer(double diagonal, rs_dvec column, rs_dvec row)
{
    return (rs_dmat){{
        rs_dvec_combine(diagonal, (rs_dvec){1, 0, 0, 0}, -column.x, row),
        rs_dvec_combine(diagonal, (rs_dvec){0, 1, 0, 0}, -column.y, row),
        rs_dvec_combine(diagonal, (rs_dvec){0, 0, 1, 0}, -column.z, row),
        rs_dvec_combine(diagonal, (rs_dvec){0, 0, 0, 1}, -column.w, row),
    }};
}

rs_result rs_plane_facing_light(rs_vec4 plane, rs_vec4 light, rs_vec4 *out, rs_error *error)
{
    if (!check_light(plane, light, error))
        return RS_ERROR_ARGUMENT;
    rs_vec4 rounded = rs_dvec_round(facing(plane, light));
    if (!rs_check_vec4("the normalised plane", rounded, error))
        return RS_ERROR_ARGUMENT;
    *out = rounded;
    return RS_OK;
}

/* The image of X is the one combination of X and L that lies on π:
 *
 *     X' = dot(π, L)·X − dot(π, X)·L
 *
 * Negating π negates X'. That is the same point after the divide, but clipping comes first and
 * discards w < 0, so π must face the light. */
rs_result rs_plane_projection(rs_vec4 plane, rs_vec4 light, rs_mat4 *out, rs_error *error)
{
    if (!check_light(plane, light, error))
        return RS_ERROR_ARGUMENT;
    rs_dvec pi = facing(plane, light);
    rs_dmat m = diagonal_minus_outer(rs_dvec_dot(pi, rs_dvec_from(light)), rs_dvec_from(light), pi);
    return rs_dmat_deliver(&m, "the projection onto the plane", out, error);
}

/* X' = X − 2·dot(π, X)·N / dot(N, N) */
rs_result rs_plane_reflection(rs_vec4 plane, rs_mat4 *out, rs_error *error)
{
    if (!rs_check_plane("the plane", plane, error))
        return RS_ERROR_ARGUMENT;
    rs_dvec pi = rs_dvec_from(plane);
    rs_dvec step = rs_dvec_scale(rs_dvec_direction(rs_vec4_xyz(plane)), 2 / rs_dvec_dot3(pi, pi));
    rs_dmat m = diagonal_minus_outer(1, step, pi);
    return rs_dmat_deliver(&m, "the reflection", out, error);
}
