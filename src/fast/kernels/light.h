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

/* Three coordinates of a batch of points. */
typedef vf vf3_arrays[3][BATCH_VECTORS];

INLINE vf3 vf3_load(vf3_arrays arrays, size_t i)
{
    return (vf3){arrays[0][i], arrays[1][i], arrays[2][i]};
}

INLINE void vf3_store(vf3_arrays arrays, size_t i, vf3 v)
{
    arrays[0][i] = v.x;
    arrays[1][i] = v.y;
    arrays[2][i] = v.z;
}

/* The points that are lit together. Each light makes one pass over them: a short loop whose turns
 * do not depend on each other lets the processor overlap the square roots and divisions. */
typedef struct lit_points {
    vf3_arrays position, normal;
    illumination light[BATCH_VECTORS];
} lit_points;

/* What a light's highlight needs, for the vectors in which it has one. */
typedef struct highlights {
    size_t count;
    size_t vector[BATCH_VECTORS];
    vf along_squared[BATCH_VECTORS]; /* 0 where there is none */
    vf squared_length[BATCH_VECTORS];
} highlights;

INLINE void add_diffuse(lit_points *points, size_t count, const rs_view *view, int light,
                        const vf3 *to_eye, float highlight_start, highlights *out, bool directional)
{
    vf3 place = vf3_all(rs_xyz(view->light_place[light]));
    vf3 color = vf3_all(view->light_color[light]);
    size_t found = 0;
    for (size_t i = 0; i < count; i++) {
        vf3 normal = vf3_load(points->normal, i);
        vf3 to_light = directional ? place : unit(minus(place, vf3_load(points->position, i)));
        vf facing = vf_at_least(dot(normal, to_light), vf_all(0));
        points->light[i].diffuse = plus(points->light[i].diffuse, times(color, facing));
        if (!to_eye)
            continue;
        vf3 halfway = plus(to_light, to_eye[i]);
        vf along = vf_at_least(dot(normal, halfway), vf_all(0));
        vf squared_length = dot(halfway, halfway);
        vmask seen =
            vf_less(vf_all(0), facing) & vf_less(highlight_start * squared_length, along * along);
        out->vector[found] = i;
        out->along_squared[found] = vf_select(seen, along * along, vf_all(0));
        out->squared_length[found] = squared_length;
        found += mask_bits(seen) != 0;
    }
    out->count = found;
}

INLINE void add_highlights(lit_points *points, const highlights *found, float shininess,
                           rs_vec3 color)
{
    for (size_t k = 0; k < found->count; k++) {
        vmask seen = vf_less(vf_all(0), found->along_squared[k]);
        vf squared_cosine =
            vf_at_most(found->along_squared[k] / found->squared_length[k], vf_all(1));
        vf strength = power_of_two(shininess * 0.5F * logarithm(squared_cosine));
        vf3 *sum = &points->light[found->vector[k]].specular;
        *sum = plus(*sum, times(vf3_all(color), vf_select(seen, strength, vf_all(0))));
    }
}

/* Fills in the light of `count` vectors of points, whose normals have unit length. */
static void illuminate(const rs_view *view, const rs_gloss *gloss, lit_points *points, size_t count)
{
    vf3 to_eye[BATCH_VECTORS];
    bool shines = gloss->highlight_start < 1;
    for (size_t i = 0; i < count; i++) {
        vf3 position = vf3_load(points->position, i);
        points->light[i].diffuse = vf3_all(view->ambient);
        points->light[i].specular = vf3_all((rs_vec3){0, 0, 0});
        if (shines)
            to_eye[i] = times(position, -inverse_length(position));
    }
    for (int light = 0; light < view->light_count; light++) {
        highlights found;
        const vf3 *eye = shines ? to_eye : NULL;
        if (view->light_place[light].w == 0)
            add_diffuse(points, count, view, light, eye, gloss->highlight_start, &found, true);
        else
            add_diffuse(points, count, view, light, eye, gloss->highlight_start, &found, false);
        add_highlights(points, &found, gloss->shininess, view->light_color[light]);
    }
}

INLINE void reflect(const rs_gloss *gloss, const illumination *light, vf color[3])
{
    color[0] = saturate(color[0] * light->diffuse.x + gloss->specular.x * light->specular.x);
    color[1] = saturate(color[1] * light->diffuse.y + gloss->specular.y * light->specular.y);
    color[2] = saturate(color[2] * light->diffuse.z + gloss->specular.z * light->specular.z);
}

#endif
