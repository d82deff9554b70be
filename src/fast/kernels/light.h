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

/* What a light's highlight needs. */
typedef struct highlights {
    vector_set vectors;              /* in which it has one */
    vf along_squared[BATCH_VECTORS]; /* 0 where there is none */
    vf squared_length[BATCH_VECTORS];
} highlights;

/* One light, as the points see it. */
typedef struct shining {
    vf3 color;
    const vf3 *to_light; /* for each of the points, or with a `step` of 0, one for them all */
    size_t step;
    const vf3 *to_eye; /* NULL for a material without highlights */
    float highlight_start;
} shining;

/* Adds the diffuse light, and finds where there are highlights. */
INLINE void face_light(shining light, lit_points *points, size_t count, highlights *out)
{
    vector_set found = 0;
    for (size_t i = 0; i < count; i++) {
        vf3 normal = vf3_load(points->normal, i);
        vf3 to_light = light.to_light[i * light.step];
        vf facing = vf_at_least(dot(normal, to_light), vf_all(0));
        points->light[i].diffuse = plus(points->light[i].diffuse, times(light.color, facing));
        if (!light.to_eye)
            continue;
        vf3 halfway = plus(to_light, light.to_eye[i]);
        vf along = vf_at_least(dot(normal, halfway), vf_all(0));
        vf squared_length = dot(halfway, halfway);
        vmask seen = vf_less(vf_all(0), facing) &
                     vf_less(light.highlight_start * squared_length, along * along);
        out->along_squared[i] = vf_select(seen, along * along, vf_all(0));
        out->squared_length[i] = squared_length;
        found |= vector_if(mask_bits(seen), i);
    }
    out->vectors = found;
}

INLINE void add_highlights(const highlights *found, vf3 color, float shininess, lit_points *points)
{
    vf x[BATCH_VECTORS]; /* the squared cosine, and then the logarithm of its power */
    size_t vector[BATCH_VECTORS];
    size_t count = 0;
    for (vector_set left = found->vectors; left; count++) {
        size_t i = vector[count] = take_vector(&left);
        x[count] = vf_at_most(found->along_squared[i] / found->squared_length[i], vf_all(1));
    }
    for (size_t k = 0; k < count; k++)
        x[k] = shininess * 0.5F * logarithm(x[k]);
    for (size_t k = 0; k < count; k++) {
        size_t i = vector[k];
        vf term =
            vf_select(vf_less(vf_all(0), found->along_squared[i]), power_of_two(x[k]), vf_all(0));
        points->light[i].specular = plus(points->light[i].specular, times(color, term));
    }
}

INLINE void add_light(const rs_view *view, int number, const rs_gloss *gloss, lit_points *points,
                      size_t count, const vf3 *to_eye)
{
    highlights found;
    vf3 place = vf3_all(rs_xyz(view->light_place[number]));
    shining light = {vf3_all(view->light_color[number]), &place, 0, to_eye, gloss->highlight_start};
    if (view->light_place[number].w == 0) {
        face_light(light, points, count, &found);
    } else {
        vf3 to_light[BATCH_VECTORS];
        for (size_t i = 0; i < count; i++)
            to_light[i] = unit(minus(place, vf3_load(points->position, i)));
        light.to_light = to_light;
        light.step = 1;
        face_light(light, points, count, &found);
    }
    add_highlights(&found, light.color, gloss->shininess, points);
}

/* Fills in the light of `count` vectors of points, whose normals have unit length. */
static void illuminate(const rs_view *view, const rs_gloss *gloss, lit_points *points, size_t count)
{
    vf3 to_eye[BATCH_VECTORS];
    bool shines = gloss->highlight_start < 1;
    illumination ambient = {vf3_all(view->ambient), vf3_all((rs_vec3){0, 0, 0})};
    for (size_t i = 0; i < count; i++) {
        points->light[i] = ambient;
        vf3 position = vf3_load(points->position, i);
        if (shines)
            to_eye[i] = times(position, -inverse_length(position));
    }
    for (int number = 0; number < view->light_count; number++)
        add_light(view, number, gloss, points, count, shines ? to_eye : NULL);
}

INLINE void reflect(const rs_gloss *gloss, const illumination *light, vf color[3])
{
    color[0] = saturate(color[0] * light->diffuse.x + gloss->specular.x * light->specular.x);
    color[1] = saturate(color[1] * light->diffuse.y + gloss->specular.y * light->specular.y);
    color[2] = saturate(color[2] * light->diffuse.z + gloss->specular.z * light->specular.z);
}

#endif
