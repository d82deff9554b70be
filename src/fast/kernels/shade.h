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

INLINE void float_color_at(const shading *run, size_t i, bool varies, vf out[4])
{
    rs_color constant = run->style->surface.color;
    float channels[4] = {constant.r, constant.g, constant.b, constant.a};
    UNROLLED
    for (int c = 0; c < 4; c++)
        out[c] = varies ? vf_load(&run->batch->in.color[c][i * LANES]) : vf_all(channels[c]);
}

static void light_fragments(const shading *run, size_t count)
{
    const rs_style *style = run->style;
    pixel_batch *b = run->batch;
    for (size_t i = 0; i < count; i++)
        b->points.normal[i] = unit(b->points.normal[i]);
    illuminate(style->view, &style->surface, &b->points, (int)count);
    for (size_t i = 0; i < count; i++) {
        vf color[4];
        float_color_at(run, i, style->color_varies, color);
        reflect(&style->surface, &b->points.light[i], color);
        put(b->in.color, i, color, 4);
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

static void run_fragment_function(const shading *run, size_t count)
{
    const rs_shader_call *shader = run->style->shader;
    for (size_t i = 0; i < count && !run->style->color_varies; i++) {
        vf color[4];
        float_color_at(run, i, false, color);
        put(run->batch->in.color, i, color, 4);
    }
    for (int which = 0; which < 2 && shader->binding.needs & RS_SHADER_TEXELS; which++)
        give_texels_to_shader(run, which, count);
    if (may_discard(run->style))
        memset(run->batch->in.discard, 0, sizeof run->batch->in.discard);
    shader->binding.fragment(&shader->uniforms, &run->batch->in, (int)count * LANES);
}

INLINE vcolor weights_of_color(const vf color[4])
{
    return (vcolor){pair_of(weight_of_float(color[0]), weight_of_float(color[2])),
                    pair_of(weight_of_float(color[1]), weight_of_float(color[3]))};
}

/* How a batch's colours are finished and written. Common cases have their own copy of the loop. */
typedef struct finish {
    bool varies, textured, fogged;
    rs_blend_mode blend;
    bool unusual; /* there may be a write mask, or tests that were left until now */
} finish;

/* The tests of a fragment that could still be discarded when it was scanned. */
INLINE vmask test_late(const shading *run, size_t i, size_t group, vmask covered, vcolor color,
                       vf depth)
{
    const rs_style *style = run->style;
    if (may_discard(style))
        covered &= vi_equal(*(const vi *)&run->batch->in.discard[i * LANES], vi_all(0));
    covered &= passes(style->alpha_compare, alpha_of(color), vi_all(style->alpha_reference));
    return test_group(tests_of(style), run->tile, group, covered, depth);
}

INLINE void finish_groups(const shading *run, const fragments *list, size_t count, const vf *depths,
                          finish how)
{
    const rs_style *style = run->style;
    const pixel_batch *b = run->batch;
    vi *pixels = run->tile->color;
    vf channels[4];
    float_color_at(run, 0, false, channels);
    vcolor constant = weights_of_color(channels);
    vcolor fog = unpack(pixels_of(style->view->fog_color));
    float fog_start = style->view->fog_start;
    float fog_per_distance = style->view->fog_per_distance;
    vi kept_bits = protected_bits(&style->blend);

    for (size_t i = 0; i < count; i++) {
        float_color_at(run, i, true, channels);
        vcolor color = weigh(how.textured ? b->color[i] : unpack(vi_all(-1)),
                             how.varies ? weights_of_color(channels) : constant);
        if (how.fogged) {
            vi weight = weight_of_float((b->distance[i] - fog_start) * fog_per_distance);
            color = (vcolor){mix_channels(color.red_blue, fog.red_blue, twice(weight)),
                             mix_channels(color.green_alpha, fog.green_alpha, (vs)weight)};
        }

        size_t group = list[i].group;
        vmask covered = mask_of_bits(list[i].lanes);
        if (how.unusual && depths)
            covered = test_late(run, i, group, covered, color, depths[i]);
        vi under = pixels[group];
        if (how.blend == RS_BLEND_ALPHA)
            color = blend_alpha(color, unpack(under));
        else if (how.unusual && how.blend == RS_BLEND_FACTORS)
            color = blend_factors(&style->blend, color, unpack(under));
        vi result = pack(color);
        if (how.unusual)
            result = (result & ~kept_bits) | (under & kept_bits);
        pixels[group] = vi_select(covered, result, under);
    }
}

static void finish_batch(const shading *run, const fragments *list, size_t count, const vf *depths)
{
    const rs_style *style = run->style;
    finish how = {style->color_varies || style->lit_per_pixel || style->shader,
                  style->texture && !style->shader, style->fogged, style->blend.mode,
                  depths || style->blend.protected_channels ||
                      style->blend.mode == RS_BLEND_FACTORS};
    if (how.unusual)
        finish_groups(run, list, count, depths,
                      (finish){how.varies, how.textured, how.fogged, how.blend, true});
    else if (how.blend == RS_BLEND_ALPHA)
        finish_groups(run, list, count, NULL,
                      (finish){how.varies, how.textured, how.fogged, RS_BLEND_ALPHA, false});
    else
        finish_groups(run, list, count, NULL,
                      (finish){how.varies, how.textured, how.fogged, RS_BLEND_NONE, false});
}

/* Shades at most BATCH_VECTORS groups and writes them to the tile, in order. `owners` is as for
 * interpolate. `depths` is NULL unless the style tests late. */
static void shade_batch(const shading *run, const fragments *list, size_t count, const vi *owners,
                        const vf *depths)
{
    const rs_style *style = run->style;
    interpolate(run, list, count, owners);
    if (style->shader) {
        run_fragment_function(run, count);
    } else {
        if (style->lit_per_pixel)
            light_fragments(run, count);
        if (style->texture)
            sample(run, style->texture, 0, count);
    }
    finish_batch(run, list, count, depths);
}

#endif
