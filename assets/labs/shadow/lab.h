/* lab.h: the types and functions of the lab "shadow". Read it, but do not change it. */
#ifndef LAB_H
#define LAB_H

typedef struct vec4 {
    float x, y, z, w;
} vec4;

/* m[row][column], as on paper. It multiplies a column vector on its right: M * v. */
typedef struct mat4 {
    float m[4][4];
} mat4;

/* The matrix that moves each point along its ray of light until it lies in the plane.
 * plane: the points X = (x, y, z, 1) for which dot(plane, X) = 0.
 * light: (position, 1) for a lamp, or (direction TOWARDS the light, 0) for a sun. */
mat4 shadow_matrix(vec4 plane, vec4 light);

#endif
