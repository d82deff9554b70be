/* shade.h: pipeline/fragment.c for a batch of groups. Each stage is a short loop over the whole
 * batch, so a stage that the style does not use costs one test for every 256 pixels. */
#ifndef RS_FAST_KERNELS_SHADE_H
#define RS_FAST_KERNELS_SHADE_H

#include "fast/kernels/interpolate.h"
#include "fast/kernels/merge.h"

INLINE bool may_discard(const rs_style *style)
{
    return style->shader && style->shader->binding.needs & RS_SHADER_DISCARDS;
}

/* Whether the depth and stencil tests must wait until the fragment has its colour. */
INLINE bool tests_late(const rs_style *style)
{
    return style->alpha_compare != RS_COMPARE_ALWAYS || may_discard(style);
}

/* The colour of the batch's i-th group, whose first few channels vary. */
INLINE void float_color_at(const shading *run, size_t i, int varying, vf out[4])
{
    UNROLLED
    for (int c = 0; c < 4; c++)
        out[c] = c < varying ? vf_load(&run->batch->in.color[c][i * LANES])
                             : vf_all(run->style->color[c]);
}

INLINE void put(float (*arrays)[RS_BATCH], size_t i, const vf *values, int count)
{
    UNROLLED
    for (int k = 0; k < count; k++)
        vf_store(&arrays[k][i * LANES], values[k]);
}

static void light_fragments(const shading *run, size_t count)
{
    const rs_style *style = run->style;
    pixel_batch *b = run->batch;
    for (size_t i = 0; i < count; i++)
        vf3_store(b->points.normal, i, unit(vf3_load(b->points.normal, i)));
    illuminate(style->view, &style->gloss, &b->points, count);
    for (size_t i = 0; i < count; i++) {
        vf color[4];
        float_color_at(run, i, style->varying_channels, color);
        reflect(&style->gloss, &b->points.light[i], color);
        put(b->in.color, i, color, 3);
    }
}

static void sample(const shading *run, const rs_texture_data *texture, int which, size_t count)
{
    pixel_batch *b = run->batch;
    texture_points at = {(int)count, (const vf *)b->in.uv[0], (const vf *)b->in.uv[1],
                         b->level_of_detail[which]};
    sample_texture(run->style, texture, at, &b->texture, b->color);
}

static void give_texels_to_shader(const shading *run, int which, size_t count)
{
    const rs_texture_data *texture = run->style->shader->textures[which];
    pixel_batch *b = run->batch;
    if (texture)
        sample(run, texture, which, count);
    for (size_t i = 0; i < count; i++) {
        vu pixels = (vu)(texture ? pack(b->color[i]) : vi_all(-1));
        UNROLLED
        for (int c = 0; c < 4; c++)
            vf_store(&b->in.texel[which][c][i * LANES],
                     to_float((vi)(pixels >> 8 * c & 255)) * (1.0F / 255));
    }
}

static void run_fragment_function(const shading *run, const fragments *list, size_t count)
{
    const rs_shader_call *shader = run->style->shader;
    rs_fragment_batch *in = &run->batch->in;
    for (size_t i = 0; i < count; i++) {
        size_t group = group_of(list[i]);
        vf color[4];
        float_color_at(run, i, run->style->varying_channels, color);
        put(in->color, i, color, 4);
        vf_store(&in->pixel[0][i * LANES], run->tile->column_x[group % BAND_GROUPS] + 0.5F);
        vf_store(&in->pixel[1][i * LANES], run->tile->band_y[group / BAND_GROUPS] + 0.5F);
        if (!run->plan.widths[RS_ROW_CUSTOM])
            put(in->custom, i, (vf[RS_CUSTOM_COUNT]){0}, RS_CUSTOM_COUNT);
    }
    for (int which = 0; which < 2 && shader->binding.needs & RS_SHADER_TEXELS; which++)
        give_texels_to_shader(run, which, count);
    if (may_discard(run->style))
        memset(run->batch->in.discard, 0, sizeof run->batch->in.discard);
    shader->binding.fragment(&shader->uniforms, &run->batch->in, (int)count * LANES);
}

/* How a batch's colours are finished and written. Common cases have their own copy of the loop. */
typedef struct finish {
    int varying; /* channels of the colour */
    bool textured, fogged;
    rs_blend_mode blend;
    bool unusual; /* there may be a write mask, or tests that were left until now */
} finish;

/* The tests of a fragment that could still be discarded when it was scanned. */
INLINE vmask test_late(const shading *run, const tests *how, size_t i, fragments f, vcolor color)
{
    const rs_style *style = run->style;
    size_t group = group_of(f);
    vmask covered =
        mask_of_bits(lanes_of(f)) & passes(comparison_of(style->alpha_compare), alpha_of(color),
                                           vi_all(style->alpha_reference));
    if (may_discard(style))
        covered &= vi_equal(*(const vi *)&run->batch->in.discard[i * LANES], vi_all(0));
    vf depth = depth_at(run->records + triangle_of(f), run->tile->column_x[group % BAND_GROUPS],
                        run->tile->band_y[group / BAND_GROUPS]);
    return test_group(how, run->tile, group, covered, depth);
}

INLINE void finish_groups(const shading *run, const fragments *list, size_t count, finish how)
{
    const rs_style *style = run->style;
    const pixel_batch *b = run->batch;
    vi *pixels = run->tile->color;
    vi weights[4];
    UNROLLED
    for (int c = 0; c < 4; c++)
        weights[c] = weight_of_float(vf_all(style->color[c]));
    vcolor fog = unpack(pixels_of(style->view->fog_color));
    float fog_start = style->view->fog_start;
    float fog_per_distance = style->view->fog_per_distance;
    tests late = how.unusual ? tests_of(style) : (tests){0};
    vi kept_bits = how.unusual ? protected_bits(&style->blend) : vi_all(0);

    for (size_t i = 0; i < count; i++) {
        UNROLLED
        for (int c = 0; c < 4; c++)
            if (c < how.varying)
                weights[c] = weight_of_float(vf_load(&b->in.color[c][i * LANES]));
        vcolor color =
            weigh(how.textured ? b->color[i] : unpack(vi_all(-1)),
                  (vcolor){pair_of(weights[0], weights[2]), pair_of(weights[1], weights[3])});
        if (how.fogged) {
            vi weight = weight_of_float((b->distance[i] - fog_start) * fog_per_distance);
            color = (vcolor){mix_channels(color.red_blue, fog.red_blue, twice(weight)),
                             mix_channels(color.green_alpha, fog.green_alpha, (vs)weight)};
        }

        size_t group = group_of(list[i]);
        vmask covered = how.unusual && tests_late(style) ? test_late(run, &late, i, list[i], color)
                                                         : mask_of_bits(lanes_of(list[i]));
        vi under = pixels[group];
        if (how.blend == RS_BLEND_ALPHA)
            color = blend_alpha(color, unpack(under));
        else if (how.unusual && how.blend == RS_BLEND_FACTORS)
            color = blend_factors(&style->blend, color, unpack(under));
        vi result = (pack(color) & ~kept_bits) | (under & kept_bits);
        pixels[group] = vi_select(covered, result, under);
    }
}

INLINE void finish_blending(const shading *run, const fragments *list, size_t count, finish how)
{
    if (how.blend == RS_BLEND_ALPHA)
        finish_groups(run, list, count,
                      (finish){how.varying, how.textured, how.fogged, RS_BLEND_ALPHA, false});
    else
        finish_groups(run, list, count,
                      (finish){how.varying, how.textured, how.fogged, RS_BLEND_NONE, false});
}

static void finish_batch(const shading *run, const fragments *list, size_t count)
{
    const rs_style *style = run->style;
    int computed = style->shader ? 4 : style->lit_per_pixel ? 3 : 0;
    finish how = {rs_max(style->varying_channels, computed), style->texture && !style->shader,
                  style->fogged, style->blend.mode, true};
    if (tests_late(style) || style->blend.protected_channels || how.blend == RS_BLEND_FACTORS)
        finish_groups(run, list, count, how);
    else if (how.varying == 0)
        finish_blending(run, list, count, (finish){0, how.textured, how.fogged, how.blend, false});
    else if (how.varying == 3)
        finish_blending(run, list, count, (finish){3, how.textured, how.fogged, how.blend, false});
    else
        finish_blending(run, list, count, (finish){4, how.textured, how.fogged, how.blend, false});
}

/* Shades groups and writes them to the tile, in order. `owners` is as for interpolate. */
static void shade_groups(const shading *run, const fragments *list, size_t total, const vi *owners)
{
    const rs_style *style = run->style;
    for (const fragments *end = list + total; list < end;) {
        size_t count = (size_t)rs_min((int)(end - list), BATCH_VECTORS);
        interpolate(run, list, count, owners);
        if (style->shader) {
            run_fragment_function(run, list, count);
        } else {
            if (style->lit_per_pixel)
                light_fragments(run, count);
            if (style->texture)
                sample(run, style->texture, 0, count);
        }
        finish_batch(run, list, count);
        list += count;
    }
}

#endif
