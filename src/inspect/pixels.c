/* pixels.c: the history of one pixel, and maps that hold one fact about every pixel. */
#include "inspect/replay.h"

#include "geometry/check.h"

static float mip_level_of(const rs_fragment_event *event)
{
    bool textured = event->draw->call->style->texture != NULL;
    return textured ? (float)event->fragment.level_of_detail / RS_WEIGHT_ONE : -1;
}

/* ---- History ---- */

static rs_pixel_value value_of(rs_pixel pixel)
{
    rs_pixel_value value = {.depth = pixel.depth, .stencil = pixel.stencil};
    memcpy(value.color, pixel.color.channel, sizeof value.color);
    return value;
}

static rs_traced_fragment describe_fragment(const rs_fragment_event *event)
{
    static const rs_verdict verdicts[] = {[RS_STOP_NONE] = RS_VERDICT_PASSED,
                                          [RS_STOP_DISCARD] = RS_VERDICT_DISCARDED,
                                          [RS_STOP_ALPHA] = RS_VERDICT_ALPHA,
                                          [RS_STOP_STENCIL] = RS_VERDICT_STENCIL,
                                          [RS_STOP_DEPTH] = RS_VERDICT_DEPTH};
    const rs_draw_call *call = event->draw->call;
    rs_traced_fragment f = {.draw = event->draw_number,
                            .primitive = event->primitive_number,
                            .tag = call->desc->tag,
                            .depth = event->fragment.depth,
                            .depth_compare = call->style->depth.compare,
                            .mip_level = mip_level_of(event),
                            .verdict = verdicts[event->fragment.stop],
                            .blended = call->style->blend.mode != RS_BLEND_NONE,
                            .before = value_of(event->before),
                            .after = value_of(event->after)};
    memcpy(f.color, event->fragment.color.channel, sizeof f.color);
    return f;
}

/* The latest fragments. Once it is full, each takes the place of the oldest. */
typedef struct fragment_ring {
    const rs_allocator *allocator;
    rs_buffer buffer;
    uint64_t seen;
    bool failed;
} fragment_ring;

static void remember_fragment(void *user, const rs_fragment_event *event)
{
    fragment_ring *ring = user;
    size_t slot = ring->seen++ % RS_MAX_HISTORY;
    if (ring->failed ||
        !rs_reserve(ring->allocator, &ring->buffer, slot + 1, sizeof(rs_traced_fragment)))
        ring->failed = true;
    else
        ((rs_traced_fragment *)ring->buffer.items)[slot] = describe_fragment(event);
}

/* The history with its fragments, all in one block; NULL if there is no memory. */
static rs_pixel_history *history_of(const fragment_ring *ring)
{
    size_t count = ring->seen < RS_MAX_HISTORY ? ring->seen : RS_MAX_HISTORY;
    size_t size = sizeof(rs_pixel_history) + count * sizeof(rs_traced_fragment);
    rs_pixel_history *history = ring->failed ? NULL : rs_allocate(ring->allocator, 1, size);
    if (!history)
        return NULL;
    rs_traced_fragment *fragments = (rs_traced_fragment *)(history + 1);
    *history = (rs_pixel_history){
        .fragment_count = count, .fragments = fragments, .omitted = ring->seen - count};
    const rs_traced_fragment *slots = ring->buffer.items;
    for (size_t i = 0; i < count; i++)
        fragments[i] = slots[(history->omitted + i) % RS_MAX_HISTORY];
    return history;
}

rs_result rs_trace_pixel(rs_context *context, int x, int y, rs_pixel_history **out)
{
    rs_result result = rs_check_recording(context, out);
    if (result != RS_OK)
        return result;
    const rs_target *target = &context->frame.target;
    if (x < 0 || x >= target->width || y < 0 || y >= target->height)
        return rs_fail(
            &context->error, RS_ERROR_ARGUMENT,
            "pixel %d,%d is outside the picture: x runs from 0 to %d, and y from 0 to %d", x, y,
            target->width - 1, target->height - 1);

    fragment_ring ring = {.allocator = &context->allocator};
    rs_replay replay = {
        .box = {x, y, x + 1, y + 1}, .on_fragment = remember_fragment, .user = &ring};
    rs_pixel_history *history =
        rs_replay_frame(context, &replay) == RS_OK ? history_of(&ring) : NULL;
    if (history) {
        history->x = x;
        history->y = y;
        history->cleared = value_of(rs_cleared_pixel(&context->frame));
        history->final = value_of(replay.pixels[0]);
        *out = history;
    }
    rs_release(&context->allocator, replay.pixels);
    rs_release(&context->allocator, ring.buffer.items);
    return history ? RS_OK : rs_inspect_no_memory(context);
}

/* ---- Maps ---- */

/* What the last fragment that wrote colour leaves in the maps. */
typedef struct surface_facts {
    uint32_t draw, primitive;
    float distance, mip_level;
    rs_vec3 normal;
} surface_facts;

static void set_surface(const rs_pixel_maps *maps, size_t place, surface_facts facts)
{
    if (maps->draw)
        maps->draw[place] = facts.draw;
    if (maps->primitive)
        maps->primitive[place] = facts.primitive;
    if (maps->distance)
        maps->distance[place] = facts.distance;
    if (maps->mip_level)
        maps->mip_level[place] = facts.mip_level;
    if (maps->normal)
        maps->normal[place] = facts.normal;
}

static void map_fragment(void *user, const rs_fragment_event *event)
{
    const rs_pixel_maps *maps = user;
    if (maps->fragments)
        maps->fragments[event->place]++;
    bool paints =
        event->fragment.stop == RS_STOP_NONE && rs_can_write_color(event->draw->call->style);
    if (maps->passed)
        maps->passed[event->place] += paints;
    if (paints)
        set_surface(maps, event->place,
                    (surface_facts){(uint32_t)event->draw_number, event->primitive_number,
                                    event->fragment.attributes[RS_ATTRIBUTE_DISTANCE],
                                    mip_level_of(event),
                                    maps->normal ? rs_normal_of(event) : (rs_vec3){0, 0, 0}});
}

rs_result rs_trace_maps(rs_context *context, const rs_pixel_maps *maps)
{
    rs_result result = rs_check_recording(context, maps);
    if (result != RS_OK)
        return result;
    if (!RS_IS_ZEROED(*maps))
        return rs_fail(&context->error, RS_ERROR_ARGUMENT, RS_NOT_ZEROED, "the rs_pixel_maps");
    rs_pixel_maps arrays = *maps;
    rs_replay replay = {
        .box = rs_whole_picture(&context->frame), .on_fragment = map_fragment, .user = &arrays};
    size_t area = rs_box_area(replay.box);
    for (size_t i = 0; i < area; i++) {
        if (maps->fragments)
            maps->fragments[i] = 0;
        if (maps->passed)
            maps->passed[i] = 0;
        set_surface(maps, i, (surface_facts){RS_NOTHING, RS_NOTHING, .mip_level = -1});
    }

    result = rs_replay_frame(context, &replay);
    for (size_t i = 0; i < area && result == RS_OK && maps->depth; i++)
        maps->depth[i] = replay.pixels[i].depth;
    rs_release(&context->allocator, replay.pixels);
    return result;
}
