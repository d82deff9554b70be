/* recording.c: reading the recorded frame back, and the words that traces use. */
#include "inspect/replay.h"

#include <rastrum/plane.h>

rs_result rs_check_recording(rs_context *context, const void *out)
{
    if (!context)
        return RS_ERROR_ARGUMENT;
    if (!out)
        return rs_fail(&context->error, RS_ERROR_ARGUMENT,
                       "the place for the result is NULL; give one");
    if (context->frame_number == 0)
        return rs_fail(&context->error, RS_ERROR_STATE,
                       "there is no frame to inspect; call rs_frame_begin and draw first");
    return RS_OK;
}

rs_result rs_check_draw_number(rs_context *context, size_t draw, const void *out)
{
    rs_result result = rs_check_recording(context, out);
    if (result != RS_OK || draw < context->frame.draw_count)
        return result;
    if (context->frame.draw_count == 0)
        return rs_fail(&context->error, RS_ERROR_ARGUMENT,
                       "there is no draw %zu: the frame has none", draw);
    return rs_fail(&context->error, RS_ERROR_ARGUMENT,
                   "there is no draw %zu: the frame's draws are 0 to %zu", draw,
                   context->frame.draw_count - 1);
}

rs_result rs_check_primitive_number(rs_context *context, size_t draw, size_t primitive,
                                    const void *out)
{
    rs_result result = rs_check_draw_number(context, draw, out);
    if (result != RS_OK)
        return result;
    size_t count = context->frame.draws[draw].mesh->primitive_count;
    if (count == 0)
        return rs_fail(&context->error, RS_ERROR_ARGUMENT, "draw %zu has no primitives", draw);
    if (primitive >= count)
        return rs_fail(&context->error, RS_ERROR_ARGUMENT,
                       "there is no primitive %zu: those of draw %zu are 0 to %zu", primitive, draw,
                       count - 1);
    return RS_OK;
}

rs_result rs_inspect_no_memory(rs_context *context)
{
    return rs_fail(&context->error, RS_ERROR_MEMORY,
                   "out of memory while replaying the frame; try a smaller picture");
}

void rs_inspect_free(rs_context *context, void *result)
{
    if (context)
        rs_release(&context->allocator, result);
}

rs_result rs_recorded_frame(rs_context *context, rs_frame_desc *out)
{
    rs_result result = rs_check_recording(context, out);
    if (result == RS_OK)
        *out = context->frame.desc;
    return result;
}

size_t rs_recorded_draw_count(const rs_context *context)
{
    return context ? context->frame.draw_count : 0;
}

rs_result rs_recorded_draw(rs_context *context, size_t draw, rs_draw_record *out)
{
    rs_result result = rs_check_draw_number(context, draw, out);
    if (result != RS_OK)
        return result;
    const rs_draw_call *call = &context->frame.draws[draw];
    *out = (rs_draw_record){.draw = *call->desc,
                            .view = call->style->view->desc,
                            .topology = call->mesh->topology,
                            .primitive_count = call->mesh->primitive_count};
    return RS_OK;
}

const char *rs_traced_plane_name(const rs_convention *convention, int plane)
{
    static const char *const user_planes[RS_MAX_CLIP_PLANES] = {"user 0", "user 1", "user 2",
                                                                "user 3", "user 4", "user 5"};
    if (plane >= RS_PLANE_USER && plane < RS_MOST_PLANES)
        return user_planes[plane - RS_PLANE_USER];

    /* The clipper's planes come in pairs, low then high. Two switches swap the names in a pair. */
    int pair = plane & ~1;
    bool swapped = convention && ((pair == RS_PLANE_LOW_Y && convention->ndc_y == RS_NDC_Y_DOWN) ||
                                  (pair == RS_PLANE_LOW_Z && convention->reversed_z));
    return rs_volume_side_name((rs_volume_side)(swapped ? plane ^ 1 : plane));
}

const char *rs_fate_name(rs_fate fate)
{
    static const char *const names[RS_FATE_COUNT] = {"drawn",      "outside",    "back-face",
                                                     "degenerate", "no-samples", "hidden"};
    return (unsigned)fate < RS_FATE_COUNT ? names[fate] : "unknown";
}

const char *rs_verdict_name(rs_verdict verdict)
{
    static const char *const names[RS_VERDICT_COUNT] = {"passed", "discarded", "alpha", "stencil",
                                                        "depth"};
    return (unsigned)verdict < RS_VERDICT_COUNT ? names[verdict] : "unknown";
}
