/* fragment.h: the pixel half of the pipeline: what one triangle does to one pixel. */
#ifndef RS_PIPELINE_FRAGMENT_H
#define RS_PIPELINE_FRAGMENT_H

#include "pipeline/interpolate.h"

/* What the buffers hold at one place. */
typedef struct rs_pixel {
    rs_rgba8 color;
    float depth;
    uint8_t stencil;
} rs_pixel;

/* The test that stopped a fragment, if any did. */
typedef enum rs_stop {
    RS_STOP_NONE,
    RS_STOP_DISCARD, /* by the shader */
    RS_STOP_ALPHA,
    RS_STOP_STENCIL,
    RS_STOP_DEPTH
} rs_stop;

/* A triangle's bid for a pixel. */
typedef struct rs_shaded_fragment {
    float depth;
    float attributes[RS_VARYING_COUNT];
    int level_of_detail; /* of the material's texture, as rs_level_of_detail gives it; else 0 */
    rs_rgba8 color;      /* before blending */
    rs_stop stop;
} rs_shaded_fragment;

/* Shades the fragment of `t` at (x, y), tests it against `pixel`, and changes `pixel` to match. */
rs_shaded_fragment rs_process_fragment(const rs_style *style, const rs_triangle *t, int x, int y,
                                       rs_pixel *pixel);

/* The alpha, stencil and depth tests, and the writes that follow from them (merge.c). */
rs_stop rs_merge(const rs_style *style, rs_rgba8 color, float depth, rs_pixel *pixel);

#endif
