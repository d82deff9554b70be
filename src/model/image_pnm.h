/* image_pnm.h: PGM and PPM. stb_image 2.27 reads past its buffer on those with 16 bits, ignores the
 * value that a file gives for white, and does not know the text forms, which students write. */
#ifndef RS_MODEL_IMAGE_PNM_H
#define RS_MODEL_IMAGE_PNM_H

#include "model/model.h"

typedef struct pnm_image {
    int64_t width, height, white;
    size_t channels;
    bool is_text;
    const uint8_t *samples;
    size_t size; /* of the samples that are there, in bytes */
} pnm_image;

/* "P2" and "P3" are grey and colour as text; "P5" and "P6" are the same in binary. */
bool pnm_has_mark(const uint8_t *bytes, size_t size);

/* False if the bytes do not start with a whole header. */
bool pnm_read_header(const uint8_t *bytes, size_t size, pnm_image *pnm);

/* The width and the height must be within the limit. */
bool pnm_decode(const pnm_image *pnm, const char *name, image *out, report *r);

#endif
