/* frame.c: records a frame's views and draws, then hands the recording to one of the two paths. */
#include "core/context.h"
#include "core/effects.h"
#include "core/resolve.h"
#include "core/validate.h"

static void *record(rs_context *context, const void *data, size_t size)
{
    return rs_arena_copy(&context->allocator, &context->records, data, size);
}

static rs_result no_memory(rs_context *context)
{
    const rs_frame *frame = &context->frame;
    return rs_fail(&context->error, RS_ERROR_MEMORY,
                   "no memory for a %dx%d frame of %zu draws and %.0f primitives",
                   frame->target.width, frame->target.height, frame->draw_count,
                   (double)frame->primitive_count);
}

static rs_result check_recording(rs_context *context, const char *function)
{
    if (context->recording)
        return RS_OK;
    return rs_fail(&context->error, RS_ERROR_STATE,
                   "%s: no frame is open; call rs_frame_begin first", function);
}

rs_result rs_frame_begin(rs_context *context, const rs_frame_desc *desc)
{
    rs_result result = rs_check_frame(desc, &context->error);
    if (result == RS_OK)
        result = rs_check_target_textures(context, &desc->target);
    if (result != RS_OK)
        return result;
    rs_free_doomed_resources(context);
    rs_arena_empty(&context->records);
    rs_resolve_frame(desc, &context->frame);
    context->frame_number++;
    context->recording = true;
    context->view = NULL;
    return RS_OK;
}

rs_result rs_set_view(rs_context *context, const rs_view_desc *desc)
{
    rs_result result = check_recording(context, "rs_set_view");
    if (result == RS_OK)
        result = rs_check_view(desc, &context->error);
    if (result != RS_OK)
        return result;

    rs_view view;
    rs_resolve_view(&context->frame, desc, &view);
    if (desc->light_count) {
        rs_light *lights = record(context, desc->lights, desc->light_count * sizeof(rs_light));
        result = lights ? rs_record_lights(context, lights, &view) : no_memory(context);
        if (result != RS_OK)
            return result;
        view.desc.lights = lights;
    }
    const rs_view *kept = record(context, &view, sizeof view);
    if (!kept)
        return no_memory(context);
    context->view = kept;
    return RS_OK;
}

/* What a draw's handles stand for. */
typedef struct resources {
    const rs_mesh_data *mesh;
    const rs_texture_data *textures[2];
    const rs_texture_data *units[RS_MAX_TEXTURE_UNITS];
} resources;

static rs_result find_resources(rs_context *context, const rs_draw_desc *desc, resources *out)
{
    out->mesh = rs_use_resource(context, RS_RESOURCE_MESH, desc->mesh.id);
    if (!out->mesh)
        return rs_fail(&context->error, RS_ERROR_HANDLE,
                       "rs_draw: the mesh is null, destroyed, or another context's; a transient "
                       "one lasts only until the next frame begins");
    rs_result result = rs_check_range(desc->range, out->mesh->primitive_count, &context->error);
    if (result != RS_OK)
        return result;
    uint64_t handles[2] = {desc->material.texture.id, desc->shader ? desc->shader->texture.id : 0};
    for (int i = 0; i < 2; i++) {
        out->textures[i] = rs_use_resource(context, RS_RESOURCE_TEXTURE, handles[i]);
        if (handles[i] && !out->textures[i])
            return rs_fail(&context->error, RS_ERROR_HANDLE,
                           "rs_draw: the %s's texture is destroyed, or another context's",
                           i ? "shader" : "material");
    }
    return rs_find_unit_textures(context, &desc->material, out->textures, out->units);
}

static const rs_style *record_style(rs_context *context, const rs_style *style)
{
    const rs_frame *frame = &context->frame;
    const rs_style *last = frame->draw_count ? frame->draws[frame->draw_count - 1].style : NULL;
    if (last && memcmp((const char *)last, (const char *)style, sizeof *style) == 0)
        return last;
    return record(context, style, sizeof *style);
}

static bool record_call(rs_context *context, const rs_draw_desc *given, const resources *found,
                        rs_draw_call *call)
{
    const rs_frame *frame = &context->frame;
    rs_draw_desc *desc = record(context, given, sizeof *given);
    if (!desc)
        return false;
    rs_complete_draw_desc(&frame->convention, desc);

    rs_vec4 *planes = NULL;
    if (desc->clip_plane_count) {
        size_t bytes = desc->clip_plane_count * sizeof(rs_vec4);
        desc->clip_planes = record(context, given->clip_planes, bytes);
        planes = record(context, given->clip_planes, bytes);
        if (!desc->clip_planes || !planes)
            return false;
    }
    const rs_mesh_data *mesh = rs_record_range(context, desc, found->mesh);
    if (!mesh)
        return false;
    rs_resolve_call(frame, desc, mesh, planes, call);

    rs_style style;
    rs_resolve_style(frame, context->view, call, found->textures[0], &style);
    if (!rs_record_effects(context, desc, found->textures, found->units, call, &style))
        return false;
    rs_shader_call *shader = NULL;
    if (desc->shader) {
        rs_shader_call bound = {.binding = *desc->shader,
                                .textures = {found->textures[0], found->textures[1]},
                                .filter = desc->material.filter};
        shader = record(context, &bound, sizeof bound);
        if (!shader)
            return false;
        desc->shader = &shader->binding;
        call->shader = shader;
        style.shader = shader->binding.fragment ? shader : NULL;
    }
    call->style = &style; /* until it is complete */
    if (shader)
        rs_resolve_uniforms(frame, call, context->isa, shader);
    if (!frame->has_color)
        rs_make_depth_alone(call, &style);
    call->style =
        rs_record_raster(context, desc, call, &style) ? record_style(context, &style) : NULL;
    return call->style != NULL;
}

/* A fade that reaches all zero turns white. A diagnosis can tell only from the draws before it. */
static void watch_for_fade(rs_context *context, const rs_draw_desc *desc, rs_draw_call *call)
{
    rs_color c = desc->material.color;
    if (desc->material.color_is_zero || c.r + c.g + c.b > 0.25F || c.a > 0.25F)
        return;
    uint64_t *faint = &context->faint_meshes[desc->mesh.id % 8];
    call->zero_became_white = c.r == 0 && c.g == 0 && c.b == 0 && c.a == 0;
    call->was_faint = *faint == desc->mesh.id;
    if (!call->zero_became_white)
        *faint = desc->mesh.id;
}

rs_result rs_draw(rs_context *context, const rs_draw_desc *desc)
{
    resources found;
    rs_result result = check_recording(context, "rs_draw");
    if (result == RS_OK)
        result = rs_check_draw(desc, &context->error);
    if (result == RS_OK)
        result = find_resources(context, desc, &found);
    if (result == RS_OK && !context->view)
        result = rs_set_view(context, &(rs_view_desc){.ambient = {1, 1, 1}});
    if (result != RS_OK)
        return result;

    rs_frame *frame = &context->frame;
    if (!rs_reserve(&context->allocator, &context->draws, frame->draw_count + 1,
                    sizeof(rs_draw_call)))
        return no_memory(context);
    frame->draws = context->draws.items;
    rs_claim_ahead(context->draws.items, context->draws.bytes,
                   frame->draw_count * sizeof(rs_draw_call), sizeof(rs_draw_call));
    if (!record_call(context, desc, &found, &frame->draws[frame->draw_count]))
        return no_memory(context);
    rs_draw_call *call = &frame->draws[frame->draw_count++];
    watch_for_fade(context, desc, call);
    call->first_primitive = frame->primitive_count;
    frame->primitive_count += call->mesh->primitive_count;
    return RS_OK;
}

rs_result rs_frame_end(rs_context *context)
{
    rs_result result = check_recording(context, "rs_frame_end");
    if (result != RS_OK)
        return result;

    const rs_frame *frame = &context->frame;
    uint64_t rasterized = 0;
    result = rs_render_recording(context, &rasterized);
    if (result != RS_OK)
        return result == RS_ERROR_MEMORY ? no_memory(context) : result;
    context->recording = false;
    context->stats = (rs_frame_stats){
        .draws = frame->draw_count, .primitives = frame->primitive_count, .rasterized = rasterized};
    return RS_OK;
}

rs_frame_stats rs_last_frame_stats(const rs_context *context) { return context->stats; }
