/* random_parts.h: the parts of random_frame.c that extreme_frame.c builds its frames from too. */
#ifndef RS_TESTS_CORE_RANDOM_PARTS_H
#define RS_TESTS_CORE_RANDOM_PARTS_H

#include "testing.h"

#include <rastrum/rastrum.h>

enum { TEXTURES = 3 };

static inline bool one_in(rng *random, int n) { return rng_below(random, n) == 0; }

static inline void fill(rng *random, float *values, int count, float low, float high)
{
    for (int i = 0; i < count; i++)
        values[i] = rng_between(random, low, high);
}

rs_color random_color(rng *random);
rs_mat4 random_projection(rng *random, const rs_convention *convention);
rs_frame_desc random_frame_desc(rng *random, const rs_target *picture);

/* `textures` has TEXTURES of them, and then a null one. */
void add_random_draws(rng *random, rs_context *context, const rs_texture *textures);

#endif
