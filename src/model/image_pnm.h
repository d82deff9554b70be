/* image_pnm.h: binary PGM and PPM. stb_image 2.27 reads past its buffer on those with 16 bits, and
 * ignores the value that a file gives for white. */
#ifndef RS_MODEL_IMAGE_PNM_H
#define RS_MODEL_IMAGE_PNM_H

#include "model/model.h"

typedef struct pnm_image {
    int64_t width, height, white;
    size_t channels;
    const uint8_t *samples;
    size_t size; /* of the samples that are there, in bytes */
} pnm_image;

/* False if the bytes do not start with a whole header. */
bool pnm_read_header(const uint8_t *bytes, size_t size, pnm_image *pnm);

/* The width and the height must be within the limit. */
bool pnm_decode(const pnm_image *pnm, const char *name, image *out, report *r);

#endif
