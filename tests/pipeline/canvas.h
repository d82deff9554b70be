/* canvas.h: a context with buffers to draw into. Each test runs on the plain and the fast path. */
#ifndef RS_TESTS_PIPELINE_CANVAS_H
#define RS_TESTS_PIPELINE_CANVAS_H

#include "geometry/near.h"

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))

/* Odd sizes, which no tile or vector divides. */
enum { WIDTH = 139, HEIGHT = 71 };

typedef struct canvas {
    rs_context *context;
    rng random;
    _Alignas(4) uint8_t color[HEIGHT][WIDTH][4];
    float depth[HEIGHT][WIDTH];
    uint8_t stencil[HEIGHT][WIDTH];
} canvas;

int open_plain_canvas(void **state);
int open_fast_canvas(void **state);
int close_canvas(void **state);

#define run_on_both_paths(tests)                                                                   \
    (cmocka_run_group_tests(tests, open_plain_canvas, close_canvas) +                              \
     cmocka_run_group_tests(tests, open_fast_canvas, close_canvas))

/* The test's canvas, with its random numbers started afresh, and differently on each path. */
canvas *canvas_of(void **state, uint64_t seed);

rs_target target_of(canvas *c);

/* Begins a frame on the canvas's buffers. */
void begin(canvas *c, rs_frame_desc frame);

/* Draws a mesh that is needed only once. */
void draw(canvas *c, rs_mesh_desc mesh, rs_draw_desc desc);

/* Covers the viewport, at a depth in NDC, if the view has no matrices. */
void draw_sheet(canvas *c, float z_ndc, rs_draw_desc desc);

void end(canvas *c);

/* Adds one to the stencil value for every fragment of either side. */
rs_draw_state counting_state(void);

rs_convention random_convention(rng *random);

/* Turns, stretches and moves a little, and mirrors half of the time. */
rs_mat4 random_model(rng *random);

/* Looks at the origin from three to five units away, through an off-centre volume. */
rs_view_desc random_view(rng *random, const rs_convention *convention, bool perspective);

#define FOR_EACH_PIXEL(x, y)                                                                       \
    for (int(y) = 0; (y) < HEIGHT; (y)++)                                                          \
        for (int(x) = 0; (x) < WIDTH; (x)++)

#endif
