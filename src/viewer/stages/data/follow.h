/* follow.h: the primitive and the pixel that the views explain. */
#ifndef RS_VIEWER_STAGES_DATA_FOLLOW_H
#define RS_VIEWER_STAGES_DATA_FOLLOW_H

#include "choose.h"

typedef struct follow_memory {
    rs_context *context; /* that the results below came from */
    memo primitive_memo, trace_memo, history_memo;
    bool exists, has_purpose;
    purpose purpose;               /* of the last automatic choice */
    int pixel[2], picture_size[2]; /* as they were in the last frame */
    rs_traced_primitive primitive;
    rs_primitive_trace *trace;
    rs_pixel_history *history;
} follow_memory;

void follow_forget(follow_memory *memory);

/* The picture's size changes with the stage and the window. This keeps the chosen pixel on the
 * same spot of it. */
void follow_rescale_pixel(const board *b);

/* Notes the pixel and the size for that, once a frame. */
void follow_remember_pixel(const board *b);

/* False, with the valid range in the error, if the state names something that is not there. */
bool follow_check(const board *b, report *r);

/* Sets the board's primitive, vertex and draw: the user's choice, or else the best for the stage.
 * A choice that the explained viewport does not show changes the board's viewport. */
void follow_find(board *b);

/* Whether the user chose what is followed. */
bool follow_is_chosen(const board *b);

/* Leaves the choice to the stages again. */
void follow_nothing_chosen(board *b);

/* Follows another primitive from the next frame on. */
void follow_primitive(board *b, drawn_primitive which);
void follow_number(board *b, int object, int number);

/* Follows the first primitive of the next or the previous object that draws any; 0 does nothing. */
void follow_next_object(board *b, int direction);

/* The followed primitive's number within its object, and how many the object has. */
int followed_number(const board *b);
int followed_object_size(const board *b);

/* This replays the whole frame. NULL if nothing is followed or memory has run out. */
const rs_primitive_trace *followed_trace(board *b);

/* The chosen pixel, or else one inside the followed primitive, or else the viewport's middle. */
void followed_pixel(const board *b, int pixel[2]);
void follow_pixel(board *b, int x, int y);

/* This too replays the whole frame. NULL if memory has run out. */
const rs_pixel_history *followed_history(board *b);

/* Chooses a pixel, and follows whatever shows there. */
void follow_what_shows_at(board *b, int x, int y);

#endif
