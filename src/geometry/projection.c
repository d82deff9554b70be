/* projection.c: projection matrices.
 *
 * With s the z of the view direction, d = s·z is the distance in front of the camera. The depth row
 * (0, 0, A, B) takes d = n to the NDC depth z0, and d = f to z1.
 *
 *     orthographic                             perspective
 *     [ 2/(r−l)  0        0  −(r+l)/(r−l) ]    [ 2n/(r−l)  0         −s(r+l)/(r−l)  0 ]
 *     [ 0        2/(t−b)  0  −(t+b)/(t−b) ]    [ 0         2n/(t−b)  −s(t+b)/(t−b)  0 ]
 *     [ 0        0        A  B            ]    [ 0         0         A              B ]
 *     [ 0        0        0  1            ]    [ 0         0         s              0 ]
 *
 * cglm supplies the x, y and w rows of a centred volume. The rest is done here: it has no reversed
 * or infinite depth, and its left-handed frusta have the wrong sign off centre. */
#include <rastrum/projection.h>

#include "geometry/angles.h"
#include "geometry/check.h"
#include "geometry/precise.h"
#include "geometry/signs.h"
#include "geometry/with_cglm.h"

#include <math.h>

static bool check_finite(const char *name, double value, rs_error *error)
{
    return isfinite(value) ||
           rs_fail(error, false, "%s is %g; it must be a finite number", name, value);
}

static bool check_positive(const char *name, double value, rs_error *error)
{
    if (!(value > 0))
        return rs_fail(error, false, "%s is %g; it must be above 0", name, value);
    return check_finite(name, value, error);
}

static bool check_interval(const char *low_name, double low, const char *high_name, double high,
                           rs_error *error)
{
    if (!check_finite(low_name, low, error) || !check_finite(high_name, high, error))
        return false;
    return low != high ||
           rs_fail(error, false, "%s and %s are both %g, which leaves no volume; move them apart",
                   low_name, high_name, low);
}

static bool check_perspective_depth(double n, double f, rs_error *error)
{
    if (!(n > 0) || isinf(n))
        return rs_fail(error, false,
                       "near is %g; perspective needs a distance above 0, such as 0.1, in either "
                       "handedness",
                       n);
    if (f == n)
        return check_interval("near", n, "far", f, error);
    return f > n || rs_fail(error, false,
                            "far is %g; it must be greater than near, %g. To reverse depth, keep "
                            "that order and switch reversed Z on",
                            f, n);
}

/* The perspective of a centred picture of this size at the distance 1. Its depth row is unused. */
static rs_dmat centered_perspective(const rs_convention *convention, double width, double height)
{
    float x = (float)(width / 2);
    float y = (float)(height / 2);
    mat4 m;
    if (rs_view_forward_z(convention) > 0)
        glm_frustum_lh_no(-x, x, -y, y, 1, 2, m);
    else
        glm_frustum_rh_no(-x, x, -y, y, 1, 2, m);
    return rs_dmat_from(rs_mat4_from_glm(m));
}

/* Only the depth row depends on handedness, and it is unused. */
static rs_dmat centered_orthographic(double width, double height)
{
    float x = (float)(width / 2);
    float y = (float)(height / 2);
    mat4 m;
    glm_ortho_rh_no(-x, x, -y, y, 1, 2, m);
    return rs_dmat_from(rs_mat4_from_glm(m));
}

/* Slides a centred picture until low..high fills NDC. A multiple of w added here is a constant
 * after the divide. */
static rs_dvec move_off_center(rs_dvec row, rs_dvec w_row, double low, double high)
{
    return rs_dvec_combine(1, row, -(high + low) / (high - low), w_row);
}

/* Turns the picture over where NDC y points down, so that it is displayed upright. */
static rs_result finish(const rs_convention *convention, rs_dmat m, rs_mat4 *out, rs_error *error)
{
    m.row[1] = rs_dvec_scale(m.row[1], rs_ndc_top_y(convention));
    rs_mat4 rounded = rs_dmat_round(&m);
    if (rs_mat4_determinant(rounded) == 0)
        return rs_fail(error, RS_ERROR_ARGUMENT,
                       "the projection has an entry too small for a float, and would flatten the "
                       "scene; use units that bring the numbers nearer to 1");
    return rs_dmat_deliver(&m, "the projection", out, error);
}

rs_result rs_perspective_off_center(const rs_convention *convention, double left, double right,
                                    double bottom, double top, double z_near, double z_far,
                                    rs_mat4 *out, rs_error *error)
{
    if (!check_perspective_depth(z_near, z_far, error) ||
        !check_interval("left", left, "right", right, error) ||
        !check_interval("bottom", bottom, "top", top, error))
        return RS_ERROR_ARGUMENT;
    double s = rs_view_forward_z(convention);
    double z0 = rs_ndc_near_z(convention);
    double z1 = rs_ndc_far_z(convention);
    double n = z_near;
    double f = z_far;
    double a = isinf(f) ? s * z1 : s * (z1 * f - z0 * n) / (f - n);
    double b = isinf(f) ? (z0 - z1) * n : (z0 - z1) * n * f / (f - n);
    rs_dmat m = centered_perspective(convention, (right - left) / n, (top - bottom) / n);
    m.row[0] = move_off_center(m.row[0], m.row[3], left, right);
    m.row[1] = move_off_center(m.row[1], m.row[3], bottom, top);
    m.row[2] = (rs_dvec){0, 0, a, b};
    return finish(convention, m, out, error);
}

rs_result rs_perspective_size(const rs_convention *convention, double width, double height,
                              double z_near, double z_far, rs_mat4 *out, rs_error *error)
{
    if (!check_positive("width", width, error) || !check_positive("height", height, error))
        return RS_ERROR_ARGUMENT;
    return rs_perspective_off_center(convention, -width / 2, width / 2, -height / 2, height / 2,
                                     z_near, z_far, out, error);
}

rs_result rs_perspective(const rs_convention *convention, double fov_degrees, double aspect,
                         double z_near, double z_far, rs_mat4 *out, rs_error *error)
{
    if (!(fov_degrees > 0 && fov_degrees < 180))
        return rs_fail(error, RS_ERROR_ARGUMENT,
                       "the field of view (fov) is %g; it must be above 0 and below 180 degrees, "
                       "such as 60",
                       fov_degrees);
    if (!check_positive("aspect (width / height)", aspect, error))
        return RS_ERROR_ARGUMENT;
    double top = z_near * tan(fov_degrees / 2 * RS_RADIANS_PER_DEGREE);
    return rs_perspective_off_center(convention, -aspect * top, aspect * top, -top, top, z_near,
                                     z_far, out, error);
}

rs_result rs_orthographic_off_center(const rs_convention *convention, double left, double right,
                                     double bottom, double top, double z_near, double z_far,
                                     rs_mat4 *out, rs_error *error)
{
    if (isinf(z_far))
        return rs_fail(error, RS_ERROR_ARGUMENT,
                       "far is %g, but only perspective can have an infinite far plane; give a "
                       "distance",
                       z_far);
    if (!check_interval("left", left, "right", right, error) ||
        !check_interval("bottom", bottom, "top", top, error) ||
        !check_interval("near", z_near, "far", z_far, error))
        return RS_ERROR_ARGUMENT;
    double s = rs_view_forward_z(convention);
    double z0 = rs_ndc_near_z(convention);
    double z1 = rs_ndc_far_z(convention);
    double n = z_near;
    double f = z_far;
    rs_dmat m = centered_orthographic(right - left, top - bottom);
    m.row[0] = move_off_center(m.row[0], m.row[3], left, right);
    m.row[1] = move_off_center(m.row[1], m.row[3], bottom, top);
    m.row[2] = (rs_dvec){0, 0, s * (z1 - z0) / (f - n), (z0 * f - z1 * n) / (f - n)};
    return finish(convention, m, out, error);
}

rs_result rs_orthographic_size(const rs_convention *convention, double width, double height,
                               double z_near, double z_far, rs_mat4 *out, rs_error *error)
{
    if (!check_positive("width", width, error) || !check_positive("height", height, error))
        return RS_ERROR_ARGUMENT;
    return rs_orthographic_off_center(convention, -width / 2, width / 2, -height / 2, height / 2,
                                      z_near, z_far, out, error);
}

/* The near plane is where z = z0·w, so a depth row of z0·(row 3) + k·plane puts it on `plane` for
 * any k. The k chosen gives the farthest corner the depth z1, so none of the volume is lost. */
rs_result rs_oblique_near_plane(const rs_convention *convention, rs_mat4 projection,
                                rs_vec4 plane_view, rs_mat4 *out, rs_error *error)
{
    rs_dmat view_from_clip;
    if (!rs_check_plane("the oblique plane", plane_view, error) ||
        rs_dmat_invert(projection, "the projection", &view_from_clip, error) != RS_OK)
        return RS_ERROR_ARGUMENT;
    double z0 = rs_ndc_near_z(convention);
    double z1 = rs_ndc_far_z(convention);
    rs_dvec plane = rs_dvec_from(plane_view);
    rs_dvec plane_clip = rs_dmat_apply_left(plane, &view_from_clip);

    const rs_dvec eye_clip = {0, 0, z0 - z1, 0};
    if (!(rs_dvec_dot(plane_clip, eye_clip) < 0))
        return rs_fail(error, RS_ERROR_ARGUMENT,
                       "the eye is on or inside the oblique plane (%g, %g, %g, %g); its normal "
                       "must point away from the eye, so negate it or move the eye off it",
                       RS_XYZW(plane_view));
    const rs_dvec corner_clip = {copysign(1, plane_clip.x), copysign(1, plane_clip.y), z1, 1};
    double reach = rs_dvec_dot(plane_clip, corner_clip);
    if (!(reach > 0))
        return rs_fail(error, RS_ERROR_ARGUMENT,
                       "the oblique plane (%g, %g, %g, %g) keeps none of the view volume; turn the "
                       "camera towards it or move the far plane out",
                       RS_XYZW(plane_view));

    rs_dmat m = rs_dmat_from(projection);
    m.row[2] = rs_dvec_combine(z0, m.row[3], (z1 - z0) / reach, plane);
    return rs_dmat_deliver(&m, "the oblique projection", out, error);
}

/* Solves z_ndc·(row 3 · p) = row 2 · p for the point p = (0, 0, z, 1). */
float rs_distance_from_depth(const rs_convention *convention, rs_mat4 projection, float z_ndc)
{
    rs_dmat m = rs_dmat_from(projection);
    rs_dvec equation = rs_dvec_combine(z_ndc, m.row[3], -1, m.row[2]);
    double z = -equation.w / equation.z;
    if (!isfinite(z) || !(m.row[3].z * z + m.row[3].w > 0))
        return INFINITY;
    return rs_round(rs_view_forward_z(convention) * z);
}
