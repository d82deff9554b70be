/* picture.h: buffers to draw into, with padding after each row that must stay as it was. */
#ifndef RS_TESTS_CORE_PICTURE_H
#define RS_TESTS_CORE_PICTURE_H

#include <rastrum/rastrum.h>

enum { PICTURE_FILLER = 0x3c };

/* Every byte starts as PICTURE_FILLER. `padding` counts pixels. */
rs_target picture_create(int width, int height, int padding);
void picture_free(rs_target *picture);

const uint8_t *picture_color(const rs_target *picture, int x, int y);
float picture_depth(const rs_target *picture, int x, int y);
uint8_t picture_stencil(const rs_target *picture, int x, int y);

/* Over all three buffers, padding included. */
uint64_t picture_hash(const rs_target *picture);

/* Fails the test at the first pixel that differs, padding included. */
void assert_pictures_equal(const rs_target *a, const rs_target *b, const char *what);

rs_context *create_context(rs_isa isa, int threads);

#endif
