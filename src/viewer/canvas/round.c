/* round.c: rounded boxes, discs and rings. Coverage follows a pixel's distance to the edge. */
#include "blend.h"

#include <math.h>

/* Fills the band that reaches `width` inwards from the edge of a rounded box. */
static void fill_band(canvas *c, box b, float radius, float width, ink color)
{
    pixel_bounds area = canvas_bounds(c, b);
    rs_vec2 center = box_center(b);
    radius = fminf(radius, fminf(b.w, b.h) / 2);
    float straight_x = b.w / 2 - radius, straight_y = b.h / 2 - radius;

    /* Between these columns, coverage depends on the row alone. */
    float margin = fmaxf(radius, isinf(width) ? 0 : width) + 1;
    float inner_left = b.x + margin, inner_right = b.x + b.w - margin;
    int inner_end = (int)fmaxf(fminf(inner_right, (float)area.x1), 0);

    for (int y = area.y0; y < area.y1; y++) {
        ink *row = canvas_row(c, y);
        float dy = fabsf((float)y + 0.5F - center.y) - straight_y;
        for (int x = area.x0; x < area.x1; x++) {
            float dx = fabsf((float)x + 0.5F - center.x) - straight_x;
            float depth = radius - (dx > 0 && dy > 0 ? sqrtf(dx * dx + dy * dy) : fmaxf(dx, dy));
            float coverage = fminf(depth + 0.5F, 1) - fmaxf(depth - width + 0.5F, 0);
            if ((float)x >= inner_left && x < inner_end) {
                blend_run(row, x, inner_end, ink_faded(color, coverage));
                x = inner_end - 1;
            } else {
                blend_pixel(&row[x], color, coverage);
            }
        }
    }
}

static box around(rs_vec2 center, float radius)
{
    return (box){center.x - radius, center.y - radius, 2 * radius, 2 * radius};
}

void canvas_round_fill(canvas *c, box b, float radius, ink color)
{
    fill_band(c, box_snapped(b), radius, INFINITY, color);
}

void canvas_round_frame(canvas *c, box b, float radius, float width, ink color)
{
    fill_band(c, box_snapped(b), radius, fmaxf(roundf(width), 1), color);
}

void canvas_disc(canvas *c, rs_vec2 center, float radius, ink color)
{
    fill_band(c, around(center, radius), radius, INFINITY, color);
}

void canvas_ring(canvas *c, rs_vec2 center, float radius, float width, ink color)
{
    fill_band(c, around(center, radius + width / 2), radius + width / 2, width, color);
}
