/* axes.c: the world's axes in a corner of the picture, as its matrices show them. */
#include "screen.h"

#include <math.h>
#include <rastrum/matrix.h>

/* x right and y down on the display, and z away from the viewer. */
static rs_vec3 displayed_axis(const rs_mat4 *matrices, const rs_convention *convention, int axis)
{
    const rs_mat4 *projection = &matrices[MATRIX_PROJECTION];
    rs_vec3 in_view = rs_vec3_normalize(rs_vec4_xyz(rs_mat4_column(matrices[MATRIX_VIEW], axis)));
    bool y_is_up = (projection->m[1][1] > 0) == (convention->ndc_y == RS_NDC_Y_UP);
    return (rs_vec3){projection->m[0][0] > 0 ? in_view.x : -in_view.x,
                     y_is_up ? -in_view.y : in_view.y, in_view.z * rs_view_forward_z(convention)};
}

/* An axis that points at the viewer ends in a full disc, and one that points away in a ring. */
static void draw_axis(screen *s, rs_vec2 center, float length, int axis, rs_vec3 direction)
{
    const theme *colors = theme_get(THEME_DARK);
    rs_vec2 end = {center.x + direction.x * length, center.y + direction.y * length};
    float radius = 9.5F * s->unit;
    bool away = direction.z > 0.35F;
    canvas_line(s->canvas, center, end, 2.5F * s->unit, colors->axis[axis]);
    canvas_disc(s->canvas, end, radius, colors->axis[axis]);
    if (away)
        canvas_disc(s->canvas, end, radius - 1.5F * s->unit, colors->backdrop);

    text_style style = {FONT_BOLD, 14 * s->unit, away ? colors->axis[axis] : colors->backdrop, 0};
    const char name[] = {(char)('x' + axis), '\0'};
    box place = {end.x - radius, end.y - radius - 1.5F * s->unit, 2 * radius, 2 * radius};
    /* A nearer axis may rightly cover this one, so its letter is no label to be checked. */
    canvas unchecked = *s->canvas;
    unchecked.on_text = NULL;
    text_in_box(&unchecked, style, place, TEXT_CENTER, name);
}

void draw_axes(screen *s, box picture_place, const matrix_set *drawn_with,
               const rs_convention *convention)
{
    float radius = (picture_place.h > 300 * s->unit ? 48 : 38) * s->unit, margin = 8 * s->unit;
    if (fminf(picture_place.w, picture_place.h) < 5 * radius)
        return;
    rs_vec2 center = {picture_place.x + margin + radius,
                      picture_place.y + picture_place.h - margin - radius};
    canvas_disc(s->canvas, center, radius, ink_faded(theme_get(THEME_DARK)->backdrop, 0.72F));

    rs_vec3 directions[3];
    for (int axis = 0; axis < 3; axis++)
        directions[axis] = displayed_axis(drawn_with->matrices, convention, axis);
    bool drawn[3] = {false};
    for (int turn = 0; turn < 3; turn++) {
        int farthest = -1;
        for (int axis = 0; axis < 3; axis++) {
            if (!drawn[axis] && (farthest < 0 || directions[axis].z > directions[farthest].z))
                farthest = axis;
        }
        drawn[farthest] = true;
        draw_axis(s, center, radius - 13 * s->unit, farthest, directions[farthest]);
    }
}
