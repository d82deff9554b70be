/* clip.c: your answer. handout.md says what to do, and lab.h has the types. */
#include "lab.h"

#include <math.h>
#include <stdio.h>

int clip_triangle(const vertex triangle[3], depth_range range, vertex polygon[MAX_VERTICES])
{
    /* Your code goes here. This keeps the whole triangle. */
    for (int i = 0; i < 3; i++)
        polygon[i] = triangle[i];
    return 3;
}
