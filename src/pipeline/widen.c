/* widen.c: gives lines and points an area, so that the triangle rasterizer can draw them.
 * In:    one or two snapped corners.
 * Out:   the four corners of a square or a parallelogram. */
#include "pipeline/primitive.h"

#include <stdlib.h>

static rs_corner moved(rs_corner corner, int32_t dx, int32_t dy)
{
    corner.screen.at.x += dx;
    corner.screen.at.y += dy;
    return corner;
}

void rs_widen(float width, rs_primitive *p)
{
    int32_t half = (int32_t)lrintf(width * RS_HALF_PIXEL);
    rs_corner a = p->corners[0];
    rs_corner b = p->corners[p->corner_count - 1];
    if (p->corner_count == 1) { /* a point is a line as long as it is wide */
        a = moved(a, -half, 0);
        b = moved(b, half, 0);
    }

    /* A flat line grows up and down, a steep one sideways. One pixel wide, it then covers exactly
     * one pixel in each column or row that it crosses. */
    bool steep = abs(b.screen.at.y - a.screen.at.y) > abs(b.screen.at.x - a.screen.at.x);
    int32_t dx = steep ? half : 0;
    int32_t dy = steep ? 0 : half;
    p->corners[0] = moved(a, -dx, -dy);
    p->corners[1] = moved(a, dx, dy);
    p->corners[2] = moved(b, dx, dy);
    p->corners[3] = moved(b, -dx, -dy);
    p->corner_count = 4;
}
