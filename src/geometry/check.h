/* check.h: the checks of arguments that several files share. */
#ifndef RS_GEOMETRY_CHECK_H
#define RS_GEOMETRY_CHECK_H

#include "geometry/error.h"

#include <rastrum/vector.h>

/* The components of a vector, as arguments for "(%g, %g, %g)" and "(%g, %g, %g, %g)". */
#define RS_XYZ(v) (double)(v).x, (double)(v).y, (double)(v).z
#define RS_XYZW(v) RS_XYZ(v), (double)(v).w

/* Whether a descriptor's reserved words are zero, and what to say, with its name, if not. */
#define RS_IS_ZEROED(desc) rs_all_zero((desc).reserved, sizeof(desc).reserved / sizeof(uint64_t))
#define RS_NOT_ZEROED "%s has reserved fields that are not zero; start it from `= {0}`"

static inline bool rs_all_zero(const uint64_t *words, size_t count)
{
    uint64_t any = 0;
    for (size_t i = 0; i < count; i++)
        any |= words[i];
    return any == 0;
}

/* Each is true if the value is usable, and otherwise describes the fault. */

static inline bool rs_check_vec3(const char *name, rs_vec3 v, rs_error *error)
{
    return rs_vec3_is_finite(v) ||
           rs_fail(error, false, "%s is (%g, %g, %g); it needs finite numbers", name, RS_XYZ(v));
}

static inline bool rs_check_vec4(const char *name, rs_vec4 v, rs_error *error)
{
    return rs_vec4_is_finite(v) ||
           rs_fail(error, false, "%s is (%g, %g, %g, %g); it needs finite numbers", name,
                   RS_XYZW(v));
}

static inline bool rs_check_plane(const char *name, rs_vec4 plane, rs_error *error)
{
    if (plane.x == 0 && plane.y == 0 && plane.z == 0)
        return rs_fail(
            error, false,
            "%s (%g, %g, %g, %g) has no normal; make one of its first three numbers differ from 0",
            name, RS_XYZW(plane));
    return rs_check_vec4(name, plane, error);
}

#endif
