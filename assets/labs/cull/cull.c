/* cull.c: your answer. handout.md says what to do, and lab.h has the types. */
#include "lab.h"

#include <math.h>
#include <stdio.h>

int facing(vec4 a, vec4 b, vec4 c, winding front)
{
    /* Your code goes here. This culls nothing. */
    return FRONT;
}
