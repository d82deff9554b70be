/* lab.h: the types and functions of the lab "projection". Read it, but do not change it. */
#ifndef LAB_H
#define LAB_H

#define PI 3.14159265358979323846

typedef struct vec3 {
    float x, y, z;
} vec3;

/* m[row][column], as on paper. It multiplies a column vector on its right: M * v. */
typedef struct mat4 {
    float m[4][4];
} mat4;

/* With x to the right and y up, the camera looks down -z if right-handed, and +z if left-handed. */
typedef enum handedness { RIGHT_HANDED, LEFT_HANDED } handedness;

/* The extent of z after the divide by w, from the near plane to the far one. */
typedef enum depth_range { MINUS_ONE_TO_ONE, ZERO_TO_ONE } depth_range;

/* World space to view space. */
mat4 look_at(vec3 eye, vec3 target, vec3 up, handedness hand);

/* View space to clip space. z_near and z_far are distances in front of the camera. */
mat4 orthographic(float left, float right, float bottom, float top, float z_near, float z_far,
                  handedness hand, depth_range range);
mat4 perspective(float fov_degrees, float aspect, float z_near, float z_far, handedness hand,
                 depth_range range);

#endif
