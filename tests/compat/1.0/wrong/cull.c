/* cull.c: a wrong answer, which makes the report give a counter-example. */
#include "lab.h"

int facing(vec4 a, vec4 b, vec4 c, winding front)
{
    return (a.w + b.w + c.w > 0) == (front == CLOCKWISE) ? FRONT : BACK;
}
