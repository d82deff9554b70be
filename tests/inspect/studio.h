/* studio.h: a small picture with a camera at (0, 0, 5), for the tests of traces and diagnoses. */
#ifndef RS_TESTS_INSPECT_STUDIO_H
#define RS_TESTS_INSPECT_STUDIO_H

#include "testing.h"

#include <rastrum/rastrum.h>

enum { WIDTH = 64, HEIGHT = 48, PIXELS = WIDTH * HEIGHT };

typedef struct studio {
    rs_context *context;
    rs_frame_desc frame; /* these two may be changed before studio_begin */
    rs_view_desc view;
    uint8_t color[HEIGHT][WIDTH][4];
    float depth[HEIGHT][WIDTH];
    long allocations_left; /* negative: no limit */
    long blocks;           /* allocated and not yet released */
} studio;

/* The view has 60 degrees, near 1, far 20, and full ambient light. */
studio *studio_create(rs_preset preset);

/* Also checks that nothing leaked. */
void studio_destroy(studio *s);

void studio_begin(studio *s);
void studio_end(studio *s);

/* Draws these vertices with the rest of `desc`. */
void studio_draw(studio *s, rs_topology topology, const rs_vec3 *vertices, size_t count,
                 rs_draw_desc desc);

/* A square of side 2·half at the origin, whose front faces the camera. */
void studio_draw_square(studio *s, float half, rs_draw_desc desc);

#define assert_ok(call) assert_int_equal(call, RS_OK)

#endif
