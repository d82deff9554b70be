/* resolve.c: defaults, and the values that follow from a descriptor. */
#include "core/resolve.h"

#include "core/effects.h"
#include "pipeline/stage_table.h"

#include <rastrum/matrix.h>
#include <rastrum/vector.h>

void rs_resolve_frame(const rs_frame_desc *desc, rs_frame *out)
{
    rs_frame_desc full = *desc;
    if (!full.use_clear_depth)
        full.clear_depth = full.convention.reversed_z ? 0 : 1;

    *out = (rs_frame){.convention = full.convention,
                      .clear_color = rs_rgba8_of(full.clear_color),
                      .clear_depth = rs_saturate(full.clear_depth),
                      .clear_stencil = full.clear_stencil,
                      .keep_color = full.keep_color,
                      .keep_depth = full.keep_depth,
                      .keep_stencil = full.keep_stencil,
                      .srgb = full.srgb,
                      .stages = full.stages ? *full.stages : (rs_stages){0},
                      .desc = full};
    if (out->stages.more)
        out->more_stages = *out->stages.more;
    out->stages.more = &out->more_stages;
    if (full.stages)
        out->desc.stages = &out->stages;
    rs_resolve_target(out);
}

static rs_rect rect_or(rs_rect rect, rs_rect otherwise)
{
    return rect.x || rect.y || rect.width || rect.height ? rect : otherwise;
}

static rs_vec4 light_in_view_space(const rs_mat4 *view_from_world, rs_vec4 place)
{
    if (place.w != 0)
        return rs_vec4_from_vec3(rs_xyz(rs_apply_to_point(view_from_world, rs_xyz(place))), 1);
    rs_vec3 direction = rs_apply_to_direction(view_from_world, rs_vec3_normalize(rs_xyz(place)));
    return rs_vec4_from_vec3(rs_unit(direction), 0);
}

void rs_resolve_view(const rs_frame *frame, const rs_view_desc *desc, rs_view *out)
{
    rs_rect whole = {0, 0, frame->target.width, frame->target.height};
    rs_view_desc full = *desc;
    full.view = rs_mat4_or_identity(full.view);
    full.projection = rs_mat4_or_identity(full.projection);
    full.viewport = rect_or(full.viewport, whole);
    full.scissor = rect_or(full.scissor, whole);
    if (full.min_depth == 0 && full.max_depth == 0)
        full.max_depth = 1;

    rs_box inside =
        rs_box_overlap(rs_box_of_rect(frame, full.viewport), rs_box_of_rect(frame, full.scissor));
    rs_fog fog = full.fog;
    *out = (rs_view){.view_from_world = full.view,
                     .clip_from_view = full.projection,
                     .clip_from_world = rs_mat4_mul(full.projection, full.view),
                     .viewport = full.viewport,
                     .min_depth = full.min_depth,
                     .max_depth = full.max_depth,
                     .scissor = rs_box_overlap(inside, rs_box_of_rect(frame, whole)),
                     .ambient = full.ambient,
                     .light_count = full.light_count,
                     .has_fog = fog.start != fog.end,
                     .fog_start = fog.start,
                     .fog_per_distance = fog.start != fog.end ? 1 / (fog.end - fog.start) : 0,
                     .fog_color = rs_rgba8_of((rs_color){fog.color.x, fog.color.y, fog.color.z, 0}),
                     .desc = full};
    rs_map_viewport(&frame->convention, out);
    for (int i = 0; i < full.light_count; i++) {
        out->light_place[i] = light_in_view_space(&full.view, full.lights[i].place);
        out->light_color[i] = full.lights[i].color;
    }
    rs_resolve_lamps(frame, out);
}

rs_compare rs_depth_compare_in(const rs_convention *convention, rs_compare compare)
{
    if (compare == RS_COMPARE_DEFAULT || compare == RS_COMPARE_NEARER)
        return convention->reversed_z ? RS_COMPARE_GREATER : RS_COMPARE_LESS;
    if (compare == RS_COMPARE_NEARER_EQUAL)
        return convention->reversed_z ? RS_COMPARE_GREATER_EQUAL : RS_COMPARE_LESS_EQUAL;
    return compare;
}

void rs_complete_draw_desc(const rs_convention *convention, rs_draw_desc *desc)
{
    desc->model = rs_mat4_or_identity(desc->model);

    rs_material *material = &desc->material;
    rs_color c = material->color;
    if (!material->color_is_zero && c.r == 0 && c.g == 0 && c.b == 0 && c.a == 0)
        material->color = (rs_color){1, 1, 1, 1};
    if (material->shininess == 0)
        material->shininess = 32;

    rs_draw_state *state = &desc->state;
    if (state->line_width == 0)
        state->line_width = 1;
    if (state->alpha_compare == RS_COMPARE_DEFAULT)
        state->alpha_compare = RS_COMPARE_ALWAYS;
    if (state->stencil.compare == RS_COMPARE_DEFAULT)
        state->stencil.compare = RS_COMPARE_ALWAYS;
    state->depth.compare = rs_depth_compare_in(convention, state->depth.compare);
}

static bool has_fragment_function(const rs_draw_desc *desc)
{
    return desc->shader && desc->shader->fragment;
}

static rs_shading shading_of(const rs_draw_desc *desc, const rs_mesh_data *mesh)
{
    rs_shading asked = desc->material.shading;
    if (asked == RS_SHADING_UNLIT || has_fragment_function(desc))
        return RS_SHADING_UNLIT;
    if (mesh->topology == RS_TRIANGLES)
        return mesh->arrays[RS_ARRAY_NORMAL] ? asked : RS_SHADING_FLAT;
    if (!mesh->arrays[RS_ARRAY_NORMAL])
        return RS_SHADING_UNLIT;
    return asked == RS_SHADING_FLAT ? RS_SHADING_GOURAUD : asked;
}

void rs_resolve_call(const rs_frame *frame, const rs_draw_desc *desc, const rs_mesh_data *mesh,
                     rs_vec4 planes[RS_MAX_CLIP_PLANES], rs_draw_call *out)
{
    const rs_material *material = &desc->material;
    rs_vec3 color =
        rs_working_color(frame, (rs_vec3){material->color.r, material->color.g, material->color.b});
    rs_vec3 specular = rs_working_color(frame, material->specular);
    bool shines = specular.x != 0 || specular.y != 0 || specular.z != 0;
    bool clockwise = (frame->convention.front_face == RS_CLOCKWISE) != desc->state.swap_front_face;
    *out = (rs_draw_call){.mesh = mesh,
                          .clip_planes = planes,
                          .world_from_object = desc->model,
                          .color = {color.x, color.y, color.z, material->color.a},
                          .gloss = {specular, material->shininess,
                                    shines ? rs_highlight_start(material->shininess) : 1},
                          .shading = shading_of(desc, mesh),
                          .cull = mesh->topology == RS_TRIANGLES ? desc->state.cull : RS_CULL_NONE,
                          .cull_space = desc->state.cull_space,
                          .front_face = clockwise ? RS_CLOCKWISE : RS_COUNTER_CLOCKWISE,
                          .clip_plane_count = desc->clip_plane_count,
                          .line_width = desc->state.line_width,
                          .clipping_off = desc->state.clipping_off,
                          .desc = desc};

    /* The tests in object, world and view space take w to be 1. */
    if (mesh->arrays[RS_ARRAY_POSITION_W] && out->cull_space != RS_CULL_SPACE_SCREEN)
        out->cull_space = RS_CULL_SPACE_CLIP;

    /* plane·(M·p) is (Mᵀ·plane)·p, so a plane goes back to object space without an inverse. */
    for (int i = 0; i < desc->clip_plane_count; i++)
        planes[i] = desc->clip_planes_in_object_space
                        ? desc->clip_planes[i]
                        : rs_mat4_transform(rs_mat4_transpose(desc->model), desc->clip_planes[i]);
}

static int varying_channels_of(const rs_frame *frame, const rs_draw_call *call)
{
    const rs_lighting *lighting = call->desc->material.lighting;
    if (call->desc->shader && call->desc->shader->vertex)
        return RS_CHANNELS;
    if (call->mesh->arrays[RS_ARRAY_COLOR]) /* a reflectance or a replaced stage can change alpha */
        return call->mesh->is_opaque && !lighting && !frame->desc.stages ? 3 : RS_CHANNELS;
    if (call->shading != RS_SHADING_GOURAUD && call->shading != RS_SHADING_FLAT)
        return 0;
    /* Light changes red, green and blue. Only a reflectance has an alpha of its own. */
    return lighting && lighting->has_reflectance ? RS_CHANNELS : 3;
}

void rs_resolve_style(const rs_frame *frame, const rs_view *view, const rs_draw_call *call,
                      const rs_texture_data *texture, rs_style *out)
{
    const rs_draw_desc *desc = call->desc;
    memset(out, 0, sizeof *out); /* the padding too, and fields are set one by one to keep it so */
    out->run = frame->desc.stages ? &rs_replaced_stages : &rs_own_stages;
    out->replacements = &frame->stages;
    out->view = view;
    out->texture = texture;
    out->filter = desc->material.filter;
    out->flip_v = frame->convention.texture_origin == RS_ORIGIN_BOTTOM_LEFT;
    out->lit_per_pixel = call->shading == RS_SHADING_PHONG;
    out->fogged = view->has_fog && !desc->state.fog_off;
    out->affine = desc->state.affine;
    out->varying_channels = varying_channels_of(frame, call);
    memcpy(out->color, &call->color, sizeof out->color);
    memset(out->color, 0, out->varying_channels * sizeof(float));
    if (out->lit_per_pixel)
        out->gloss = call->gloss;
    rs_resolve_output(frame, call, out);
}

static rs_color read_for_shader(const rs_sampling *how, rs_lookup lookup)
{
    float c[RS_CHANNELS];
    rs_read_texture(how, lookup, c);
    return (rs_color){c[0], c[1], c[2], c[3]};
}

static rs_color sample_for_shader(const rs_uniforms *uniforms, int texture, float u, float v)
{
    const rs_shader_call *shader = uniforms->internal;
    if (texture < 0 || texture > 1 || !shader->textures[texture])
        return (rs_color){1, 1, 1, 1};
    if (shader->effects)
        return read_for_shader(&shader->effects->textures[texture], (rs_lookup){.at = {u, v, 0}});
    rs_filter filter = shader->filter == RS_FILTER_NEAREST ? RS_FILTER_NEAREST : RS_FILTER_BILINEAR;
    bool flip_v = uniforms->convention.texture_origin == RS_ORIGIN_BOTTOM_LEFT;
    return rs_color_of_rgba8(
        rs_sample_texture(shader->textures[texture], filter, flip_v, (rs_vec2){u, v}, 0));
}

static rs_color sample_unit_for_shader(const rs_uniforms *uniforms, int unit, rs_vec3 at,
                                       float detail)
{
    const rs_effects *effects = ((const rs_shader_call *)uniforms->internal)->effects;
    if (unit < 0 || unit >= uniforms->unit_count)
        return (rs_color){1, 1, 1, 1};
    const rs_sampling *how = &effects->units[unit].sampling;
    return read_for_shader(how, rs_locate_at_detail(how, at, detail));
}

void rs_resolve_uniforms(const rs_frame *frame, const rs_draw_call *call, rs_isa isa,
                         rs_shader_call *shader)
{
    rs_active_draw draw;
    rs_activate_draw(frame, call, &draw);
    rs_uniforms *uniforms = &shader->uniforms;
    *uniforms =
        (rs_uniforms){.convention = frame->convention,
                      .isa = isa,
                      .world_from_object = call->world_from_object,
                      .view_from_object = draw.view_from_object,
                      .clip_from_view = draw.view->clip_from_view,
                      .normal_matrix = draw.normal_matrix,
                      .ambient = draw.view->ambient,
                      .light_count = draw.view->light_count,
                      .specular = call->gloss.specular,
                      .shininess = call->gloss.shininess,
                      .front_sign = draw.front_sign,
                      .time = shader->binding.time,
                      .has_texture = {shader->textures[0] != NULL, shader->textures[1] != NULL},
                      .sample = sample_for_shader,
                      .internal = shader,
                      .user = shader->binding.user,
                      .sample_unit = sample_unit_for_shader,
                      .unit_count = call->desc->material.unit_count};
    shader->effects = call->effects;
    memcpy(uniforms->light_place, draw.view->light_place, sizeof uniforms->light_place);
    memcpy(uniforms->light_color, draw.view->light_color, sizeof uniforms->light_color);
    memcpy(uniforms->parameters, shader->binding.parameters, sizeof uniforms->parameters);
}
