/* precise.c: vectors and matrices of doubles. */
#include "geometry/precise.h"

#include "geometry/error.h"

#include <float.h>
#include <math.h>
#include <rastrum/matrix.h>

static rs_dvec magnitudes(rs_dvec v)
{
    return (rs_dvec){fabs(v.x), fabs(v.y), fabs(v.z), fabs(v.w)};
}

double rs_dvec_length(rs_dvec v) { return sqrt(rs_dvec_dot3(v, v)); }

bool rs_dvec_parallel(rs_dvec a, rs_dvec b)
{
    double area = rs_dvec_length(rs_dvec_cross(a, b));
    return !(area > 4 * FLT_EPSILON * rs_dvec_length(a) * rs_dvec_length(b));
}

bool rs_dvec_orthogonal(rs_dvec a, rs_dvec b)
{
    double terms = rs_dvec_dot(magnitudes(a), magnitudes(b));
    return !(fabs(rs_dvec_dot(a, b)) > FLT_EPSILON * terms);
}

rs_mat4 rs_dmat_round(const rs_dmat *m)
{
    return rs_mat4_from_rows(rs_dvec_round(m->row[0]), rs_dvec_round(m->row[1]),
                             rs_dvec_round(m->row[2]), rs_dvec_round(m->row[3]));
}

rs_result rs_dmat_deliver(const rs_dmat *m, const char *what, rs_mat4 *out, rs_error *error)
{
    rs_mat4 rounded = rs_dmat_round(m);
    if (!rs_mat4_is_finite(rounded))
        return rs_fail(error, RS_ERROR_ARGUMENT,
                       "%s has an entry beyond the range of a float (%g); use units that bring the "
                       "numbers nearer to 1",
                       what, FLT_MAX);
    *out = rounded;
    return RS_OK;
}

rs_dvec rs_dmat_apply(const rs_dmat *m, rs_dvec v)
{
    return (rs_dvec){rs_dvec_dot(m->row[0], v), rs_dvec_dot(m->row[1], v),
                     rs_dvec_dot(m->row[2], v), rs_dvec_dot(m->row[3], v)};
}

rs_dvec rs_dmat_apply_left(rs_dvec v, const rs_dmat *m)
{
    return rs_dvec_combine(1, rs_dvec_combine(v.x, m->row[0], v.y, m->row[1]), 1,
                           rs_dvec_combine(v.z, m->row[2], v.w, m->row[3]));
}

double rs_dmat_determinant(const rs_dmat *m)
{
    return rs_dvec_dot(m->row[0], rs_dvec_wedge(m->row[1], m->row[2], m->row[3]));
}

/* A singular matrix rarely has a determinant of exactly 0 once it is rounded to floats. So the
 * determinant is compared with the size of its own terms, which no choice of units changes. */
static bool is_singular(const rs_dmat *m)
{
    rs_dvec minors =
        rs_dvec_expand(magnitudes(m->row[1]), magnitudes(m->row[2]), magnitudes(m->row[3]), 1);
    double terms = rs_dvec_dot(magnitudes(m->row[0]), minors);
    return !(fabs(rs_dmat_determinant(m)) > FLT_EPSILON * terms);
}

/* Column j of the inverse is orthogonal to every row but row j, and so is their wedge product. */
rs_result rs_dmat_invert(rs_mat4 m, const char *what, rs_dmat *out, rs_error *error)
{
    if (!rs_mat4_is_finite(m))
        return rs_fail(error, RS_ERROR_ARGUMENT,
                       "%s holds NaN or infinity; every entry must be a finite number", what);
    rs_dmat wide = rs_dmat_from(m);
    double determinant = rs_dmat_determinant(&wide);
    if (is_singular(&wide))
        return rs_fail(error, RS_ERROR_ARGUMENT,
                       "%s flattens space (its determinant is %g), so it has no inverse; look for "
                       "a scale of 0 or a repeated row",
                       what, determinant + 0.0);

    const rs_dvec *row = wide.row;
    rs_dvec a = rs_dvec_divide(rs_dvec_wedge(row[1], row[2], row[3]), determinant);
    rs_dvec b = rs_dvec_divide(rs_dvec_wedge(row[0], row[2], row[3]), -determinant);
    rs_dvec c = rs_dvec_divide(rs_dvec_wedge(row[0], row[1], row[3]), determinant);
    rs_dvec d = rs_dvec_divide(rs_dvec_wedge(row[0], row[1], row[2]), -determinant);
    *out = (rs_dmat){
        {{a.x, b.x, c.x, d.x}, {a.y, b.y, c.y, d.y}, {a.z, b.z, c.z, d.z}, {a.w, b.w, c.w, d.w}}};
    return RS_OK;
}
