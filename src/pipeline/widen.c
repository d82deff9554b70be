/* widen.c: gives lines and points an area, so that the triangle rasterizer can draw them.
 * In:    one or two snapped vertices.
 * Out:   the four corners of a square or a parallelogram. */
#include "pipeline/primitive.h"

#include <stdlib.h>

void rs_widen(float width, bool is_point, rs_subpixel a, rs_subpixel b, rs_subpixel corners[4])
{
    int32_t half = (int32_t)lrintf(width * RS_HALF_PIXEL);
    if (is_point) { /* a line as long as it is wide */
        a.x -= half;
        b.x += half;
    }

    /* A flat line grows up and down, a steep one sideways. One pixel wide, it then covers exactly
     * one pixel in each column or row that it crosses. */
    bool steep = abs(b.y - a.y) > abs(b.x - a.x);
    int32_t dx = steep ? half : 0;
    int32_t dy = steep ? 0 : half;
    corners[0] = (rs_subpixel){a.x - dx, a.y - dy};
    corners[1] = (rs_subpixel){a.x + dx, a.y + dy};
    corners[2] = (rs_subpixel){b.x + dx, b.y + dy};
    corners[3] = (rs_subpixel){b.x - dx, b.y - dy};
}
