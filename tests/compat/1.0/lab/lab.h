/* lab.h: the types and functions of the lab "cull". Read it, but do not change it. */
#ifndef LAB_H
#define LAB_H

typedef struct vec4 {
    float x, y, z, w;
} vec4;

/* The way that a, b, c turn on the display, where x points right and y up. */
typedef enum winding { COUNTER_CLOCKWISE, CLOCKWISE } winding;

enum { BACK = -1, EDGE_ON = 0, FRONT = 1 };

/* The side of a triangle in clip space that the eye sees: FRONT, BACK or EDGE_ON. */
int facing(vec4 a, vec4 b, vec4 c, winding front);

#endif
