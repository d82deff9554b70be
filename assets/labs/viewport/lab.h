/* lab.h: the types and functions of the lab "viewport". Read it, but do not change it. */
#ifndef LAB_H
#define LAB_H

typedef struct vec3 {
    float x, y, z;
} vec3;

typedef struct vec4 {
    float x, y, z, w;
} vec4;

typedef struct viewport {
    float x, y;          /* its corner that is nearest the window's origin, in pixels */
    float width, height; /* in pixels */
    float min_depth, max_depth;
} viewport;

/* The extent of z after the divide by w, from the near plane to the far one. */
typedef enum depth_range { MINUS_ONE_TO_ONE, ZERO_TO_ONE } depth_range;

/* The corner of the window that is (0, 0). Window y grows away from it. */
typedef enum window_origin { BOTTOM_LEFT, TOP_LEFT } window_origin;

/* Clip space to window space: x and y in pixels, and the depth in z. */
vec3 to_window(vec4 clip, viewport view, depth_range range, window_origin origin);

#endif
