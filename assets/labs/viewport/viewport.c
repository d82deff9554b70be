/* viewport.c: your answer. handout.md says what to do, and lab.h has the types. */
#include "lab.h"

#include <math.h>
#include <stdio.h>

vec3 to_window(vec4 clip, viewport view, depth_range range, window_origin origin)
{
    /* Your code goes here. This takes clip space for pixels. */
    return (vec3){clip.x, clip.y, clip.z};
}
