/* render.h: the plain path, whole. */
#ifndef RS_PIPELINE_RENDER_H
#define RS_PIPELINE_RENDER_H

#include "pipeline/recording.h"

/* Draws a frame into `target`, which stands in for the frame's own and has all three buffers.
 * Returns the number of triangles that it rasterized. */
uint64_t rs_render_plain(const rs_frame *frame, const rs_target *target);

#endif
