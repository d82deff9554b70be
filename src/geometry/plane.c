/* plane.c: making planes, changing their form, and meeting them with lines and each other. */
#include <rastrum/plane.h>

#include "geometry/check.h"
#include "geometry/precise.h"

#include <float.h>
#include <math.h>

static rs_result deliver_plane(rs_dvec plane, rs_vec4 *out, rs_error *error)
{
    rs_vec4 rounded = rs_dvec_round(plane);
    if (!rs_check_plane("the plane", rounded, NULL))
        return rs_fail(error, RS_ERROR_ARGUMENT,
                       "the plane (%g, %g, %g, %g) does not fit floats; use units that bring the "
                       "numbers nearer to 1",
                       RS_XYZW(plane));
    *out = rounded;
    return RS_OK;
}

static rs_result plane_through(rs_vec3 point, rs_dvec normal, rs_vec4 *out, rs_error *error)
{
    normal.w = -rs_dvec_dot3(normal, rs_dvec_point(point));
    return deliver_plane(normal, out, error);
}

/* The plane needs a normal. */
static rs_dvec normalized(rs_vec4 plane)
{
    return rs_dvec_divide(rs_dvec_from(plane), rs_dvec_length(rs_dvec_from(plane)));
}

rs_result rs_plane_from_point_normal(rs_vec3 point, rs_vec3 normal, rs_vec4 *out, rs_error *error)
{
    if (!rs_check_vec3("the point", point, error) || !rs_check_vec3("the normal", normal, error))
        return RS_ERROR_ARGUMENT;
    if (rs_vec3_length(normal) == 0)
        return rs_fail(error, RS_ERROR_ARGUMENT,
                       "the normal is (0, 0, 0); give a direction, such as (0, 1, 0) for a floor");
    return plane_through(point, rs_dvec_direction(normal), out, error);
}

/* Whether the triangle is no higher than rounding its corners to floats could have made it. */
static bool are_collinear(rs_dvec p0, rs_dvec p1, rs_dvec p2)
{
    rs_dvec a = rs_dvec_sub(p1, p0);
    rs_dvec b = rs_dvec_sub(p2, p0);
    double base = fmax(rs_dvec_length(a), rs_dvec_length(b));
    double size = fmax(rs_dvec_length(p0), fmax(rs_dvec_length(p1), rs_dvec_length(p2)));
    return !(rs_dvec_length(rs_dvec_cross(a, b)) > 2 * FLT_EPSILON * size * base);
}

rs_result rs_plane_from_points(rs_vec3 p0, rs_vec3 p1, rs_vec3 p2, rs_vec4 *out, rs_error *error)
{
    if (!rs_check_vec3("the first point", p0, error) ||
        !rs_check_vec3("the second point", p1, error) ||
        !rs_check_vec3("the third point", p2, error))
        return RS_ERROR_ARGUMENT;
    rs_dvec a = rs_dvec_point(p0);
    rs_dvec b = rs_dvec_point(p1);
    rs_dvec c = rs_dvec_point(p2);
    if (are_collinear(a, b, c))
        return rs_fail(error, RS_ERROR_ARGUMENT,
                       "the points (%g, %g, %g), (%g, %g, %g) and (%g, %g, %g) are collinear, so "
                       "they fix no plane; move one off their line",
                       RS_XYZ(p0), RS_XYZ(p1), RS_XYZ(p2));
    return plane_through(p0, rs_dvec_cross(rs_dvec_sub(b, a), rs_dvec_sub(c, a)), out, error);
}

rs_result rs_plane_normalize(rs_vec4 plane, rs_vec4 *out, rs_error *error)
{
    if (!rs_check_plane("the plane", plane, error))
        return RS_ERROR_ARGUMENT;
    return deliver_plane(normalized(plane), out, error);
}

float rs_plane_value(rs_vec4 plane, rs_vec3 point)
{
    return rs_vec4_dot(plane, rs_vec4_from_vec3(point, 1));
}

float rs_plane_distance(rs_vec4 plane, rs_vec3 point)
{
    if (rs_vec3_length(rs_vec4_xyz(plane)) == 0)
        return plane.w < 0 ? -INFINITY : INFINITY;
    return rs_round(rs_dvec_dot(normalized(plane), rs_dvec_point(point)));
}

rs_result rs_plane_transform(rs_mat4 m, rs_vec4 plane, rs_vec4 *out, rs_error *error)
{
    rs_dmat inverse;
    if (!rs_check_vec4("the plane", plane, error) ||
        rs_dmat_invert(m, "the matrix", &inverse, error) != RS_OK)
        return RS_ERROR_ARGUMENT;
    /* A projection may send a plane to infinity, where it rightly has no normal. */
    rs_vec4 image = rs_dvec_round(rs_dmat_apply_left(rs_dvec_from(plane), &inverse));
    if (!rs_check_vec4("the transformed plane", image, error))
        return RS_ERROR_ARGUMENT;
    *out = image;
    return RS_OK;
}

rs_result rs_plane_to_explicit(rs_vec4 plane, rs_axis axis, rs_vec3 *out, rs_error *error)
{
    if (!rs_check_plane("the plane", plane, error))
        return RS_ERROR_ARGUMENT;
    if ((unsigned)axis > RS_AXIS_Z)
        return rs_fail(error, RS_ERROR_ARGUMENT, "axis is %d; it must be 0, 1 or 2", (int)axis);
    const double normal[3] = {plane.x, plane.y, plane.z};
    rs_dvec others = {normal[axis == RS_AXIS_X ? 1 : 0], normal[axis == RS_AXIS_Z ? 1 : 2], plane.w,
                      0};
    rs_vec3 coefficients = rs_dvec_round3(rs_dvec_divide(others, -normal[axis]));
    if (!rs_vec3_is_finite(coefficients))
        return rs_fail(error, RS_ERROR_ARGUMENT,
                       "the plane (%g, %g, %g, %g) is parallel to the %c axis; solve for an axis "
                       "whose coefficient is not 0",
                       RS_XYZW(plane), "xyz"[axis]);
    *out = coefficients;
    return RS_OK;
}

rs_vec4 rs_plane_from_explicit(rs_axis axis, rs_vec3 coefficients)
{
    rs_vec3 c = rs_dvec_round3(rs_dvec_scale(rs_dvec_direction(coefficients), -1));
    if (axis == RS_AXIS_X)
        return (rs_vec4){1, c.x, c.y, c.z};
    return axis == RS_AXIS_Y ? (rs_vec4){c.x, 1, c.y, c.z} : (rs_vec4){c.x, c.y, 1, c.z};
}

rs_result rs_plane_to_parametric(rs_vec4 plane, rs_parametric_plane *out, rs_error *error)
{
    rs_vec4 unit;
    if (rs_plane_normalize(plane, &unit, error) != RS_OK)
        return RS_ERROR_ARGUMENT;
    rs_vec3 normal = rs_vec4_xyz(unit);
    rs_vec3 across = fabsf(normal.y) < 0.9F ? (rs_vec3){0, 1, 0} : (rs_vec3){0, 0, -1};
    rs_vec3 u = rs_vec3_normalize(rs_vec3_cross(across, normal));
    *out = (rs_parametric_plane){rs_vec3_scale(normal, -unit.w), u, rs_vec3_cross(normal, u)};
    return RS_OK;
}

rs_result rs_plane_from_parametric(rs_parametric_plane form, rs_vec4 *out, rs_error *error)
{
    if (!rs_check_vec3("the origin", form.origin, error) || !rs_check_vec3("u", form.u, error) ||
        !rs_check_vec3("v", form.v, error))
        return RS_ERROR_ARGUMENT;
    rs_dvec u = rs_dvec_direction(form.u);
    rs_dvec v = rs_dvec_direction(form.v);
    if (rs_dvec_parallel(u, v))
        return rs_fail(error, RS_ERROR_ARGUMENT,
                       "u (%g, %g, %g) and v (%g, %g, %g) are parallel or zero, so they span no "
                       "plane; turn one of them",
                       RS_XYZ(u), RS_XYZ(v));
    return plane_through(form.origin, rs_dvec_cross(u, v), out, error);
}

/* The plane's value changes linearly along the line, so it is 0 at τ = π(p0) / (π(p0) − π(p1)). */
rs_result rs_plane_intersect_line(rs_vec4 plane, rs_vec3 p0, rs_vec3 p1, float *tau,
                                  rs_error *error)
{
    if (!rs_check_plane("the plane", plane, error) ||
        !rs_check_vec3("the first point", p0, error) ||
        !rs_check_vec3("the second point", p1, error))
        return RS_ERROR_ARGUMENT;
    rs_dvec wide = rs_dvec_from(plane);
    rs_dvec back = rs_dvec_sub(rs_dvec_point(p0), rs_dvec_point(p1));
    float crossing = rs_round(rs_dvec_dot(wide, rs_dvec_point(p0)) / rs_dvec_dot(wide, back));
    if (rs_dvec_orthogonal(wide, back) || !isfinite(crossing))
        return rs_fail(error, RS_ERROR_ARGUMENT,
                       "the line through (%g, %g, %g) and (%g, %g, %g) is parallel to the plane "
                       "(%g, %g, %g, %g); give two points at different distances from it",
                       RS_XYZ(p0), RS_XYZ(p1), RS_XYZW(plane));
    *tau = crossing;
    return RS_OK;
}

rs_result rs_plane_intersect_planes(rs_vec4 a, rs_vec4 b, rs_vec4 c, rs_vec3 *out, rs_error *error)
{
    if (!rs_check_plane("the first plane", a, error) ||
        !rs_check_plane("the second plane", b, error) ||
        !rs_check_plane("the third plane", c, error))
        return RS_ERROR_ARGUMENT;
    rs_dvec point = rs_dvec_wedge(normalized(a), normalized(b), normalized(c));
    rs_vec3 rounded = rs_dvec_round3(rs_dvec_divide(point, point.w));
    if (!(fabs(point.w) > 2 * FLT_EPSILON) || !rs_vec3_is_finite(rounded))
        return rs_fail(error, RS_ERROR_ARGUMENT,
                       "the normals (%g, %g, %g), (%g, %g, %g) and (%g, %g, %g) lie in one plane, "
                       "so the planes share no single point; tilt one of them",
                       RS_XYZ(a), RS_XYZ(b), RS_XYZ(c));
    *out = rounded;
    return RS_OK;
}

/* With the second plane scaled to share the first's normal,
 *
 *     depth = (dot(N, p) + D0) / (D0 − D1) */
static bool depth_rows(rs_vec4 first, rs_vec4 second, rs_dvec rows[2], rs_error *error)
{
    if (!rs_check_plane("the first plane", first, error) ||
        !rs_check_plane("the second plane", second, error))
        return false;
    rs_dvec a = rs_dvec_from(first);
    rs_dvec b = rs_dvec_from(second);
    if (!rs_dvec_parallel(a, b))
        return rs_fail(error, false,
                       "the normals (%g, %g, %g) and (%g, %g, %g) are not parallel; give both "
                       "planes the same normal",
                       RS_XYZ(a), RS_XYZ(b));
    double gap = a.w - b.w * (rs_dvec_dot3(a, a) / rs_dvec_dot3(a, b));
    if (!(fabs(gap) > FLT_EPSILON * fabs(a.w)))
        return rs_fail(
            error, false,
            "both planes are (%g, %g, %g, %g), which leaves no depth between them; move them apart",
            RS_XYZW(a));
    rows[0] = rs_dvec_scale(a, copysign(1, gap));
    rows[1] = (rs_dvec){0, 0, 0, fabs(gap)};
    return true;
}

rs_result rs_plane_depth_rows(rs_vec4 first, rs_vec4 second, rs_vec4 rows[2], rs_error *error)
{
    rs_dvec wide[2];
    if (!depth_rows(first, second, wide, error))
        return RS_ERROR_ARGUMENT;
    rows[0] = rs_dvec_round(wide[0]);
    rows[1] = rs_dvec_round(wide[1]);
    return RS_OK;
}

rs_result rs_plane_relative_depth(rs_vec4 first, rs_vec4 second, rs_vec3 point, float *depth,
                                  rs_error *error)
{
    rs_dvec rows[2];
    if (!rs_check_vec3("the point", point, error) || !depth_rows(first, second, rows, error))
        return RS_ERROR_ARGUMENT;
    *depth = rs_round(rs_dvec_dot(rows[0], rs_dvec_point(point)) / rows[1].w);
    return RS_OK;
}
