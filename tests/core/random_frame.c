/* random_frame.c: random frames. C does not say in which order arguments and initialisers are
 * evaluated, so no statement here takes more than one random number. */
#include "core/random_frame.h"

#include "core/random_effects.h"
#include "core/random_outputs.h"
#include "core/random_parts.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_VERTICES = 2500, MOST_INDICES = 6 * MOST_VERTICES, MOST_DRAWS = 8 };

typedef struct vertex {
    float position[3], normal[3], uv[2], color[4];
} vertex;

static random_effects *effects; /* NULL except in draw_frame_with_effects */
static random_outputs *outputs; /* and in draw_frame_with_outputs */
static const rs_stages *stages; /* and in draw_frame_with_stages */

/* Zero, the default, except one time in n. */
static int sometimes(rng *random, int n, int count)
{
    return one_in(random, n) ? rng_below(random, count) : 0;
}

static rs_vec3 random_vec3(rng *random, float low, float high)
{
    float v[3];
    fill(random, v, 3, low, high);
    return (rs_vec3){v[0], v[1], v[2]};
}

rs_color random_color(rng *random)
{
    float v[4];
    fill(random, v, 4, 0, 1.1F);
    return (rs_color){v[0], v[1], v[2], v[3]};
}

static rs_texture random_texture(rng *random, rs_context *context)
{
    uint8_t texels[70 * 70 * 4];
    rs_texture_desc desc = {.rgba8 = texels};
    desc.width = 1 + rng_below(random, 70);
    desc.height = one_in(random, 3) ? 64 : 1 + rng_below(random, 70);
    desc.wrap_u = rng_below(random, 3);
    desc.wrap_v = rng_below(random, 3);
    for (int i = 0; i < desc.width * desc.height * 4; i++)
        texels[i] = (uint8_t)rng_next(random);
    rs_texture texture;
    assert_int_equal(rs_texture_create(context, &desc, &texture), RS_OK);
    return texture;
}

/* A crumpled sheet: shared vertices, and triangles from large down to less than a pixel. */
static size_t make_sheet(rng *random, vertex *vertices, uint32_t *indices, size_t *index_count)
{
    int side = one_in(random, 3) ? 50 : 2 + rng_below(random, 12);
    float roughness = rng_between(random, 0, 3.0F / side);
    for (int i = 0; i < side * side; i++) {
        int row = i / side;
        fill(random, vertices[i].position, 3, -roughness, roughness);
        vertices[i].position[0] += 4.0F * (i % side) / (side - 1) - 2;
        vertices[i].position[1] += 4.0F * row / (side - 1) - 2;
        if (i % side + 1 < side && row + 1 < side) {
            uint32_t quad[6] = {i, i + 1, i + side + 1, i, i + side + 1, i + side};
            memcpy(indices + *index_count, quad, sizeof quad);
            *index_count += 6;
        }
    }
    return (size_t)side * side;
}

/* Separate primitives. Some lie on a coarse grid, which makes ties, and some are slivers. */
static size_t make_soup(rng *random, vertex *vertices)
{
    float size = one_in(random, 2) ? 0.3F : 4;
    bool on_grid = one_in(random, 4);
    int count = 6 * (1 + rng_below(random, size < 1 ? 100 : 4));
    float centre[3] = {0};
    for (int i = 0; i < count; i++) {
        float *position = vertices[i].position;
        if (i % 3 == 0)
            fill(random, centre, 3, -3, 3);
        fill(random, position, 3, -size, size);
        bool sliver = i % 3 == 2 && one_in(random, 4);
        for (int k = 0; k < 3; k++) {
            if (sliver)
                position[k] = position[k] * 1e-4F +
                              (vertices[i - 1].position[k] + vertices[i - 2].position[k]) / 2;
            else
                position[k] += centre[k];
            if (on_grid)
                position[k] = floorf(position[k] * 4) / 4;
        }
    }
    return (size_t)count;
}

static rs_mesh random_mesh(rng *random, rs_context *context)
{
    vertex *vertices = calloc(MOST_VERTICES, sizeof *vertices);
    uint32_t *indices = calloc(MOST_INDICES, sizeof *indices);
    if (!vertices || !indices)
        abort();
    rs_mesh_desc desc = {.positions = vertices->position, .stride = sizeof(vertex)};
    desc.topology = sometimes(random, 4, 3);
    desc.indices = one_in(random, 2) ? indices : NULL;
    desc.vertex_count = desc.indices ? make_sheet(random, vertices, indices, &desc.index_count)
                                     : make_soup(random, vertices);
    float uv_range = one_in(random, 2) ? 0.2F : 3;
    for (size_t i = 0; i < desc.vertex_count; i++) {
        fill(random, vertices[i].normal, 3, -1, 1);
        fill(random, vertices[i].uv, 2, -uv_range, uv_range);
        fill(random, vertices[i].color, 4, 0, 1);
    }
    const float odd[] = {NAN, INFINITY, -INFINITY, 0, 3e38F, -1e20F, 1e-40F};
    for (int spoilt = sometimes(random, 4, 8); spoilt > 0 && desc.vertex_count; spoilt--) {
        size_t at = (size_t)rng_below(random, (int)desc.vertex_count * 12);
        memcpy((char *)vertices + at * sizeof(float), &odd[rng_below(random, 7)], sizeof(float));
    }
    desc.normals = one_in(random, 5) ? NULL : vertices->normal;
    desc.uvs = one_in(random, 8) ? NULL : vertices->uv;
    desc.colors = one_in(random, 3) ? vertices->color : NULL;
    add_mesh_effects(effects, &desc);
    add_mesh_outputs(outputs, &desc);

    rs_mesh mesh;
    assert_int_equal(rs_mesh_create(context, &desc, &mesh), RS_OK);
    free(vertices);
    free(indices);
    return mesh;
}

static rs_rect random_rect(rng *random, const rs_target *target)
{
    rs_rect rect;
    rect.x = rng_below(random, target->width) - target->width / 2;
    rect.y = rng_below(random, target->height) - target->height / 2;
    rect.width = target->width / 2 + rng_below(random, 2 * target->width);
    rect.height = target->height / 2 + rng_below(random, 2 * target->height);
    return rect;
}

/* Written out, so that the seeds do not depend on how the library rounds its matrices. */
rs_mat4 random_projection(rng *random, const rs_convention *convention)
{
    float s = rs_view_forward_z(convention);
    float z0 = rs_ndc_near_z(convention);
    float z1 = rs_ndc_far_z(convention);
    float n = rng_between(random, 0.05F, 3);
    float f = rng_between(random, 5, 30);
    if (one_in(random, 4))
        return (rs_mat4){{{0.25F},
                          {0, 0.25F},
                          {0, 0, s * (z1 - z0) / (f - n)},
                          {0, 0, (z0 * f - z1 * n) / (f - n), 1}}};
    return (rs_mat4){{{1.2F},
                      {0, 1.6F},
                      {0.1F, 0, s * (z1 * f - z0 * n) / (f - n), s},
                      {0, 0, (z0 - z1) * n * f / (f - n), 0}}};
}

static void set_random_view(rng *random, rs_context *context, const rs_frame_desc *frame)
{
    rs_light lights[RS_MAX_LIGHTS] = {0};
    rs_view_desc view = {.lights = lights, .view = rs_mat4_identity()};
    view.view.m[3][2] = rs_view_forward_z(&frame->convention) * (float)(1 + rng_below(random, 7));
    view.projection = random_projection(random, &frame->convention);
    view.ambient = random_vec3(random, 0, 0.4F);
    view.light_count = one_in(random, 10) ? RS_MAX_LIGHTS : rng_below(random, 4);
    for (int i = 0; i < view.light_count; i++) {
        rs_vec3 place = random_vec3(random, -6, 6);
        lights[i].place = rs_vec4_from_vec3(place, (float)rng_below(random, 2));
        lights[i].color = random_vec3(random, 0, 2.0F / view.light_count);
    }
    if (one_in(random, 4))
        view.viewport = random_rect(random, &frame->target);
    if (one_in(random, 4))
        view.scissor = random_rect(random, &frame->target);
    if (one_in(random, 5)) {
        view.min_depth = rng_between(random, 0, 1);
        view.max_depth = rng_between(random, 0, 1);
    }
    if (one_in(random, 3))
        view.fog = (rs_fog){.start = 2, .end = 9, .color = random_vec3(random, 0, 1)};
    add_view_effects(effects, &view, lights);
    add_view_outputs(outputs, &view);
    assert_int_equal(rs_set_view(context, &view), RS_OK);
}

static void randomise_tests(rng *random, rs_draw_state *state)
{
    state->alpha_compare = sometimes(random, 6, RS_COMPARE_ALWAYS + 1);
    state->alpha_reference = rng_between(random, 0.2F, 0.8F);
    state->depth.compare = sometimes(random, 3, RS_COMPARE_NEARER_EQUAL + 1);
    state->depth.write_off = one_in(random, 5);
    state->depth.offset_slope = (float)sometimes(random, 5, 3);
    state->depth.offset_units = (float)-sometimes(random, 5, 1000);
    if (one_in(random, 4)) {
        state->stencil.compare = rng_below(random, RS_COMPARE_ALWAYS + 1);
        state->stencil.reference = (uint8_t)rng_below(random, 3);
        state->stencil.ignored_bits = (uint8_t)sometimes(random, 2, 256);
        state->stencil.protected_bits = (uint8_t)sometimes(random, 2, 256);
        state->stencil.on_fail = rng_below(random, 8);
        state->stencil.on_depth_fail = rng_below(random, 8);
        state->stencil.on_pass = rng_below(random, 8);
    }
}

static rs_draw_state random_state(rng *random)
{
    rs_draw_state state = {0};
    state.cull = rng_below(random, 3);
    state.cull_space = sometimes(random, 2, RS_CULL_SPACE_FORWARD_AXIS + 1);
    state.swap_front_face = one_in(random, 4);
    state.line_width = (float)sometimes(random, 2, 20) / 3;
    randomise_tests(random, &state);
    state.blend.mode = sometimes(random, 2, RS_BLEND_FACTORS + 1);
    state.blend.source_color = rng_below(random, 10);
    state.blend.target_color = rng_below(random, 10);
    state.blend.source_alpha = rng_below(random, 10);
    state.blend.target_alpha = rng_below(random, 10);
    state.blend.protected_channels = (unsigned)sometimes(random, 8, 16);
    state.fog_off = one_in(random, 5);
    state.clipping_off = one_in(random, 10);
    state.affine = one_in(random, 10);
    return state;
}

static void bend_vertices(const rs_uniforms *uniforms, rs_vertex_batch *batch, int count)
{
    for (int i = 0; i < count; i++) {
        batch->position[1][i] += batch->position[0][i] * uniforms->parameters[0];
        batch->color[1][i] *= 0.5F;
        batch->uv[0][i] += batch->normal[2][i];
        for (int k = 0; k < RS_CUSTOM_COUNT; k++)
            batch->custom[k][i] += batch->position[k % 3][i];
    }
}

/* Lets every input that was asked for show in the colour. */
static void mix_inputs(const rs_uniforms *uniforms, rs_fragment_batch *batch, int count)
{
    unsigned needs = (unsigned)uniforms->parameters[1];
    for (int i = 0; i < count; i++) {
        batch->discard[i] = batch->uv[0][i] > 0.1F;
        for (int c = 0; c < 4; c++) {
            float sum = batch->color[c][i] + batch->position[c % 3][i] + batch->normal[c % 3][i] +
                        batch->uv[c % 2][i] + batch->custom[c][i] + batch->pixel[c % 2][i] / 50;
            if (needs & RS_SHADER_TEXELS)
                sum += batch->texel[0][c][i] + batch->texel[1][c][i];
            for (int k = 0; k < 5 && needs & RS_SHADER_EDGES; k++)
                sum += batch->edge[c % 2][k][i];
            if (uniforms->unit_texels)
                sum += uniforms->unit_texels[(4 * (int)(needs % 4) + c) * RS_BATCH + i];
            for (int k = 0; k < uniforms->light_count && uniforms->light_reach; k++)
                sum += uniforms->light_reach[k * RS_BATCH + i];
            batch->color[c][i] = sum - floorf(sum);
        }
    }
}

static rs_shader_binding random_shader(rng *random, const rs_texture *textures)
{
    rs_shader_binding shader = {0};
    shader.vertex = one_in(random, 2) ? bend_vertices : NULL;
    shader.fragment = one_in(random, 4) ? NULL : mix_inputs;
    shader.needs = (unsigned)rng_below(random, 8);
    shader.texture = textures[rng_below(random, TEXTURES + 1)];
    shader.parameters[0] = rng_between(random, -1, 1);
    shader.parameters[1] = (float)shader.needs;
    return shader;
}

static rs_material random_material(rng *random, const rs_texture *textures)
{
    rs_material material = {0};
    material.shading = rng_below(random, 4);
    material.color = random_color(random);
    if (one_in(random, 2))
        material.specular = random_vec3(random, 0, 1);
    material.shininess =
        one_in(random, 2) ? rng_between(random, 0, 3) : rng_between(random, 3, 200);
    if (!one_in(random, 3))
        material.texture = textures[rng_below(random, TEXTURES)];
    material.filter = rng_below(random, 3);
    add_material_effects(effects, &material);
    return material;
}

static rs_mat4 random_model(rng *random)
{
    rs_mat4 model = rs_mat4_identity();
    if (one_in(random, 4))
        return model;
    for (int column = 0; column < 4; column++)
        fill(random, model.m[column], 3, -1, 1);
    if (one_in(random, 10))
        fill(random, &model.m[0][3], 1, -0.4F, 0.4F);
    return model;
}

/* The same mesh is often drawn again, in the same place or the same style, as scenes do. */
void add_random_draws(rng *random, rs_context *context, const rs_texture *textures)
{
    rs_shader_binding shader = random_shader(random, textures);
    rs_vec4 planes[RS_MAX_CLIP_PLANES];
    for (int i = 0; i < RS_MAX_CLIP_PLANES; i++)
        planes[i] = rs_vec4_from_vec3(random_vec3(random, -1, 1), 1);
    rs_draw_desc draw = {.mesh = random_mesh(random, context), .clip_planes = planes};
    draw.shader = one_in(random, 6) ? &shader : NULL;
    draw.clip_plane_count = sometimes(random, 4, RS_MAX_CLIP_PLANES + 1);
    draw.clip_planes_in_object_space = one_in(random, 2);
    for (int i = 0, count = 1 + rng_below(random, 3); i < count; i++) {
        if (i == 0 || one_in(random, 2))
            draw.model = random_model(random);
        if (i == 0 || one_in(random, 2))
            draw.material = random_material(random, textures);
        if (i == 0 || one_in(random, 2))
            draw.state = one_in(random, 3) ? (rs_draw_state){0} : random_state(random);
        assert_int_equal(draw_with_outputs(outputs, context, draw), RS_OK);
    }
    rs_mesh_destroy(context, draw.mesh);
}

rs_frame_desc random_frame_desc(rng *random, const rs_target *picture)
{
    rs_frame_desc frame = {.target = *picture, .stages = stages};
    frame.target.format = rng_below(random, 2);
    for (rs_switch which = 0; which < RS_SWITCH_COUNT; which++)
        rs_convention_set(&frame.convention, which, rng_below(random, 2));
    frame.clear_color = random_color(random);
    frame.use_clear_depth = one_in(random, 8);
    frame.clear_depth = rng_between(random, 0, 1);
    frame.clear_stencil = (uint8_t)(rng_below(random, 4) - 1);
    frame.keep_color = one_in(random, 5);
    frame.keep_depth = one_in(random, 8);
    frame.keep_stencil = one_in(random, 5);
    if (!frame.keep_depth && one_in(random, 8))
        frame.target.depth = NULL;
    if (!frame.keep_stencil && one_in(random, 8))
        frame.target.stencil = NULL;
    add_frame_effects(effects, &frame);
    add_frame_outputs(outputs, &frame);
    return frame;
}

static rs_target random_picture(rng *random)
{
    int width = 1 + rng_below(random, one_in(random, 8) ? 9 : 300);
    int height = 1 + rng_below(random, 150);
    int padding = rng_below(random, 4);
    if (one_in(random, 4)) { /* whole tiles */
        width = 256;
        padding = 0;
    }
    rs_target picture = picture_create(width, height, padding);
    for (int i = 0; i < (width + padding) * height; i++) {
        ((uint32_t *)picture.color)[i] = rng_next(random);
        picture.depth[i] = rng_between(random, -0.1F, 1.5F);
        picture.stencil[i] = (uint8_t)rng_below(random, 3);
    }
    return picture;
}

static void add_scene(rng *random, rs_context *context, const rs_frame_desc *frame,
                      const rs_texture *textures)
{
    for (int i = 0, count = 1 + rng_below(random, MOST_DRAWS); i < count; i++) {
        if (i == 0 || one_in(random, 4))
            set_random_view(random, context, frame);
        add_random_draws(random, context, textures);
    }
}

/* Nearly level triangles in clip space, at a few depths, so that many hide or tie with others. */
static rs_mesh random_layers(rng *random, rs_context *context, size_t triangle_count, float size)
{
    vertex *vertices = calloc(3 * triangle_count, sizeof *vertices);
    if (!vertices)
        abort();
    for (vertex *v = vertices; v < vertices + 3 * triangle_count; v += 3) {
        float centre[2];
        fill(random, centre, 2, -1, 1);
        float depth = (float)(1 + rng_below(random, 7)) / 8;
        float tilt = one_in(random, 2) ? 0.1F : 0;
        for (int k = 0; k < 3; k++) {
            fill(random, v[k].position, 2, -size, size);
            v[k].position[0] += centre[0];
            v[k].position[1] += centre[1];
            v[k].position[2] = depth + rng_between(random, -tilt, tilt);
            fill(random, v[k].normal, 3, -1, 1);
            fill(random, v[k].uv, 2, 0, 1);
            fill(random, v[k].color, 4, 0, 1);
        }
    }
    rs_mesh_desc desc = {.vertex_count = 3 * triangle_count,
                         .positions = vertices->position,
                         .normals = vertices->normal,
                         .uvs = vertices->uv,
                         .colors = one_in(random, 2) ? vertices->color : NULL,
                         .stride = sizeof(vertex)};
    add_mesh_outputs(outputs, &desc);
    rs_mesh mesh;
    assert_int_equal(rs_mesh_create(context, &desc, &mesh), RS_OK);
    free(vertices);
    return mesh;
}

static void add_layers(rng *random, rs_context *context, const rs_texture *textures,
                       size_t triangle_count, float size, int odd_state_one_in)
{
    rs_draw_desc draw = {.mesh = random_layers(random, context, triangle_count, size),
                         .state.cull = RS_CULL_NONE};
    draw.material = random_material(random, textures);
    if (one_in(random, odd_state_one_in))
        draw.state = random_state(random);
    else if (one_in(random, 2))
        draw.state.depth.compare = one_in(random, 2) ? RS_COMPARE_NEARER_EQUAL : RS_COMPARE_ALWAYS;
    assert_int_equal(draw_with_outputs(outputs, context, draw), RS_OK);
    rs_mesh_destroy(context, draw.mesh);
}

/* What strains a tile: triangles that cover it, hundreds of styles, or thousands of triangles. */
static void add_crowd(rng *random, rs_context *context, const rs_texture *textures)
{
    int kind = rng_below(random, 4);
    for (int i = 0; i < 10 && kind < 2; i++)
        add_layers(random, context, textures, 2, 12, 3);
    for (int i = 0; i < 400 && kind == 2; i++)
        add_layers(random, context, textures, 6, 0.1F, 300);
    if (kind == 3)
        add_layers(random, context, textures, 12000, 0.03F, 4);
}

rs_target draw_random_frame(rs_context *context, uint64_t seed)
{
    rng random = {seed};
    rs_target picture = random_picture(&random);
    rs_texture textures[TEXTURES + 1] = {0}; /* the last stays null */
    for (int i = 0; i < TEXTURES; i++)
        textures[i] = random_texture(&random, context);

    rs_frame_desc frame = random_frame_desc(&random, &picture);
    assert_int_equal(rs_frame_begin(context, &frame), RS_OK);
    if (one_in(&random, 4))
        add_crowd(&random, context, textures);
    else
        add_scene(&random, context, &frame, textures);
    assert_int_equal(rs_frame_end(context), RS_OK);
    for (int i = 0; i < TEXTURES; i++)
        rs_texture_destroy(context, textures[i]);
    return picture;
}

rs_target draw_frame_with_effects(rs_context *context, uint64_t seed)
{
    effects = random_effects_create(context, seed);
    rs_target picture = draw_random_frame(context, seed);
    random_effects_destroy(effects);
    effects = NULL;
    return picture;
}

rs_target draw_frame_with_outputs(rs_context *context, uint64_t seed)
{
    outputs = random_outputs_create(seed);
    rs_target picture =
        seed % 3 ? draw_random_frame(context, seed) : draw_frame_with_effects(context, seed);
    picture = random_outputs_finish(outputs, picture);
    outputs = NULL;
    return picture;
}

rs_target draw_frame_with_stages(rs_context *context, uint64_t seed, const rs_stages *replaced)
{
    stages = replaced;
    rs_target picture =
        seed % 2 ? draw_random_frame(context, seed) : draw_frame_with_outputs(context, seed);
    stages = NULL;
    return picture;
}
