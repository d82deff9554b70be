/* line.c: lines, dashes and arrows. A pixel's coverage comes from its distance to the segment. */
#include "blend.h"

#include <math.h>

static rs_vec2 point_at(rs_vec2 from, rs_vec2 to, double t)
{
    return (rs_vec2){(float)(from.x + ((double)to.x - from.x) * t),
                     (float)(from.y + ((double)to.y - from.y) * t)};
}

/* Narrows `range`, a part of the segment from 0 to 1, to where one coordinate is in bounds. */
static void narrow(double from, double to, double low, double high, double range[2])
{
    if (from == to) {
        if (from < low || from > high)
            range[1] = -1;
        return;
    }
    double at_low = (low - from) / (to - from), at_high = (high - from) / (to - from);
    range[0] = fmax(range[0], fmin(at_low, at_high));
    range[1] = fmin(range[1], fmax(at_low, at_high));
}

/* Cuts a segment to the clip and a margin around it. False if nothing is left. */
static bool cut_to_clip(const canvas *c, rs_vec2 *from, rs_vec2 *to, float margin)
{
    if (!isfinite(from->x + from->y + to->x + to->y + margin))
        return false;
    box b = box_inset(c->clip, -margin, -margin);
    double range[2] = {0, 1};
    narrow(from->x, to->x, b.x, b.x + b.w, range);
    narrow(from->y, to->y, b.y, b.y + b.h, range);
    if (range[0] > range[1])
        return false;
    rs_vec2 start = point_at(*from, *to, range[0]);
    *to = point_at(*from, *to, range[1]);
    *from = start;
    /* Ends astronomically far apart can round to points that are still outside. */
    b = box_inset(b, -1, -1);
    return box_contains(b, *from) && box_contains(b, *to);
}

static float clamp(float value, float low, float high)
{
    float raised = value > low ? value : low;
    return raised < high ? raised : high;
}

void canvas_line(canvas *c, rs_vec2 from, rs_vec2 to, float width, ink color)
{
    if (width < 1)
        color = ink_faded(color, width);
    float reach = fmaxf(width, 1) / 2 + 0.5F;
    if (!cut_to_clip(c, &from, &to, reach))
        return;
    float dx = to.x - from.x, dy = to.y - from.y;
    float per_length2 = 1 / fmaxf(dx * dx + dy * dy, 1e-12F);
    pixel_bounds area =
        canvas_bounds(c, (box){fminf(from.x, to.x) - reach, fminf(from.y, to.y) - reach,
                               fabsf(dx) + 2 * reach, fabsf(dy) + 2 * reach});

    /* Only a run of each row, centred on the line, can be within reach. */
    bool level = fabsf(dy) < 0.01F;
    float slope = level ? 0 : dx / dy;
    float half_run = level ? INFINITY : reach * sqrtf(1 + slope * slope);
    for (int y = area.y0; y < area.y1; y++) {
        ink *row = canvas_row(c, y);
        float py = (float)y + 0.5F - from.y, middle = from.x + py * slope;
        int x0 = (int)clamp(middle - half_run, (float)area.x0, (float)area.x1);
        int x1 = (int)clamp(middle + half_run + 1, (float)area.x0, (float)area.x1);
        for (int x = x0; x < x1; x++) {
            float px = (float)x + 0.5F - from.x;
            float t = clamp((px * dx + py * dy) * per_length2, 0, 1);
            float off_x = px - t * dx, off_y = py - t * dy;
            blend_pixel(&row[x], color, reach - sqrtf(off_x * off_x + off_y * off_y));
        }
    }
}

void canvas_dashed_line(canvas *c, rs_vec2 from, rs_vec2 to, float width, float dash, ink color)
{
    if (!cut_to_clip(c, &from, &to, width + 1))
        return;
    float length = hypotf(to.x - from.x, to.y - from.y);
    dash = fmaxf(dash, 1);
    for (int i = 0; (float)i * dash < length; i += 2) {
        float start = (float)i * dash, end = fminf(start + dash, length);
        canvas_line(c, point_at(from, to, start / length), point_at(from, to, end / length), width,
                    color);
    }
}

void canvas_arrow(canvas *c, rs_vec2 from, rs_vec2 to, float width, ink color)
{
    float length = hypotf(to.x - from.x, to.y - from.y);
    if (!(length > 0))
        return;
    float head = fminf(4.5F * width + 2, length * 0.7F);
    rs_vec2 neck = point_at(from, to, 1 - head / length);
    float side_x = (neck.y - to.y) * 0.42F, side_y = (to.x - neck.x) * 0.42F;
    rs_vec2 tip[3] = {to, {neck.x + side_x, neck.y + side_y}, {neck.x - side_x, neck.y - side_y}};
    canvas_line(c, from, neck, width, color);
    canvas_polygon(c, tip, 3, color);
}

void canvas_outline(canvas *c, const rs_vec2 *points, int count, float width, ink color)
{
    for (int i = 0; i < count; i++)
        canvas_line(c, points[i], points[(i + 1) % count], width, color);
}
