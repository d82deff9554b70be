/* oracle.h: what one triangle should look like, worked out another way than the pipeline's: a ray
 * through each pixel, in double precision, with no clipping and with lighting in world space. */
#ifndef RS_TESTS_PIPELINE_ORACLE_H
#define RS_TESTS_PIPELINE_ORACLE_H

#include "pipeline/canvas.h"
#include "pipeline/texels.h"

/* One triangle and all that it is drawn with. */
typedef struct shot {
    rs_convention convention;
    rs_view_desc view;
    rs_draw_desc draw;
    float positions[3][3], normals[3][3], uvs[3][2], colors[3][4];
    const texels *texture; /* optional: the contents of draw.material.texture */
} shot;

/* Unlit and two-sided, in any convention, and large enough to be clipped more often than not. */
shot random_shot(rng *random, bool perspective);

/* Draws the shot, and checks every pixel's coverage, depth and colour; the colour to within
 * `levels` of 255. Returns the number of covered pixels that it checked. */
int check_shot(canvas *c, const shot *s, double levels);

#endif
