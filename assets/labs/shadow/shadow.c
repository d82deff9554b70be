/* shadow.c: your answer. handout.md says what to do, and lab.h has the types. */
#include "lab.h"

#include <math.h>
#include <stdio.h>

static float dot(vec4 a, vec4 b) { return a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w; }

mat4 shadow_matrix(vec4 plane, vec4 light)
{
    /* Your code goes here. This moves nothing. */
    mat4 result = {{
        {1, 0, 0, 0},
        {0, 1, 0, 0},
        {0, 0, 1, 0},
        {0, 0, 0, 1},
    }};
    return result;
}
