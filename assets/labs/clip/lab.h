/* lab.h: the types and functions of the lab "clip". Read it, but do not change it. */
#ifndef LAB_H
#define LAB_H

#define ATTRIBUTE_COUNT 3

/* Room for a clipped polygon, with some to spare. */
#define MAX_VERTICES 24

typedef struct vec4 {
    float x, y, z, w;
} vec4;

typedef struct vertex {
    vec4 position;                     /* clip space: before the divide by w */
    float attributes[ATTRIBUTE_COUNT]; /* a colour, say */
} vertex;

/* The extent of z after the divide by w, from the near plane to the far one. */
typedef enum depth_range { MINUS_ONE_TO_ONE, ZERO_TO_ONE } depth_range;

/* Puts what is left of the triangle into `polygon`, and returns the number of its vertices. */
int clip_triangle(const vertex triangle[3], depth_range range, vertex polygon[MAX_VERTICES]);

#endif
