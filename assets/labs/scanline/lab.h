/* lab.h: the types and functions of the lab "scanline". Read it, but do not change it. */
#ifndef LAB_H
#define LAB_H

/* In pixels from the picture's top left corner, with y down. Both are multiples of 1/256. */
typedef struct point {
    float x, y;
} point;

/* rastrum supplies this. It draws the pixels x0 <= x < x1 of row y, and nothing if x1 <= x0. */
void draw_span(int y, int x0, int x1);

/* Calls draw_span for the pixels that the triangle covers. */
void scan_triangle(point a, point b, point c);

#endif
