/* view.h: view matrices, which take world space to view space.
 *
 * In view space the camera is at the origin with x to its right and y up. It looks down −z if the
 * view is right-handed, and down +z if it is left-handed. */
#ifndef RASTRUM_VIEW_H
#define RASTRUM_VIEW_H

#include "convention.h"
#include "matrix.h"

RS_BEGIN_DECLS

/** The view of a camera at `eye` that faces `target`, rolled so that `up` points up the picture.
 *  Reads both handednesses; where they differ, as in Unity, the matrix mirrors. Fails if the eye is
 *  at the target, or `up` lies along the line of sight. */
RS_API rs_result rs_look_at(const rs_convention *convention, rs_vec3 eye, rs_vec3 target,
                            rs_vec3 up, rs_mat4 *out, rs_error *error);

/** The view of a camera at `eye` whose x, y and z axes are `u` (right), `v` (up) and `n`, in world
 *  space. Fails unless they have length 1 and are at right angles, to within 0.002. */
RS_API rs_result rs_view_from_axes(rs_vec3 eye, rs_vec3 u, rs_vec3 v, rs_vec3 n, rs_mat4 *out,
                                   rs_error *error);

/** The view of a camera that is placed like any object: the inverse of its model matrix, whose
 *  columns are u, v, n and the eye. Fails if that matrix is singular or projective. */
RS_API rs_result rs_view_from_placement(rs_mat4 world_from_view, rs_mat4 *out, rs_error *error);

RS_END_DECLS
#endif
