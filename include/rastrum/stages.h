/* stages.h: replacing a stage of the plain pipeline with a function of one's own.
 *
 * Whatever a replacement returns, the pipeline stays inside its buffers. */
#ifndef RASTRUM_STAGES_H
#define RASTRUM_STAGES_H

#include "frame.h"

RS_BEGIN_DECLS

/** The values besides position that a vertex carries through clipping. */
#define RS_ATTRIBUTE_COUNT 28

/** The room for a clipped polygon's vertices. */
#define RS_MAX_POLYGON 24

/** Window positions are snapped to 1/RS_SUBPIXELS of a pixel. */
#define RS_SUBPIXELS 256

/** A vertex in clip space. */
typedef struct rs_clip_vertex {
    rs_vec4 position;
    float attributes[RS_ATTRIBUTE_COUNT];
} rs_clip_vertex;

/** A snapped position, in sub-pixels from the picture's top left corner, y down. The centre of
 *  pixel (i, j) is at (256·i + 128, 256·j + 128). */
typedef struct rs_subpixel {
    int32_t x, y;
} rs_subpixel;

/** The pixels x0 ≤ x < x1 of one row. */
typedef struct rs_span {
    int x0, x1;
} rs_span;

/** Each function that is not NULL takes the place of the pipeline's own. They are called on the
 *  thread of rs_frame_end, and by traces of that frame. */
struct rs_stages {
    void *user; /**< passed to each function */

    /** Cuts a triangle to the six planes of the view volume; returns the number of vertices. */
    int (*clip)(void *user, const rs_convention *convention, const rs_clip_vertex triangle[3],
                rs_clip_vertex polygon[RS_MAX_POLYGON]);

    /** From clip-space positions, whose w may have any sign: 1 if the triangle shows its front,
     *  −1 its back, 0 if it is edge-on. */
    int (*facing)(void *user, const rs_convention *convention, const rs_vec4 triangle[3]);

    /** The perspective divide and the viewport: clip space to the convention's window space. */
    rs_vec3 (*to_window)(void *user, const rs_convention *convention, rs_rect viewport,
                         float min_depth, float max_depth, rs_vec4 position);

    /** The pixels of row `y` that a triangle of either winding covers. It is asked for the rows of
     *  the triangle's box and one more on each side. */
    rs_span (*span)(void *user, const rs_subpixel triangle[3], int y);

    RS_RESERVED(4);
};

/** The pipeline's own four stages, to call alone or from a replacement. They ignore `user`. */
RS_API rs_stages rs_builtin_stages(void);

/** A bit for each plane of the view volume that a clip-space position is outside of. From bit 0:
 *  x < −w, x > w, y < −w, y > w, z below the depth range, z > w. */
RS_API unsigned rs_view_outcode(const rs_convention *convention, rs_vec4 position);

/** Cuts a line to the view volume in place, by Cohen and Sutherland's method. Returns false if
 *  nothing is left. */
RS_API bool rs_clip_line_to_view(const rs_convention *convention, rs_clip_vertex ends[2]);

/** The `facing` stage in any space: 1 if a triangle, placed by `model` and seen through `view` and
 *  `projection`, shows its front; −1 its back; 0 if it is edge-on. Screen space sees only what
 *  clipping leaves, and gives 0 for a triangle outside the view volume. */
RS_API int rs_facing_in_space(const rs_convention *convention, rs_cull_space space, rs_mat4 model,
                              rs_mat4 view, rs_mat4 projection, const rs_vec3 triangle[3]);

RS_END_DECLS
#endif
