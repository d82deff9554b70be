/* random_sheets.c: see random_sheets.h. */
#include "core/random_sheets.h"

#include "testing.h"

#include <stdlib.h>

enum { WIDTH = 256, HEIGHT = 128, MOST_SHEETS = 5 };

enum { STREAMED_VERTICES = 1100000 }; /* in a mesh whose stored vertices go past the cache */

/* Its corners are given in half pixels, and go straight to normalised device coordinates. */
static rs_mesh create_sheet(rng *random, rs_context *context, size_t vertex_count)
{
    int size = rng_below(random, 2) ? 2 * 4 * WIDTH : 2 * 93 + rng_below(random, 12);
    int left = rng_below(random, 2 * WIDTH) - size / 2;
    int top = rng_below(random, 2 * HEIGHT) - size / 2;
    int corners[3][2] = {
        {0, rng_below(random, 2) * size}, {size, 0}, {rng_below(random, size), size}};
    float(*positions)[3] = calloc(vertex_count, sizeof *positions);
    float(*colors)[4] = calloc(vertex_count, sizeof *colors);
    if (!positions || !colors)
        abort();
    float middle = rng_between(random, 0.1F, 0.9F);
    for (int k = 0; k < 3; k++) {
        positions[k][0] = (float)(left + corners[k][0]) / WIDTH - 1;
        positions[k][1] = (float)(top + corners[k][1]) / HEIGHT - 1;
        positions[k][2] = middle + rng_between(random, -0.1F, 0.1F);
        for (int c = 0; c < 4; c++)
            colors[k][c] = rng_between(random, 0, 1);
    }
    rs_mesh_desc desc = {.vertex_count = vertex_count,
                         .positions = positions[0],
                         .colors = colors[0],
                         .indices = (uint32_t[]){0, 1, 2},
                         .index_count = 3};
    rs_mesh mesh;
    assert_int_equal(rs_mesh_create(context, &desc, &mesh), RS_OK);
    free(positions);
    free(colors);
    return mesh;
}

rs_target draw_sheets(rs_context *context, uint64_t seed)
{
    rng random = {seed};
    rs_mesh meshes[MOST_SHEETS];
    int count = 1 + rng_below(&random, MOST_SHEETS);
    for (int i = 0; i < count; i++)
        meshes[i] =
            create_sheet(&random, context, i == 0 && seed % 16 == 0 ? STREAMED_VERTICES : 3);

    rs_frame_desc frame = {.target = picture_create(WIDTH, HEIGHT, 0)};
    frame.samples = rng_below(&random, 3) ? RS_SAMPLES : 1;
    frame.use_clear_depth = rng_below(&random, 2);
    frame.clear_depth = rng_between(&random, 0.3F, 0.9F);
    for (rs_switch which = 0; which < RS_SWITCH_COUNT; which++)
        rs_convention_set(&frame.convention, which, rng_below(&random, 2));
    assert_int_equal(rs_frame_begin(context, &frame), RS_OK);
    assert_int_equal(rs_set_view(context, &(rs_view_desc){.projection = rs_mat4_identity()}),
                     RS_OK);
    for (int i = 0; i < count; i++) {
        rs_draw_desc draw = {
            .mesh = meshes[i], .material.shading = RS_SHADING_UNLIT, .state.cull = RS_CULL_NONE};
        if (rng_below(&random, 3) == 0) {
            draw.state.blend.mode = RS_BLEND_ALPHA;
            draw.state.depth.write_off = true;
        }
        assert_int_equal(rs_draw(context, &draw), RS_OK);
    }
    assert_int_equal(rs_frame_end(context), RS_OK);
    for (int i = 0; i < count; i++)
        rs_mesh_destroy(context, meshes[i]);
    return frame.target;
}
