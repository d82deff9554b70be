/* maps.c: facts about every pixel, from a replay of the frame. */
#include "viewer/stages/board.h"

#include <stdlib.h>

/* The replay takes the plain path, whose time and memory grow with the pixels. */
enum { MOST_PIXELS = 1920 * 1080, MOST_PIXELS_IN_MOTION = 320 * 180 };

void maps_free(pixel_maps *maps)
{
    free(maps->draw);
    free(maps->passed);
    free(maps->depth);
    free(maps->distance);
    free(maps->mip_level);
    *maps = (pixel_maps){0};
}

static bool allocate(pixel_maps *maps, int width, int height)
{
    size_t count = (size_t)width * (size_t)height;
    maps_free(maps);
    maps->width = width;
    maps->height = height;
    maps->draw = calloc(count, sizeof *maps->draw);
    maps->passed = calloc(count, sizeof *maps->passed);
    maps->depth = calloc(count, sizeof *maps->depth);
    maps->distance = calloc(count, sizeof *maps->distance);
    maps->mip_level = calloc(count, sizeof *maps->mip_level);
    return maps->draw && maps->passed && maps->depth && maps->distance && maps->mip_level;
}

static bool record_at(const board *b, const rs_target *target)
{
    report unused = {0};
    return scene_record(b->frame->renderer, b->frame->settings, target, &unused);
}

/* It was recorded once with the same settings, so the room for it is there. */
void record_picture_again(const board *b) { (void)record_at(b, &b->frame->target); }

static value_range widened(value_range range, float value, bool is_first)
{
    return (value_range){is_first || value < range.low ? value : range.low,
                         is_first || value > range.high ? value : range.high};
}

static void find_ranges(const board *b, pixel_maps *maps)
{
    bool is_first = true;
    for (size_t i = 0; i < (size_t)maps->width * (size_t)maps->height; i++) {
        uint32_t draw = maps->draw[i];
        if (draw == RS_NOTHING || b->recorded->draws[draw].pass == SCENE_PASS_BACKDROP) {
            maps->draw[i] = RS_NOTHING;
            continue;
        }
        maps->depths = widened(maps->depths, maps->depth[i], is_first);
        maps->distances = widened(maps->distances, maps->distance[i], is_first);
        is_first = false;
    }
}

static bool replay(const board *b, pixel_maps *maps)
{
    rs_target target = b->frame->target;
    target.width = maps->width;
    target.height = maps->height;
    rs_pixel_maps arrays = {.draw = maps->draw,
                            .passed = maps->passed,
                            .depth = maps->depth,
                            .distance = maps->distance,
                            .mip_level = maps->mip_level};
    bool traced = record_at(b, &target) && rs_trace_maps(b->frame->context, &arrays) == RS_OK;
    if (traced)
        find_ranges(b, maps);
    record_picture_again(b);
    return traced;
}

const pixel_maps *maps_of_picture(const board *b)
{
    pixel_maps *maps = &b->kept->maps;
    int width = b->frame->target.width, height = b->frame->target.height;
    double most = b->kept->is_moving ? MOST_PIXELS_IN_MOTION : MOST_PIXELS;
    int shrink = (int)ceil(sqrt((double)width * height / most));
    memo now = MEMO_OF(b->frame->revision, shrink);
    if (maps->memo != now) {
        if (!allocate(maps, (width + shrink - 1) / shrink, (height + shrink - 1) / shrink) ||
            !replay(b, maps))
            maps_free(maps);
        maps->memo = now;
        maps->shrink = shrink;
    }
    return maps->draw ? maps : NULL;
}
