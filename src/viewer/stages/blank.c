/* blank.c: stage views that show nothing. */
#include "stage_state.h"

#include <stdlib.h>

stages *stages_create(void) { return malloc(1); }
void stages_destroy(stages *s) { free(s); }
bool stages_need_depth(const stage_state *state) { return !state; }
bool stages_check(stages *s, const stage_state *state, const stage_frame *frame, report *r) { return s && state && frame && r; }
void stages_draw_over_picture(stages *s, stage_state *state, stage_frame *frame, box place, const ui_gesture *gesture) { (void)s, (void)state, (void)frame, (void)place, (void)gesture; }
void stages_draw_view(stages *s, stage_state *state, stage_frame *frame, box place) { (void)s, (void)state, (void)frame, (void)place; }
void stages_draw_panel(stages *s, stage_state *state, stage_frame *frame) { (void)s, (void)state, (void)frame; }
