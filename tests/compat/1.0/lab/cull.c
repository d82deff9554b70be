/* cull.c: a right answer, as a student of version 1.0 might have handed it in. */
#include "lab.h"

static double turn(vec4 p, vec4 q) { return (double)p.x * q.y - (double)p.y * q.x; }

int facing(vec4 a, vec4 b, vec4 c, winding front)
{
    double volume = a.w * turn(b, c) + b.w * turn(c, a) + c.w * turn(a, b);
    if (volume == 0)
        return EDGE_ON;
    winding shown = volume > 0 ? COUNTER_CLOCKWISE : CLOCKWISE;
    return shown == front ? FRONT : BACK;
}
