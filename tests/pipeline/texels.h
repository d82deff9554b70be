/* texels.h: a random texture with its mipmaps, and filtering as a textbook writes it. */
#ifndef RS_TESTS_PIPELINE_TEXELS_H
#define RS_TESTS_PIPELINE_TEXELS_H

#include "geometry/near.h"

enum { LONGEST_SIDE = 64, MOST_LEVELS = 7 };

typedef struct texel_level {
    int width, height;
    double rgba[LONGEST_SIDE][LONGEST_SIDE][4]; /* 0 to 1, top row first */
} texel_level;

typedef struct texels {
    rs_wrap wrap_u, wrap_v;
    int level_count;
    texel_level levels[MOST_LEVELS];
} texels;

/* Fills `out` with noise, and gives the context the same picture. */
rs_texture create_noise(rs_context *context, rng *random, rs_texture_desc desc, texels *out);

/* `down` runs from the top row. Only trilinear filtering reads `level`. */
void sample(const texels *t, rs_filter filter, double across, double down, double level,
            double rgba[4]);

#endif
