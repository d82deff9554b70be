/* vector.c: arithmetic on points and directions. */
#include <rastrum/vector.h>

#include "geometry/precise.h"
#include "geometry/with_cglm.h"

#include <math.h>

rs_vec3 rs_vec3_add(rs_vec3 a, rs_vec3 b)
{
    vec3 result;
    glm_vec3_add(RS_GLM3(a), RS_GLM3(b), result);
    return rs_vec3_from_glm(result);
}

rs_vec3 rs_vec3_sub(rs_vec3 a, rs_vec3 b)
{
    vec3 result;
    glm_vec3_sub(RS_GLM3(a), RS_GLM3(b), result);
    return rs_vec3_from_glm(result);
}

rs_vec3 rs_vec3_min(rs_vec3 a, rs_vec3 b)
{
    vec3 result;
    glm_vec3_minv(RS_GLM3(a), RS_GLM3(b), result);
    return rs_vec3_from_glm(result);
}

rs_vec3 rs_vec3_max(rs_vec3 a, rs_vec3 b)
{
    vec3 result;
    glm_vec3_maxv(RS_GLM3(a), RS_GLM3(b), result);
    return rs_vec3_from_glm(result);
}

rs_vec3 rs_vec3_cross(rs_vec3 a, rs_vec3 b)
{
    vec3 result;
    glm_vec3_cross(RS_GLM3(a), RS_GLM3(b), result);
    return rs_vec3_from_glm(result);
}

rs_vec3 rs_vec3_scale(rs_vec3 v, float factor)
{
    vec3 result;
    glm_vec3_scale(RS_GLM3(v), factor, result);
    return rs_vec3_from_glm(result);
}

rs_vec3 rs_vec3_lerp(rs_vec3 a, rs_vec3 b, float t)
{
    return rs_vec3_add(a, rs_vec3_scale(rs_vec3_sub(b, a), t));
}

float rs_vec3_dot(rs_vec3 a, rs_vec3 b) { return glm_vec3_dot(RS_GLM3(a), RS_GLM3(b)); }

float rs_vec3_length(rs_vec3 v) { return (float)rs_dvec_length(rs_dvec_direction(v)); }

/* Not cglm's, which from version 0.9.3 gives zero for any length below FLT_EPSILON. */
rs_vec3 rs_vec3_normalize(rs_vec3 v)
{
    rs_dvec wide = rs_dvec_direction(v);
    double length = rs_dvec_length(wide);
    if (!(length > 0) || isinf(length))
        return (rs_vec3){0, 0, 0};
    return rs_dvec_round3(rs_dvec_divide(wide, length));
}

bool rs_vec3_is_finite(rs_vec3 v) { return isfinite(v.x) && isfinite(v.y) && isfinite(v.z); }

rs_vec4 rs_vec4_from_vec3(rs_vec3 v, float w) { return (rs_vec4){v.x, v.y, v.z, w}; }

rs_vec3 rs_vec4_xyz(rs_vec4 v) { return (rs_vec3){v.x, v.y, v.z}; }

rs_vec4 rs_vec4_add(rs_vec4 a, rs_vec4 b)
{
    return (rs_vec4){a.x + b.x, a.y + b.y, a.z + b.z, a.w + b.w};
}

rs_vec4 rs_vec4_sub(rs_vec4 a, rs_vec4 b)
{
    return (rs_vec4){a.x - b.x, a.y - b.y, a.z - b.z, a.w - b.w};
}

rs_vec4 rs_vec4_scale(rs_vec4 v, float factor)
{
    return (rs_vec4){v.x * factor, v.y * factor, v.z * factor, v.w * factor};
}

rs_vec4 rs_vec4_lerp(rs_vec4 a, rs_vec4 b, float t)
{
    return rs_vec4_add(a, rs_vec4_scale(rs_vec4_sub(b, a), t));
}

float rs_vec4_dot(rs_vec4 a, rs_vec4 b)
{
    return rs_round(rs_dvec_dot(rs_dvec_from(a), rs_dvec_from(b)));
}

bool rs_vec4_is_finite(rs_vec4 v) { return rs_vec3_is_finite(rs_vec4_xyz(v)) && isfinite(v.w); }

rs_vec4 rs_vec4_wedge(rs_vec4 a, rs_vec4 b, rs_vec4 c)
{
    return rs_dvec_round(rs_dvec_wedge(rs_dvec_from(a), rs_dvec_from(b), rs_dvec_from(c)));
}
