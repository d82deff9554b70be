/* random_strokes.h: a frame of many points and lines, which follows from a seed alone. */
#ifndef RS_TESTS_CORE_RANDOM_STROKES_H
#define RS_TESTS_CORE_RANDOM_STROKES_H

#include "core/picture.h"

/* Returns a new picture with the frame in it. Many ends lie on pixels' centres and corners, and
 * many depths are equal, so the fill rule and the order of drawing both show. Some frames have the
 * effects of random_effects.h, or the outputs of random_outputs.h. */
rs_target draw_frame_of_strokes(rs_context *context, uint64_t seed);

#endif
