/* maps.h: facts about every pixel, from a replay of the frame. */
#ifndef RS_VIEWER_STAGES_DATA_MAPS_H
#define RS_VIEWER_STAGES_DATA_MAPS_H

#include "memo.h"

typedef struct value_range {
    float low, high;
} value_range;

/* Each array has width × height values, top row first. */
typedef struct pixel_maps {
    memo memo;
    int width, height;
    int shrink;     /* so many of the picture's pixels, across and down, make one of these */
    uint32_t *draw; /* RS_NOTHING where only the background or the sky shows */
    uint32_t *passed;
    float *depth, *distance, *mip_level;
    value_range depths, distances; /* where something shows; all zero if nothing does */
} pixel_maps;

/* Coarser than the picture while that is moving, or if it is huge. NULL if memory runs out. */
const pixel_maps *maps_of_picture(const board *b);

void maps_free(pixel_maps *maps);

/* Puts back the picture's recording, after the context has been used for another frame. */
void record_picture_again(const board *b);

#endif
