/* font.h: the embedded fonts' letters, rendered once at each size and kept. */
#ifndef RS_VIEWER_CANVAS_FONT_H
#define RS_VIEWER_CANVAS_FONT_H

#include "text.h"

/* Letters start on any third of a pixel, which keeps small text evenly spaced. */
enum { FONT_PHASES = 3 };

typedef struct glyph {
    int left, top; /* from the pen, on the baseline */
    int width, height;
    uint8_t *coverage;
} glyph;

/* How far the pen moves, in pixels. */
float font_advance(const font_cache *fonts, text_style style, uint32_t character);

/* Valid until the next call. It is empty if memory has run out. */
const glyph *font_glyph(font_cache *fonts, text_style style, uint32_t character, int phase);

#endif
