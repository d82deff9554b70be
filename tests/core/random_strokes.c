/* random_strokes.c: random points and lines, with a few triangles between them. */
#include "core/random_strokes.h"

#include "core/random_effects.h"
#include "core/random_outputs.h"
#include "testing.h"

#include <math.h>

enum { WIDTH = 256, HEIGHT = 128, MOST_VERTICES = 600, MOST_INDICES = 1200 };

typedef struct vertex {
    float position[3], normal[3], uv[2], color[4];
} vertex;

/* What is laid over a frame; either may be NULL. */
typedef struct overlays {
    random_effects *effects;
    random_outputs *outputs;
} overlays;

static bool one_in(rng *random, int n) { return rng_below(random, n) == 0; }

/* Positions are in pixels. Each vertex lies within `reach` of the one before, or anywhere. */
static void scatter(rng *random, vertex *vertices, size_t count, float reach)
{
    float grid = one_in(random, 2) ? 2 : 256;
    bool is_opaque = one_in(random, 2);
    float at[2] = {0};
    for (size_t i = 0; i < count; i++) {
        vertex *v = &vertices[i];
        for (int k = 0; k < 2; k++) {
            float size = k ? HEIGHT : WIDTH;
            at[k] = i % 6 ? at[k] + rng_between(random, -reach, reach)
                          : rng_between(random, -4, size + 4);
            v->position[k] = floorf(at[k] * grid) / grid;
        }
        v->position[2] = (float)rng_below(random, 34) / 32;
        for (int k = 0; k < 3; k++)
            v->normal[k] = rng_between(random, -1, 1);
        for (int k = 0; k < 4; k++)
            v->color[k] = one_in(random, 500) ? INFINITY : rng_between(random, 0, 1);
        v->color[3] = is_opaque ? 1 : v->color[3];
        for (int k = 0; k < 2; k++)
            v->uv[k] = rng_between(random, -2, 2);
    }
}

static rs_texture random_texture(rng *random, rs_context *context)
{
    uint32_t texels[8 * 5];
    for (size_t i = 0; i < sizeof texels / sizeof *texels; i++)
        texels[i] = rng_next(random);
    rs_texture_desc desc = {.width = 8, .height = 5, .rgba8 = texels};
    rs_texture texture;
    assert_int_equal(rs_texture_create(context, &desc, &texture), RS_OK);
    return texture;
}

static rs_mesh random_mesh(rng *random, rs_context *context, overlays over, float width)
{
    static const float reaches[] = {1, 4, 12, 150};
    static vertex vertices[MOST_VERTICES];
    static uint32_t indices[MOST_INDICES];
    float reach = reaches[rng_below(random, 4)];
    rs_topology topology = rng_below(random, 3);
    int most = width > 9                                             ? 1
               : reach > 12 || topology == RS_TRIANGLES || width > 4 ? 4
                                                                     : MOST_VERTICES / 6;
    rs_mesh_desc desc = {.topology = topology,
                         .vertex_count = 6 * (size_t)(1 + rng_below(random, most)),
                         .positions = vertices->position,
                         .uvs = vertices->uv,
                         .stride = sizeof(vertex)};
    scatter(random, vertices, desc.vertex_count, reach);
    desc.normals = one_in(random, 2) ? vertices->normal : NULL;
    desc.colors = one_in(random, 3) ? NULL : vertices->color;
    if (one_in(random, 3)) {
        desc.indices = indices;
        desc.index_count = 2 * desc.vertex_count;
        for (size_t i = 0; i < desc.index_count; i++)
            indices[i] = (uint32_t)(i / 12 * 6) + (uint32_t)rng_below(random, 6);
    }
    add_mesh_effects(over.effects, &desc);
    add_mesh_outputs(over.outputs, &desc);
    rs_mesh mesh;
    assert_int_equal(rs_mesh_create(context, &desc, &mesh), RS_OK);
    return mesh;
}

static rs_draw_state random_state(rng *random)
{
    rs_draw_state state = {.cull = RS_CULL_NONE};
    state.depth.compare = one_in(random, 2) ? rng_below(random, RS_COMPARE_ALWAYS + 1) : 0;
    state.depth.write_off = one_in(random, 4);
    state.depth.offset_slope = one_in(random, 5) ? 1 : 0;
    state.depth.offset_units = one_in(random, 5) ? -500 : 0;
    state.blend.mode = one_in(random, 2) ? rng_below(random, RS_BLEND_FACTORS) : 0;
    state.alpha_compare = one_in(random, 6) ? RS_COMPARE_GREATER : 0;
    state.alpha_reference = 0.5F;
    state.stencil.on_pass = one_in(random, 6) ? RS_STENCIL_INCREMENT : 0;
    state.clipping_off = one_in(random, 6);
    return state;
}

static void set_random_view(rng *random, rs_context *context, overlays over)
{
    rs_light light = {.place = {0.3F, 0.4F, 1, 0}, .color = {0.8F, 0.7F, 0.6F}};
    rs_view_desc view = {
        .projection = {{{2.0F / WIDTH}, {0, 2.0F / HEIGHT}, {0, 0, 1}, {-1, -1, 0, 1}}},
        .lights = &light,
        .light_count = 1,
        .ambient = {0.2F, 0.2F, 0.2F}};
    view.projection.m[2][3] = one_in(random, 3) ? -0.03F : 0;
    if (one_in(random, 4))
        view.scissor = (rs_rect){5, 7, 189, 99};
    if (one_in(random, 4))
        view.fog = (rs_fog){.start = -1, .end = 1, .color = {0.1F, 0.5F, 0.9F}};
    add_view_effects(over.effects, &view, &light);
    add_view_outputs(over.outputs, &view);
    assert_int_equal(rs_set_view(context, &view), RS_OK);
}

static rs_target draw_strokes(rs_context *context, uint64_t seed, overlays over)
{
    static const float widths[] = {1, 1, 1, 0.001F, 0.6F, 1.5F, 2, 3, 4.7F, 8, 9, 70};
    rng random = {seed};
    rs_target picture = picture_create(WIDTH, HEIGHT, 0);
    rs_frame_desc frame = {.target = picture};
    for (rs_switch which = 0; which < RS_SWITCH_COUNT; which++)
        rs_convention_set(&frame.convention, which, rng_below(&random, 2));
    frame.target.color = one_in(&random, 10) ? NULL : picture.color;
    frame.samples = one_in(&random, 4) ? RS_SAMPLES : 1;
    add_frame_effects(over.effects, &frame);
    add_frame_outputs(over.outputs, &frame);
    rs_texture texture = random_texture(&random, context);
    assert_int_equal(rs_frame_begin(context, &frame), RS_OK);
    set_random_view(&random, context, over);

    /* Draws that differ only in their meshes and their widths share a style. */
    rs_draw_desc draw = {0};
    for (int i = 0; i < 5; i++) {
        float width = widths[rng_below(&random, sizeof widths / sizeof *widths)];
        draw.mesh = random_mesh(&random, context, over, width);
        if (one_in(&random, 2)) {
            draw.state = random_state(&random);
            draw.material.shading = rng_below(&random, 4);
            draw.material.color = (rs_color){1, rng_between(&random, 0, 1), 0.5F, 0.7F};
            draw.material.texture = one_in(&random, 3) ? texture : (rs_texture){0};
            draw.material.filter = rng_below(&random, 3);
            add_material_effects(over.effects, &draw.material);
        }
        draw.state.line_width = width;
        assert_int_equal(draw_with_outputs(over.outputs, context, draw), RS_OK);
        rs_mesh_destroy(context, draw.mesh);
    }
    assert_int_equal(rs_frame_end(context), RS_OK);
    rs_texture_destroy(context, texture);
    return picture;
}

rs_target draw_frame_of_strokes(rs_context *context, uint64_t seed)
{
    overlays over = {seed % 2 ? random_effects_create(context, seed) : NULL,
                     seed % 5 == 2 ? random_outputs_create(seed) : NULL};
    rs_target picture = draw_strokes(context, seed, over);
    if (over.effects)
        random_effects_destroy(over.effects);
    return over.outputs ? random_outputs_finish(over.outputs, picture) : picture;
}
