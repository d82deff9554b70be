/* light.h: pipeline/light.c over vectors. A lane that a light misses adds zero. */
#ifndef RS_FAST_KERNELS_LIGHT_H
#define RS_FAST_KERNELS_LIGHT_H

#include "fast/kernels/arithmetic.h"
#include "pipeline/power.h"

typedef struct illumination {
    vf3 diffuse, specular;
} illumination;

INLINE vf logarithm(vf x)
{
    vi exponent = ((vi)x - RS_FLOAT_ROOT_HALF) >> RS_FLOAT_FRACTION_BITS;
    vf t = (vf)((vu)x - ((vu)exponent << RS_FLOAT_FRACTION_BITS)) - 1.0F;
    return to_float(exponent) + RS_LOG2_OF_ONE_PLUS(t);
}

INLINE vf power_of_two(vf y)
{
    vi whole = vf_round(y);
    vf fraction = y - to_float(whole);
    return (vf)((vu)RS_EXP2_OF_FRACTION(fraction) + ((vu)whole << RS_FLOAT_FRACTION_BITS));
}

/* The points that are lit together. Each light makes one pass over them: a short loop whose turns
 * do not depend on each other lets the processor overlap the square roots and divisions. */
typedef struct lit_points {
    vf3 position[BATCH_VECTORS], normal[BATCH_VECTORS];
    illumination light[BATCH_VECTORS];
} lit_points;

/* What a light's highlight needs, for the vectors in which it may have one. */
typedef struct highlights {
    int count;
    int vector[BATCH_VECTORS];
    vf alignment[BATCH_VECTORS]; /* n·h, or 0 where the light misses */
} highlights;

INLINE void add_diffuse(lit_points *points, int count, const rs_view *view, int light,
                        const vf3 *to_eye, float highlight_start, highlights *out, bool directional)
{
    vf3 place = vf3_all(rs_xyz(view->light_place[light]));
    vf3 color = vf3_all(view->light_color[light]);
    int found = 0;
    for (int i = 0; i < count; i++) {
        vf3 normal = points->normal[i];
        vf3 to_light = directional ? place : unit(minus(place, points->position[i]));
        vf facing = vf_at_least(dot(normal, to_light), vf_all(0));
        points->light[i].diffuse = plus(points->light[i].diffuse, times(color, facing));
        if (!to_eye)
            continue;
        vf3 halfway = plus(to_light, to_eye[i]);
        vf alignment = vf_at_most(dot(normal, halfway) * inverse_length(halfway), vf_all(1));
        alignment = vf_select(vf_less(vf_all(0), facing), alignment, vf_all(0));
        out->vector[found] = i;
        out->alignment[found] = alignment;
        found += mask_bits(vf_less(vf_all(highlight_start), alignment)) != 0;
    }
    out->count = found;
}

INLINE void add_highlights(lit_points *points, const highlights *found, const rs_surface *surface,
                           rs_vec3 color)
{
    for (int k = 0; k < found->count; k++) {
        vmask seen = vf_less(vf_all(surface->highlight_start), found->alignment[k]);
        vf alignment = vf_select(seen, found->alignment[k], vf_all(1));
        vf strength = power_of_two(surface->shininess * logarithm(alignment));
        vf3 *sum = &points->light[found->vector[k]].specular;
        *sum = plus(*sum, times(vf3_all(color), vf_select(seen, strength, vf_all(0))));
    }
}

/* Fills in the light of `count` vectors of points, whose normals have unit length. */
static void illuminate(const rs_view *view, const rs_surface *surface, lit_points *points,
                       int count)
{
    vf3 to_eye[BATCH_VECTORS];
    bool shines = surface->highlight_start < 1;
    for (int i = 0; i < count; i++) {
        points->light[i] = (illumination){.diffuse = vf3_all(view->ambient)};
        if (shines)
            to_eye[i] = times(points->position[i], -inverse_length(points->position[i]));
    }
    for (int light = 0; light < view->light_count; light++) {
        highlights found;
        const vf3 *eye = shines ? to_eye : NULL;
        if (view->light_place[light].w == 0)
            add_diffuse(points, count, view, light, eye, surface->highlight_start, &found, true);
        else
            add_diffuse(points, count, view, light, eye, surface->highlight_start, &found, false);
        add_highlights(points, &found, surface, view->light_color[light]);
    }
}

INLINE void reflect(const rs_surface *surface, const illumination *light, vf color[3])
{
    color[0] = saturate(color[0] * light->diffuse.x + surface->specular.x * light->specular.x);
    color[1] = saturate(color[1] * light->diffuse.y + surface->specular.y * light->specular.y);
    color[2] = saturate(color[2] * light->diffuse.z + surface->specular.z * light->specular.z);
}

#endif
