/* matrix.h: 4×4 matrices for column vectors, so that a product reads from right to left:
 *
 *     clip_from_object = rs_mat4_mul(clip_from_world, world_from_object)
 *
 * Angles are in degrees. Every function gives the same bits on every platform, but for a rotation,
 * whose last bit may depend on the C library's sine. */
#ifndef RASTRUM_MATRIX_H
#define RASTRUM_MATRIX_H

#include "vector.h"

RS_BEGIN_DECLS

/** The matrix that changes nothing. */
RS_API rs_mat4 rs_mat4_identity(void);

/** `m`, or the identity if `m` is all zero: how descriptors read their matrices. */
RS_API rs_mat4 rs_mat4_or_identity(rs_mat4 m);

/** The matrix with these rows, as it is written on paper. */
RS_API rs_mat4 rs_mat4_from_rows(rs_vec4 row0, rs_vec4 row1, rs_vec4 row2, rs_vec4 row3);

/** Row 0, 1, 2 or 3; zero for any other. */
RS_API rs_vec4 rs_mat4_row(rs_mat4 m, int row);

/** Column 0, 1, 2 or 3; zero for any other. */
RS_API rs_vec4 rs_mat4_column(rs_mat4 m, int column);

/** Moves points by `offset`. */
RS_API rs_mat4 rs_mat4_translation(rs_vec3 offset);

/** Scales each axis. */
RS_API rs_mat4 rs_mat4_scaling(rs_vec3 factors);

/** Turns about `axis`, which may have any length: about z, a positive angle takes x towards y.
 *  Multiples of 90 degrees are exact. A zero axis gives the identity. */
RS_API rs_mat4 rs_mat4_rotation(double degrees, rs_vec3 axis);

/** a·b: first b, then a. */
RS_API rs_mat4 rs_mat4_mul(rs_mat4 a, rs_mat4 b);

/** m·v. */
RS_API rs_vec4 rs_mat4_transform(rs_mat4 m, rs_vec4 v);

/** x, y and z of m·(point, 1), without dividing by w. */
RS_API rs_vec3 rs_mat4_transform_point(rs_mat4 m, rs_vec3 point);

/** x, y and z of m·(direction, 0). */
RS_API rs_vec3 rs_mat4_transform_direction(rs_mat4 m, rs_vec3 direction);

/** Rows for columns: the same transform as a row-vector API writes it. */
RS_API rs_mat4 rs_mat4_transpose(rs_mat4 m);

/** The determinant, which is negative if `m` mirrors. A double, so that tiny scales keep a sign. */
RS_API double rs_mat4_determinant(rs_mat4 m);

/** The inverse. Fails if `m` is singular or not finite, or if the inverse does not fit floats. */
RS_API rs_result rs_mat4_inverse(rs_mat4 m, rs_mat4 *out, rs_error *error);

/** Whether no entry is NaN or infinite. */
RS_API bool rs_mat4_is_finite(rs_mat4 m);

RS_END_DECLS
#endif
