/* sight.h: the free observer, who looks at a stage's space from outside. */
#ifndef RS_VIEWER_STAGES_DRAW_SIGHT_H
#define RS_VIEWER_STAGES_DRAW_SIGHT_H

#include "viewer/stages/data/survey.h"
#include "viewer/ui/ui.h"

/* What must be in sight, in display space. */
typedef struct framing {
    int count;
    rs_vec3 points[2 * MOST_LANDMARKS + 32];
} framing;

void framing_add(framing *f, rs_mat4 display_from_space, rs_vec4 point);

/* Adds the point only if it is within so many radii of the middle. */
void framing_add_if_near(framing *f, rs_mat4 display_from_space, rs_vec4 point, float radii);

rs_vec3 framing_middle(const framing *f);
float framing_radius(const framing *f); /* never 0 */

/* Takes one space's points to the canvas. */
typedef struct sight {
    rs_mat4 clip_from_space; /* depth runs from 1 at the observer to 0 at infinity */
    box place;
    float radius; /* of what is framed, in display space */
} sight;

/* Directions from the subject to the observer's home. */
#define FROM_THE_SIDE ((rs_vec3){1, 0.62F, 0.62F})
#define FROM_THE_FRONT ((rs_vec3){0.62F, 0.42F, 1})

/* The sight of display space: the framing fills `place`, until the user moves the observer. */
sight sight_of(const board *b, box place, const framing *f, rs_vec3 from);

/* The sight of another space, whose points `matrix` takes to those of `s`. */
sight sight_through(sight s, rs_mat4 matrix);

/* False for a point behind the observer. */
bool sight_point(const sight *s, rs_vec4 point, rs_vec2 *out);

/* What is in front of the observer of a convex polygon or a line. `out` needs count + 1 places. */
int sight_polygon(const sight *s, const rs_vec4 *points, int count, rs_vec2 *out);

typedef enum stroke { STROKE_SOLID, STROKE_DASHED } stroke;

/* The width is in units. */
void sight_line(const board *b, const sight *s, rs_vec4 from, rs_vec4 to, stroke kind, float width,
                ink color);
void sight_fill(const board *b, const sight *s, const rs_vec4 *points, int count, ink color);

/* An arrow with its name beyond its tip. */
void sight_arrow(board *b, const sight *s, rs_vec4 from, rs_vec4 to, float width, ink color,
                 const char *name);

/* A label at `point`, on the side that is away from the middle of the place. */
void sight_label(board *b, const sight *s, rs_vec4 point, ink color, const char *text);

#endif
