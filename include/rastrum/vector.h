/* vector.h: arithmetic on points and directions. The formulas are the same in either handedness. */
#ifndef RASTRUM_VECTOR_H
#define RASTRUM_VECTOR_H

#include "base.h"

RS_BEGIN_DECLS

/** a + b. */
RS_API rs_vec3 rs_vec3_add(rs_vec3 a, rs_vec3 b);

/** a − b. */
RS_API rs_vec3 rs_vec3_sub(rs_vec3 a, rs_vec3 b);

/** v·factor. */
RS_API rs_vec3 rs_vec3_scale(rs_vec3 v, float factor);

/** a + (b − a)·t. */
RS_API rs_vec3 rs_vec3_lerp(rs_vec3 a, rs_vec3 b, float t);

/** The smaller of each component. */
RS_API rs_vec3 rs_vec3_min(rs_vec3 a, rs_vec3 b);

/** The larger of each component. */
RS_API rs_vec3 rs_vec3_max(rs_vec3 a, rs_vec3 b);

/** The dot product. */
RS_API float rs_vec3_dot(rs_vec3 a, rs_vec3 b);

/** The cross product: x × y = z. */
RS_API rs_vec3 rs_vec3_cross(rs_vec3 a, rs_vec3 b);

/** The length, even where its square would not fit a float. */
RS_API float rs_vec3_length(rs_vec3 v);

/** The direction of v with length 1; zero if v is zero or not finite. */
RS_API rs_vec3 rs_vec3_normalize(rs_vec3 v);

/** Whether no component is NaN or infinite. */
RS_API bool rs_vec3_is_finite(rs_vec3 v);

/** (v, w): w is 1 for a point and 0 for a direction. */
RS_API rs_vec4 rs_vec4_from_vec3(rs_vec3 v, float w);

/** x, y and z, without dividing by w. */
RS_API rs_vec3 rs_vec4_xyz(rs_vec4 v);

/** a + b. */
RS_API rs_vec4 rs_vec4_add(rs_vec4 a, rs_vec4 b);

/** a − b. */
RS_API rs_vec4 rs_vec4_sub(rs_vec4 a, rs_vec4 b);

/** v·factor. */
RS_API rs_vec4 rs_vec4_scale(rs_vec4 v, float factor);

/** a + (b − a)·t. */
RS_API rs_vec4 rs_vec4_lerp(rs_vec4 a, rs_vec4 b, float t);

/** The dot product of all four components. */
RS_API float rs_vec4_dot(rs_vec4 a, rs_vec4 b);

/** Whether no component is NaN or infinite. */
RS_API bool rs_vec4_is_finite(rs_vec4 v);

/** The wedge product: the determinant whose rows are the four unit vectors, a, b and c. It is
 *  orthogonal to all three. Of three points it is their plane; of three planes, their point. */
RS_API rs_vec4 rs_vec4_wedge(rs_vec4 a, rs_vec4 b, rs_vec4 c);

RS_END_DECLS
#endif
