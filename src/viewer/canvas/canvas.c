/* canvas.c: the pixel buffer, its clip, colours, and what is made of whole pixels. */
#include "blend.h"

#include <math.h>
#include <stdlib.h>

static uint32_t to_byte(float value) { return (uint32_t)(fminf(fmaxf(value, 0), 1) * 255 + 0.5F); }

ink ink_faded(ink color, float opacity)
{
    return (color & 0xffffff) | to_byte((float)(color >> 24) / 255 * opacity) << 24;
}

ink ink_mix(ink from, ink to, float t)
{
    ink mixed = 0;
    for (int shift = 0; shift < 32; shift += 8) {
        float a = (float)(from >> shift & 255), b = (float)(to >> shift & 255);
        mixed |= to_byte((a + (b - a) * t) / 255) << shift;
    }
    return mixed;
}

canvas canvas_over(ink *pixels, int width, int height, size_t pitch, font_cache *fonts)
{
    return (canvas){.pixels = pixels,
                    .width = width,
                    .height = height,
                    .pitch = pitch,
                    .clip = {0, 0, (float)width, (float)height},
                    .fonts = fonts};
}

bool canvas_allocate(canvas *c, int width, int height)
{
    if (c->pixels && c->width == width && c->height == height)
        return true;
    ink *pixels = width > 0 && height > 0 ? calloc((size_t)width * height, sizeof(ink)) : NULL;
    if (!pixels)
        return false;
    free(c->pixels);
    *c = canvas_over(pixels, width, height, (size_t)width, c->fonts);
    return true;
}

void canvas_free(canvas *c)
{
    free(c->pixels);
    *c = (canvas){0};
}

box canvas_clip(canvas *c, box to)
{
    box old = c->clip;
    c->clip = box_intersection(old, box_snapped(to));
    return old;
}

pixel_bounds canvas_bounds(const canvas *c, box b)
{
    if (!box_overlaps(b, c->clip))
        return (pixel_bounds){0};
    b = box_intersection(b, c->clip);
    return (pixel_bounds){(int)floorf(b.x), (int)floorf(b.y),
                          (int)fminf(ceilf(b.x + b.w), c->clip.x + c->clip.w),
                          (int)fminf(ceilf(b.y + b.h), c->clip.y + c->clip.h)};
}

rs_target canvas_target(const canvas *c, box place)
{
    box b = box_intersection(box_snapped(place), (box){0, 0, (float)c->width, (float)c->height});
    if (!(b.w >= 1 && b.h >= 1))
        return (rs_target){0};
    return (rs_target){.width = (int)b.w,
                       .height = (int)b.h,
                       .color = canvas_row(c, (int)b.y) + (int)b.x,
                       .format = RS_BGRA8,
                       .color_row_bytes = c->pitch * sizeof(ink)};
}

void blend_run(ink *row, int x0, int x1, ink color)
{
    uint32_t alpha = color >> 24;
    if (alpha == 255) {
        for (int x = x0; x < x1; x++)
            row[x] = color;
    } else if (alpha > 0) {
        for (int x = x0; x < x1; x++)
            row[x] = blend_weighted(row[x], color, alpha + (alpha >> 7));
    }
}

void canvas_fill(canvas *c, box b, ink color)
{
    pixel_bounds area = canvas_bounds(c, box_snapped(b));
    for (int y = area.y0; y < area.y1; y++)
        blend_run(canvas_row(c, y), area.x0, area.x1, color);
}

void canvas_frame(canvas *c, box b, float width, ink color)
{
    b = box_snapped(b);
    width = fmaxf(roundf(width), 1);
    canvas_fill(c, box_cut_top(&b, width), color);
    canvas_fill(c, box_cut_bottom(&b, width), color);
    canvas_fill(c, box_cut_left(&b, width), color);
    canvas_fill(c, box_cut_right(&b, width), color);
}

/* The source pixels [first, end) along one axis that lie under a pixel of the destination. */
typedef struct footprint {
    int first, end;
} footprint;

static footprint footprint_of(float center, float step, int size)
{
    float half = fmaxf(step, 1) / 2;
    int first = (int)fminf(fmaxf(center - half + 0.5F, 0), (float)size - 1);
    int end = (int)fminf(fmaxf(center + half + 0.5F, (float)first + 1), (float)size);
    return (footprint){first, step > 1 ? end : first + 1};
}

static ink average(const canvas *source, footprint across, footprint down)
{
    uint64_t red = 0, green = 0, blue = 0;
    for (int y = down.first; y < down.end; y++) {
        const ink *row = canvas_row(source, y);
        for (int x = across.first; x < across.end; x++) {
            red += row[x] >> 16 & 255;
            green += row[x] >> 8 & 255;
            blue += row[x] & 255;
        }
    }
    float share = 1 / ((float)(across.end - across.first) * (float)(down.end - down.first));
    return 0xff000000 | (ink)((float)red * share + 0.5F) << 16 |
           (ink)((float)green * share + 0.5F) << 8 | (ink)((float)blue * share + 0.5F);
}

void canvas_image(canvas *c, box to, const canvas *source, box from)
{
    if (!source->pixels || !(from.w > 0 && from.h > 0))
        return;
    pixel_bounds area = canvas_bounds(c, box_snapped(to));
    float step_x = from.w / to.w, step_y = from.h / to.h;

    /* A strip of columns at a time, so that their footprints are worked out once. */
    enum { STRIP = 512 };
    footprint across[STRIP];
    for (int left = area.x0; left < area.x1; left += STRIP) {
        int count = area.x1 - left < STRIP ? area.x1 - left : STRIP;
        for (int i = 0; i < count; i++) {
            float center = from.x + ((float)(left + i) + 0.5F - to.x) * step_x;
            across[i] = footprint_of(center, step_x, source->width);
        }
        for (int y = area.y0; y < area.y1; y++) {
            float center = from.y + ((float)y + 0.5F - to.y) * step_y;
            footprint down = footprint_of(center, step_y, source->height);
            const ink *nearest = canvas_row(source, down.first);
            ink *row = canvas_row(c, y) + left;
            bool shrinks = step_x > 1 || step_y > 1;
            for (int i = 0; i < count; i++)
                row[i] = shrinks ? average(source, across[i], down)
                                 : nearest[across[i].first] | 0xff000000;
        }
    }
}
