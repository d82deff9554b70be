/* pick.h: following the triangle that the user clicks in a stage's space. */
#ifndef RS_VIEWER_STAGES_DRAW_PICK_H
#define RS_VIEWER_STAGES_DRAW_PICK_H

#include "marks.h"

/* `s` is a sight of that space. In clip space only what the clipper left can be hit. Returns
 * whether the gesture was a click that hit one. */
bool pick_triangle(board *b, const ui_gesture *gesture, const sight *s, vertex_space space,
                   int object);

#endif
