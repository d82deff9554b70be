/* photo.c: averages a large picture down, and finds its alpha.
 *
 * The alpha that the pipeline writes is a material's, which says nothing of coverage. So the scene
 * is drawn over black and over white, and the difference is how much background shows through. */
#include "scene/photo.h"

#include <math.h>
#include <stdlib.h>

/* The mean colour of the samples of a pixel, from 0 to 255. */
static void average(const rs_target *target, int samples, int x, int y, float rgb[3])
{
    unsigned sums[3] = {0};
    for (int row = y * samples; row < (y + 1) * samples; row++) {
        const uint8_t *sample = (const uint8_t *)target->color +
                                (size_t)row * target->color_row_bytes +
                                4 * (size_t)x * (size_t)samples;
        for (int i = 0; i < samples; i++, sample += 4) {
            for (int c = 0; c < 3; c++)
                sums[c] += sample[c];
        }
    }
    for (int c = 0; c < 3; c++)
        rgb[c] = (float)sums[c] / (float)(samples * samples);
}

static uint8_t to_byte(float level) { return level < 255 ? (uint8_t)lrintf(level) : 255; }

static void shrink(const photo *p, const rs_target *target, uint8_t *pixel, float *depth)
{
    int middle = p->samples / 2;
    for (int y = 0; y < p->picture.height; y++) {
        size_t row = (size_t)y * (size_t)p->samples + (size_t)middle;
        const float *depths = target->depth + row * (target->depth_row_bytes / sizeof(float));
        for (int x = 0; x < p->picture.width; x++, pixel += 4) {
            float rgb[3];
            average(target, p->samples, x, y, rgb);
            for (int c = 0; c < 3; c++)
                pixel[c] = to_byte(rgb[c]);
            pixel[3] = 255;
            *depth++ = depths[x * p->samples + middle];
        }
    }
}

/* `pixel` holds the picture over black, which is its colour times its alpha. */
static void find_alpha(const photo *p, const rs_target *over_white, uint8_t *pixel)
{
    for (int y = 0; y < p->picture.height; y++) {
        for (int x = 0; x < p->picture.width; x++, pixel += 4) {
            float rgb[3];
            average(over_white, p->samples, x, y, rgb);
            int shows_through = 255;
            for (int c = 0; c < 3; c++) {
                int difference = to_byte(rgb[c]) - pixel[c];
                shows_through = difference < shows_through ? difference : shows_through;
            }
            pixel[3] = (uint8_t)(255 - (shows_through > 0 ? shows_through : 0));
            for (int c = 0; c < 3 && pixel[3] > 0; c++)
                pixel[c] = to_byte(255 * (float)pixel[c] / (float)pixel[3]);
        }
    }
}

bool photo_take(photo *p, scene_renderer *renderer, const scene_settings *settings,
                const rs_target *target, report *r)
{
    scene_settings used = *settings;
    used.line_scale = (float)p->samples;
    used.own_background |= p->transparent;
    if (p->transparent)
        used.background = (rs_vec3){0};
    if (!scene_render(renderer, &used, target, r))
        return false;
    p->picture = (image_view){target->width / p->samples, target->height / p->samples,
                              target->color, target->color_row_bytes};
    p->depth = target->depth;
    p->depth_row_bytes = target->depth_row_bytes;
    if (p->samples == 1 && !p->transparent)
        return true;

    size_t count = (size_t)p->picture.width * (size_t)p->picture.height;
    if (!p->memory)
        p->memory = malloc(count * (sizeof(float) + 4));
    if (!p->memory)
        return report_fail(r, "out of memory for the picture");
    float *depth = p->memory;
    uint8_t *pixels = (uint8_t *)(depth + count);
    shrink(p, target, pixels, depth);
    p->picture.rgba8 = pixels;
    p->depth = depth;
    p->picture.row_bytes = p->depth_row_bytes = 0;
    if (!p->transparent)
        return true;

    used.background = (rs_vec3){1, 1, 1};
    if (!scene_render(renderer, &used, target, r))
        return false;
    find_alpha(p, target, pixels);
    return true;
}

void photo_free(photo *p)
{
    free(p->memory);
    p->memory = NULL;
}
