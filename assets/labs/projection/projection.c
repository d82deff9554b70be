/* projection.c: your answer. handout.md says what to do, and lab.h has the types. */
#include "lab.h"

#include <math.h>
#include <stdio.h>

static vec3 subtract(vec3 a, vec3 b) { return (vec3){a.x - b.x, a.y - b.y, a.z - b.z}; }

static vec3 scale(vec3 v, float k) { return (vec3){v.x * k, v.y * k, v.z * k}; }

static float dot(vec3 a, vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

static vec3 cross(vec3 a, vec3 b)
{
    return (vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static vec3 normalize(vec3 v) { return scale(v, 1 / sqrtf(dot(v, v))); }

mat4 look_at(vec3 eye, vec3 target, vec3 up, handedness hand)
{
    /* Your code goes here. This leaves the camera at the origin. */
    mat4 result = {{
        {1, 0, 0, 0},
        {0, 1, 0, 0},
        {0, 0, 1, 0},
        {0, 0, 0, 1},
    }};
    return result;
}

mat4 orthographic(float left, float right, float bottom, float top, float z_near, float z_far,
                  handedness hand, depth_range range)
{
    /* Your code goes here. */
    mat4 result = {{
        {1, 0, 0, 0},
        {0, 1, 0, 0},
        {0, 0, 1, 0},
        {0, 0, 0, 1},
    }};
    return result;
}

mat4 perspective(float fov_degrees, float aspect, float z_near, float z_far, handedness hand,
                 depth_range range)
{
    /* Your code goes here. */
    mat4 result = {{
        {1, 0, 0, 0},
        {0, 1, 0, 0},
        {0, 0, 1, 0},
        {0, 0, 0, 1},
    }};
    return result;
}
