/* image_pnm.c: "P5" or "P6", three numbers with blanks and comments between, then the samples. */
#include "model/image_pnm.h"

#include "model/base/infile.h"

#include <stdlib.h>

/* Returns what follows the next number, or `end`. */
static const uint8_t *read_number(const uint8_t *c, const uint8_t *end, int64_t *number)
{
    for (bool comment = false; c < end && (comment || *c <= ' ' || *c == '#'); c++)
        comment = *c == '#' || (comment && *c != '\n' && *c != '\r');
    *number = 0;
    for (; c < end && *c >= '0' && *c <= '9' && *number < INT32_MAX; c++)
        *number = *number * 10 + (*c - '0');
    return c;
}

bool pnm_read_header(const uint8_t *bytes, size_t size, pnm_image *pnm)
{
    if (size < 2 || bytes[0] != 'P' || (bytes[1] != '5' && bytes[1] != '6'))
        return false;
    const uint8_t *end = bytes + size;
    const uint8_t *c = read_number(bytes + 2, end, &pnm->width);
    c = read_number(read_number(c, end, &pnm->height), end, &pnm->white);
    if (c == end || *c > ' ' || pnm->white < 1 || pnm->white > UINT16_MAX)
        return false;
    pnm->channels = bytes[1] == '6' ? 3 : 1;
    pnm->samples = c + 1;
    pnm->size = (size_t)(end - pnm->samples);
    return true;
}

bool pnm_decode(const pnm_image *pnm, const char *name, image *out, report *r)
{
    size_t texels = (size_t)(pnm->width * pnm->height);
    size_t sample_size = pnm->white > 255 ? 2 : 1;
    if (texels * pnm->channels * sample_size > pnm->size)
        return report_fail(r, "%s: the image is truncated", name);
    uint8_t *rgba8 = malloc(4 * texels);
    if (!rgba8)
        return report_fail(r, "%s: out of memory", name);
    uint64_t white = (uint64_t)pnm->white;
    for (size_t i = 0; i < texels; i++) {
        for (size_t c = 0; c < 3; c++) {
            size_t sample = i * pnm->channels + c % pnm->channels;
            uint64_t value =
                bytes_to_unsigned(pnm->samples + sample * sample_size, sample_size, true);
            rgba8[4 * i + c] = (uint8_t)(value < white ? (value * 255 + white / 2) / white : 255);
        }
        rgba8[4 * i + 3] = 255;
    }
    *out = (image){(int)pnm->width, (int)pnm->height, rgba8};
    return true;
}
