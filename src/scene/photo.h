/* photo.h: a finished picture of a scene: supersampled, and with a transparent background. */
#ifndef RS_SCENE_PHOTO_H
#define RS_SCENE_PHOTO_H

#include "model/image_write.h"
#include "scene/renderer.h"

enum { PHOTO_MAX_SAMPLES = 8 };

typedef struct photo {
    int samples; /* on each side of a pixel; the target is this many times as wide and as high */
    bool transparent;
    /* The results, which may point into the target. Depth is that of one sample in each pixel. */
    image_view picture;
    const float *depth;
    size_t depth_row_bytes;
    void *memory;
} photo;

/* Set `samples` and `transparent`, and zero the rest, before the first. The target is RGBA8 and has
 * depth, and keeps its size from one call to the next. */
bool photo_take(photo *p, scene_renderer *renderer, const scene_settings *settings,
                const rs_target *target, report *r);

void photo_free(photo *p);

#endif
