/* signs.h: switches of a convention as the signs that the formulas use. NULL is OpenGL's. */
#ifndef RS_GEOMETRY_SIGNS_H
#define RS_GEOMETRY_SIGNS_H

#include <rastrum/convention.h>

/* +1 for a left-handed world, −1 for a right-handed one. */
static inline float rs_world_sign(const rs_convention *convention)
{
    return convention && convention->world_handedness == RS_LEFT_HANDED ? 1.0F : -1.0F;
}

/* The NDC y of the top of the picture. */
static inline float rs_ndc_top_y(const rs_convention *convention)
{
    return convention && convention->ndc_y == RS_NDC_Y_DOWN ? -1.0F : 1.0F;
}

/* +1 if window y runs up the picture, −1 if down. */
static inline float rs_window_up_y(const rs_convention *convention)
{
    return convention && convention->window_origin == RS_ORIGIN_TOP_LEFT ? -1.0F : 1.0F;
}

/* How far left of a pixel's middle, and above it, the pixel is sampled. */
static inline float rs_sample_shift(const rs_convention *convention)
{
    return convention && convention->pixel_center == RS_PIXEL_CENTER_INTEGER ? 0.5F : 0.0F;
}

#endif
