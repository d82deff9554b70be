/* with_cglm.h: cglm, and copies between its types and ours.
 *
 * cglm's matrices are aligned to 16 or 32 bytes depending on the compiler's flags, so they live
 * only in local variables: copy, never cast. */
#ifndef RS_GEOMETRY_WITH_CGLM_H
#define RS_GEOMETRY_WITH_CGLM_H

#include <rastrum/base.h>

#define CGLM_CLIPSPACE_INCLUDE_ALL
#include <cglm/cglm.h>
#include <string.h>

/* A temporary cglm vector, to pass as an argument. */
#define RS_GLM3(v) ((vec3){(v).x, (v).y, (v).z})

static inline rs_vec3 rs_vec3_from_glm(const vec3 v) { return (rs_vec3){v[0], v[1], v[2]}; }

static inline rs_mat4 rs_mat4_from_glm(mat4 m)
{
    rs_mat4 copy;
    memcpy(copy.m, m, sizeof copy.m);
    return copy;
}

#endif
