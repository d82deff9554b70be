/* view.c: view matrices. Each moves the eye to the origin, then turns its axes onto ours. */
#include <rastrum/view.h>

#include "geometry/check.h"
#include "geometry/precise.h"
#include "geometry/signs.h"

#include <math.h>

/* Admits axes that were typed with three decimals. */
#define AXIS_TOLERANCE 0.002

/*     [ u  −dot(u, eye) ]
 *     [ v  −dot(v, eye) ]
 *     [ n  −dot(n, eye) ]
 *     [ 0       1       ] */
static rs_result view_matrix(rs_vec3 eye, rs_dvec u, rs_dvec v, rs_dvec n, rs_mat4 *out,
                             rs_error *error)
{
    rs_dmat view = {{u, v, n, {0, 0, 0, 1}}};
    for (int i = 0; i < 3; i++)
        view.row[i].w = -rs_dvec_dot3(view.row[i], rs_dvec_point(eye));
    return rs_dmat_deliver(&view, "the view matrix", out, error);
}

static rs_dvec unit(rs_dvec v) { return rs_dvec_divide(v, rs_dvec_length(v)); }

/* Not cglm's look-at, which has no mirrored form, checks nothing, and loses the right angles when
 * `up` is close to the line of sight. */
rs_result rs_look_at(const rs_convention *convention, rs_vec3 eye, rs_vec3 target, rs_vec3 up,
                     rs_mat4 *out, rs_error *error)
{
    if (!rs_check_vec3("eye", eye, error) || !rs_check_vec3("target", target, error) ||
        !rs_check_vec3("up", up, error))
        return RS_ERROR_ARGUMENT;
    rs_dvec sight = rs_dvec_sub(rs_dvec_point(target), rs_dvec_point(eye));
    if (rs_dvec_length(sight) == 0)
        return rs_fail(error, RS_ERROR_ARGUMENT,
                       "eye and target are both (%g, %g, %g), so the camera has no direction; move "
                       "one of them",
                       RS_XYZ(eye));
    rs_dvec forward = unit(sight);
    if (rs_dvec_parallel(rs_dvec_direction(up), forward))
        return rs_fail(error, RS_ERROR_ARGUMENT,
                       "up is (%g, %g, %g), which is zero or parallel to the view direction "
                       "(%g, %g, %g); choose one that points across it, such as %s",
                       RS_XYZ(up), RS_XYZ(forward),
                       fabs(forward.y) > 0.9 ? "(0, 0, -1)" : "(0, 1, 0)");

    double h = rs_world_sign(convention);
    rs_dvec u = rs_dvec_scale(unit(rs_dvec_cross(rs_dvec_direction(up), forward)), h);
    rs_dvec v = rs_dvec_scale(rs_dvec_cross(forward, u), h);
    rs_dvec n = rs_dvec_scale(forward, rs_view_forward_z(convention));
    return view_matrix(eye, u, v, n, out, error);
}

rs_result rs_view_from_axes(rs_vec3 eye, rs_vec3 u, rs_vec3 v, rs_vec3 n, rs_mat4 *out,
                            rs_error *error)
{
    if (!rs_check_vec3("eye", eye, error))
        return RS_ERROR_ARGUMENT;
    const rs_dvec axes[3] = {rs_dvec_direction(u), rs_dvec_direction(v), rs_dvec_direction(n)};
    const char names[] = "uvn";
    for (int i = 0; i < 3; i++) {
        double length = rs_dvec_length(axes[i]);
        if (!(fabs(length - 1) <= AXIS_TOLERANCE))
            return rs_fail(error, RS_ERROR_ARGUMENT,
                           "axis %c (%g, %g, %g) has length %g; normalise it", names[i],
                           RS_XYZ(axes[i]), length);
    }
    for (int i = 0; i < 3; i++) {
        double cosine = rs_dvec_dot3(axes[i], axes[(i + 1) % 3]);
        if (fabs(cosine) > AXIS_TOLERANCE)
            return rs_fail(error, RS_ERROR_ARGUMENT,
                           "axes %c and %c have the dot product %g; they must be at right angles, "
                           "so take one as the cross product of the other two",
                           names[i], names[(i + 1) % 3], cosine);
    }
    return view_matrix(eye, axes[0], axes[1], axes[2], out, error);
}

rs_result rs_view_from_placement(rs_mat4 world_from_view, rs_mat4 *out, rs_error *error)
{
    rs_vec4 last = rs_mat4_row(world_from_view, 3);
    if (last.x != 0 || last.y != 0 || last.z != 0 || last.w != 1)
        return rs_fail(
            error, RS_ERROR_ARGUMENT,
            "the camera's placement has the last row (%g, %g, %g, %g), not (0, 0, 0, 1); "
            "if that is its position, transpose the matrix",
            RS_XYZW(last));
    rs_dmat view;
    rs_result result = rs_dmat_invert(world_from_view, "the camera's placement", &view, error);
    return result != RS_OK ? result : rs_dmat_deliver(&view, "the view matrix", out, error);
}
