/* plane.h: planes, the view volume, and projection onto a plane.
 *
 * A plane is an rs_vec4 (A, B, C, D) with the normal N = (A, B, C). Its value at a point p is
 * dot(N, p) + D, and its inside is where that is ≥ 0. N need not have length 1. */
#ifndef RASTRUM_PLANE_H
#define RASTRUM_PLANE_H

#include "convention.h"
#include "matrix.h"

RS_BEGIN_DECLS

/** The plane through `point` whose inside is where `normal` points. Fails for a zero normal. */
RS_API rs_result rs_plane_from_point_normal(rs_vec3 point, rs_vec3 normal, rs_vec4 *out,
                                            rs_error *error);

/** The plane through three points, with N = (p1 − p0) × (p2 − p0). It equals their wedge product,
 *  rs_vec4_wedge. Fails if they are collinear. */
RS_API rs_result rs_plane_from_points(rs_vec3 p0, rs_vec3 p1, rs_vec3 p2, rs_vec4 *out,
                                      rs_error *error);

/** The same plane with a normal of length 1. Fails for a zero normal. */
RS_API rs_result rs_plane_normalize(rs_vec4 plane, rs_vec4 *out, rs_error *error);

/** dot(N, point) + D. */
RS_API float rs_plane_value(rs_vec4 plane, rs_vec3 point);

/** The distance from the plane, positive inside. A plane without a normal is infinitely far. */
RS_API float rs_plane_distance(rs_vec4 plane, rs_vec3 point);

/** The image of a plane when points move by `m`: (m⁻¹)ᵀ·plane. Fails if `m` is singular. */
RS_API rs_result rs_plane_transform(rs_mat4 m, rs_vec4 plane, rs_vec4 *out, rs_error *error);

/** A coordinate axis. */
typedef enum rs_axis { RS_AXIS_X, RS_AXIS_Y, RS_AXIS_Z } rs_axis;

/** The explicit form: the coordinate `axis` is out.x·p + out.y·q + out.z, where p and q are the
 *  other two in alphabetical order. Fails if the plane is parallel to that axis. */
RS_API rs_result rs_plane_to_explicit(rs_vec4 plane, rs_axis axis, rs_vec3 *out, rs_error *error);

/** Undoes rs_plane_to_explicit. The inside is where the coordinate `axis` is greater. */
RS_API rs_vec4 rs_plane_from_explicit(rs_axis axis, rs_vec3 coefficients);

/** The points origin + α·u + β·v. */
typedef struct rs_parametric_plane {
    rs_vec3 origin, u, v;
} rs_parametric_plane;

/** The parametric form: `origin` is the point nearest (0, 0, 0), and u and v have length 1, are at
 *  right angles, and have u × v along the normal. Fails for a zero normal. */
RS_API rs_result rs_plane_to_parametric(rs_vec4 plane, rs_parametric_plane *out, rs_error *error);

/** The implicit form, with N = u × v. Fails if u and v are parallel. */
RS_API rs_result rs_plane_from_parametric(rs_parametric_plane form, rs_vec4 *out, rs_error *error);

/** The τ at which the line p0 + τ·(p1 − p0) meets the plane; the segment meets it if 0 ≤ τ ≤ 1.
 *  Fails if they are parallel. */
RS_API rs_result rs_plane_intersect_line(rs_vec4 plane, rs_vec3 p0, rs_vec3 p1, float *tau,
                                         rs_error *error);

/** The point that three planes share. Fails if there is no single one. */
RS_API rs_result rs_plane_intersect_planes(rs_vec4 a, rs_vec4 b, rs_vec4 c, rs_vec3 *out,
                                           rs_error *error);

/** The depth of `point` between two parallel planes: 0 on the first, 1 on the second, and outside
 *  0 to 1 elsewhere. Their normals may differ in length and sign. Fails if the planes are not
 *  parallel, or are the same. */
RS_API rs_result rs_plane_relative_depth(rs_vec4 first, rs_vec4 second, rs_vec3 point, float *depth,
                                         rs_error *error);

/** The same map in homogeneous form: depth = dot(rows[0], p) / dot(rows[1], p), with the divisor
 *  positive. */
RS_API rs_result rs_plane_depth_rows(rs_vec4 first, rs_vec4 second, rs_vec4 rows[2],
                                     rs_error *error);

/** The sides of the view volume as displayed, whichever way NDC y and depth run. */
typedef enum rs_volume_side {
    RS_SIDE_LEFT,
    RS_SIDE_RIGHT,
    RS_SIDE_BOTTOM,
    RS_SIDE_TOP,
    RS_SIDE_NEAR,
    RS_SIDE_FAR,
    RS_SIDE_COUNT
} rs_volume_side;

/** "left", "right", "bottom", "top", "near" or "far"; "unknown" for a value out of range. */
RS_API const char *rs_volume_side_name(rs_volume_side side);

/** The six planes of the view volume, facing inwards and not normalised, in the space that
 *  `clip_from_space` starts from: give the identity for clip space, P for view space, P·V for the
 *  world and P·V·M for an object. An infinite far plane has a zero normal. */
RS_API void rs_view_volume_planes(const rs_convention *convention, rs_mat4 clip_from_space,
                                  rs_vec4 planes[RS_SIDE_COUNT]);

/** The eight corners of the view volume in that space. Bit 0 of the index is set on the right,
 *  bit 1 at the top and bit 2 at the far end. A corner is (point, 1), or (direction, 0) if it is at
 *  infinity. Fails if the matrix is singular. */
RS_API rs_result rs_view_volume_corners(const rs_convention *convention, rs_mat4 clip_from_space,
                                        rs_vec4 corners[8], rs_error *error);

/** The plane with a normal of length 1 and the light on its inside: what a shadow's caster must be
 *  clipped to. `light` is (position, 1), or (direction towards the light, 0). Fails if the light
 *  lies in the plane or shines along it. */
RS_API rs_result rs_plane_facing_light(rs_vec4 plane, rs_vec4 light, rs_vec4 *out, rs_error *error);

/** The matrix that flattens points onto a plane along the rays of a light: dot(π, L)·I − L·πᵀ, with
 *  π from rs_plane_facing_light. It gives w > 0 wherever a shadow falls towards the plane. */
RS_API rs_result rs_plane_projection(rs_vec4 plane, rs_vec4 light, rs_mat4 *out, rs_error *error);

/** The matrix that mirrors points in a plane. Fails for a zero normal. */
RS_API rs_result rs_plane_reflection(rs_vec4 plane, rs_mat4 *out, rs_error *error);

RS_END_DECLS
#endif
