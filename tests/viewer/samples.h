/* samples.h: small files for the viewer to open, and where their picture is at 1280×720. */
#ifndef RS_TESTS_VIEWER_SAMPLES_H
#define RS_TESTS_VIEWER_SAMPLES_H

#include "driver.h"

/* Inside the picture, clear of the axes and of any notice. */
#define PICTURE ((box){200, 100, 500, 330})
#define PICTURE_MIDDLE ((rs_vec2){440, 320})

/* Still, and unlike its mirror image. */
#define STILL_SCENE                                                                                \
    "{\"size\": [640, 360], \"camera\": {\"eye\": [1, 2, 6], \"near\": 1, \"far\": 20},"           \
    " \"lights\": [{\"direction\": [1, 2, 3]}],"                                                   \
    " \"objects\": [{\"shape\": \"cube\", \"texture\": {\"pattern\": \"checker\"}},"               \
    "  {\"shape\": \"icosahedron\", \"translate\": [1.6, 0.5, -1], \"color\": [1, 0.5, 0]}]}"

static inline driver *start_still(void **state)
{
    write_file("still.json", STILL_SCENE);
    return start(*state, "still.json");
}

/* How many pixels of a box have just that colour. */
static inline int count_pixels(const driver *d, box part, ink color)
{
    int count = 0;
    for (int y = (int)part.y; y < (int)(part.y + part.h); y++) {
        for (int x = (int)part.x; x < (int)(part.x + part.w); x++)
            count += ((d->canvas.pixels[(size_t)y * d->canvas.pitch + x] ^ color) & 0xffffff) == 0;
    }
    return count;
}

#endif
