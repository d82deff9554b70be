/* scanline.c: your answer. handout.md says what to do, and lab.h has the types. */
#include "lab.h"

#include <math.h>
#include <stdio.h>

void scan_triangle(point a, point b, point c)
{
    /* Your code goes here. This fills the box around the triangle. */
    float left = fminf(fminf(a.x, b.x), c.x), right = fmaxf(fmaxf(a.x, b.x), c.x);
    float top = fminf(fminf(a.y, b.y), c.y), bottom = fmaxf(fmaxf(a.y, b.y), c.y);
    for (int y = (int)top; y <= (int)bottom; y++)
        draw_span(y, (int)left, (int)right + 1);
}
