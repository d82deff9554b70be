/* matrix.c: building, multiplying and inverting 4×4 matrices. */
#include <rastrum/matrix.h>

#include "geometry/angles.h"
#include "geometry/precise.h"
#include "geometry/with_cglm.h"

#include <math.h>

rs_mat4 rs_mat4_identity(void) { return (rs_mat4){GLM_MAT4_IDENTITY_INIT}; }

rs_mat4 rs_mat4_or_identity(rs_mat4 m)
{
    for (int i = 0; i < 16; i++)
        if (m.m[i / 4][i % 4] != 0)
            return m;
    return rs_mat4_identity();
}

rs_mat4 rs_mat4_from_rows(rs_vec4 row0, rs_vec4 row1, rs_vec4 row2, rs_vec4 row3)
{
    return (rs_mat4){{{row0.x, row1.x, row2.x, row3.x},
                      {row0.y, row1.y, row2.y, row3.y},
                      {row0.z, row1.z, row2.z, row3.z},
                      {row0.w, row1.w, row2.w, row3.w}}};
}

rs_vec4 rs_mat4_row(rs_mat4 m, int row) { return rs_mat4_column(rs_mat4_transpose(m), row); }

rs_vec4 rs_mat4_column(rs_mat4 m, int column)
{
    if (column < 0 || column > 3)
        return (rs_vec4){0, 0, 0, 0};
    const float *entries = m.m[column];
    return (rs_vec4){entries[0], entries[1], entries[2], entries[3]};
}

rs_mat4 rs_mat4_translation(rs_vec3 offset)
{
    mat4 m;
    glm_translate_make(m, RS_GLM3(offset));
    return rs_mat4_from_glm(m);
}

rs_mat4 rs_mat4_scaling(rs_vec3 factors)
{
    mat4 m;
    glm_scale_make(m, RS_GLM3(factors));
    return rs_mat4_from_glm(m);
}

/* π is no double, so sin(π) is not 0; in degrees the right angles can be exact. */
static double sine_of(double degrees)
{
    double angle = fmod(degrees, 360);
    return fmod(angle, 180) == 0 ? 0 : sin(angle * RS_RADIANS_PER_DEGREE);
}

/* Rodrigues' formula: the part of v along the axis a stays, and the rest turns in its plane.
 *
 *     v' = cos·v + sin·(a × v) + (1 − cos)·dot(a, v)·a */
rs_mat4 rs_mat4_rotation(double degrees, rs_vec3 axis)
{
    double length = rs_dvec_length(rs_dvec_direction(axis));
    if (!(length > 0) || !isfinite(length) || !isfinite(degrees))
        return rs_mat4_identity();
    rs_dvec a = rs_dvec_divide(rs_dvec_direction(axis), length);
    double s = sine_of(degrees);
    double c = sine_of(fmod(degrees, 360) + 90);
    return rs_dmat_round(&(rs_dmat){{
        rs_dvec_combine(1, (rs_dvec){c, -s * a.z, s * a.y, 0}, (1 - c) * a.x, a),
        rs_dvec_combine(1, (rs_dvec){s * a.z, c, -s * a.x, 0}, (1 - c) * a.y, a),
        rs_dvec_combine(1, (rs_dvec){-s * a.y, s * a.x, c, 0}, (1 - c) * a.z, a),
        {0, 0, 0, 1},
    }});
}

rs_mat4 rs_mat4_mul(rs_mat4 a, rs_mat4 b)
{
    rs_dmat product = rs_dmat_from(a);
    rs_dmat right = rs_dmat_from(b);
    for (int i = 0; i < 4; i++)
        product.row[i] = rs_dmat_apply_left(product.row[i], &right);
    return rs_dmat_round(&product);
}

rs_vec4 rs_mat4_transform(rs_mat4 m, rs_vec4 v)
{
    rs_dmat wide = rs_dmat_from(m);
    return rs_dvec_round(rs_dmat_apply(&wide, rs_dvec_from(v)));
}

rs_vec3 rs_mat4_transform_point(rs_mat4 m, rs_vec3 point)
{
    return rs_vec4_xyz(rs_mat4_transform(m, rs_vec4_from_vec3(point, 1)));
}

rs_vec3 rs_mat4_transform_direction(rs_mat4 m, rs_vec3 direction)
{
    return rs_vec4_xyz(rs_mat4_transform(m, rs_vec4_from_vec3(direction, 0)));
}

rs_mat4 rs_mat4_transpose(rs_mat4 m)
{
    mat4 copy;
    memcpy(copy, m.m, sizeof m.m);
    glm_mat4_transpose(copy);
    return rs_mat4_from_glm(copy);
}

double rs_mat4_determinant(rs_mat4 m)
{
    rs_dmat wide = rs_dmat_from(m);
    return rs_dmat_determinant(&wide);
}

rs_result rs_mat4_inverse(rs_mat4 m, rs_mat4 *out, rs_error *error)
{
    rs_dmat inverse;
    rs_result result = rs_dmat_invert(m, "the matrix", &inverse, error);
    return result != RS_OK ? result : rs_dmat_deliver(&inverse, "the inverse", out, error);
}

bool rs_mat4_is_finite(rs_mat4 m)
{
    for (int i = 0; i < 16; i++)
        if (!isfinite(m.m[i / 4][i % 4]))
            return false;
    return true;
}
