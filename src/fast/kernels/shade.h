/* shade.h: pipeline/fragment.c for a batch of groups. Each stage is a short loop over the whole
 * batch, so a stage that the style does not use costs one test for every 256 pixels. */
#ifndef RS_FAST_KERNELS_SHADE_H
#define RS_FAST_KERNELS_SHADE_H

#include "fast/kernels/blend.h"
#include "fast/kernels/fragment_effects.h"
#include "fast/kernels/outbox.h"

static void light_fragments(const shading *run, size_t count)
{
    const rs_style *style = run->style;
    pixel_batch *b = run->batch;
    rs_gloss gloss = style->gloss;
    for (size_t i = 0; i < count; i++)
        vf3_store(b->points.normal, i, unit(vf3_load(b->points.normal, i)));
    illuminate(style->view, &style->gloss, &b->points, count);
    for (size_t i = 0; i < count; i++) {
        vf color[4];
        float_color_at(run, i, style->varying_channels, color);
        reflect(&gloss, &b->points.light[i], color);
        put(b->in.color, i, color, 3);
    }
}

/* Tints and fogs a batch whose first few channels vary. */
INLINE void finish_as(const shading *run, const fragments *list, size_t count, int varying,
                      merging how, bool whole)
{
    const rs_style *style = run->style;
    pixel_batch *b = run->batch;
    bool textured = (style->texture || style->effects) && !style->shader;
    bool fogged = style->fogged;
    vi *pixels = how == ANY_MERGING ? NULL : run->tile->color;
    vi weights[4];
    UNROLLED
    for (int c = 0; c < 4; c++)
        weights[c] = weight_of_float(vf_all(style->color[c]));
    vcolor fog = unpack(pixels_of(style->view->fog_color));
    float fog_start = style->view->fog_start;
    float fog_per_distance = style->view->fog_per_distance;

    for (size_t i = 0; i < count; i++) {
        UNROLLED
        for (int c = 0; c < 4; c++)
            if (c < varying)
                weights[c] = weight_of_float(vf_load(&b->in.color[c][i * LANES]));
        vcolor color =
            weigh(textured ? b->color[i] : unpack(vi_all(-1)),
                  (vcolor){pair_of(weights[0], weights[2]), pair_of(weights[1], weights[3])});
        if (fogged) {
            vi weight = weight_of_float((b->distance[i] - fog_start) * fog_per_distance);
            color = (vcolor){mix_channels(color.red_blue, fog.red_blue, twice(weight)),
                             mix_channels(color.green_alpha, fog.green_alpha, (vs)weight)};
        }
        if (how == ANY_MERGING) {
            b->shaded[i] = pack(color);
            continue;
        }
        vi *under = &pixels[group_of(list[i])];
        if (how == REPLACES && whole)
            *under = pack(color);
        else
            store_where(under, mask_of(&list[i]),
                        how == REPLACES ? pack(color) : blend_alpha(color, *under));
    }
}

INLINE void finish_for(const shading *run, const fragments *list, size_t count, merging how,
                       bool whole)
{
    const rs_style *style = run->style;
    int computed = style->shader ? 4 : style->lit_per_pixel ? 3 : 0;
    int varying = rs_max(style->varying_channels, computed);
    if (varying == 0)
        finish_as(run, list, count, 0, how, whole);
    else if (varying == 3)
        finish_as(run, list, count, 3, how, whole);
    else
        finish_as(run, list, count, 4, how, whole);
}

/* The two simple ways of merging are done in the same loop; `whole` says that every lane is to be
 * replaced. For ANY_MERGING, the colours are left in the batch's `shaded`, and `list` is not read.
 */
static void finish_colors(const shading *run, const fragments *list, size_t count, merging how,
                          bool whole)
{
    if (how == REPLACES)
        finish_for(run, list, count, REPLACES, whole);
    else if (how == BLENDS_BY_ALPHA)
        finish_for(run, list, count, BLENDS_BY_ALPHA, false);
    else
        finish_for(run, list, count, ANY_MERGING, false);
}

/* Gives colours to the attributes that are in the batch, and ends as finish_colors does; with
 * floats, only as for ANY_MERGING. For a style that may discard, the verdicts are left in the
 * batch's `in.discard`. */
static void shade_attributes(const shading *run, const fragments *list, size_t count, merging how,
                             bool whole)
{
    const rs_style *style = run->style;
    if (rs_shades_in_floats(style)) {
        shade_with_effects(run, list, count);
        return;
    }
    if (style->shader) {
        run_fragment_function(run, &style->shader->uniforms, list, count);
    } else {
        if (style->lit_per_pixel)
            light_fragments(run, count);
        if (style->texture)
            sample(run, style->texture, 0, count);
        if (style->effects)
            multiply_by_units(run, count);
    }
    finish_colors(run, list, count, how, whole);
}

/* The same for at most BATCH_VECTORS groups of triangles. `owners` is as for interpolate. Only
 * deferred fragments replace their pixels, and of those a group with one owner has all its lanes.
 */
static void shade_batch(const shading *run, const fragments *list, size_t count, const vi *owners,
                        merging how)
{
    send_some(run->tile->outbox);
    interpolate(run, list, count, owners);
    send_some(run->tile->outbox);
    shade_attributes(run, list, count, how, !owners);
}

#endif
