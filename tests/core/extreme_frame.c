/* extreme_frame.c: random frames at the limits. As in random_frame.c, no statement takes more than
 * one random number. */
#include "core/random_frame.h"
#include "core/random_parts.h"

#include <math.h>

static rs_target extreme_picture(rng *random)
{
    int sides[2] = {1, 1};
    if (!one_in(random, 8)) {
        sides[0] = one_in(random, 2) ? RS_MAX_SIZE : 1 + rng_below(random, 130);
        sides[1] = 1 + rng_below(random, sides[0] == RS_MAX_SIZE ? 2 : 130);
    }
    int across = rng_below(random, 2);
    return picture_create(sides[across], sides[!across], rng_below(random, 3));
}

static rs_texture longest_texture(rng *random, rs_context *context, int width, int height)
{
    uint32_t texels[RS_MAX_SIZE];
    for (int i = 0; i < RS_MAX_SIZE; i++)
        texels[i] = rng_next(random);
    rs_texture_desc desc = {.width = width, .height = height, .rgba8 = texels};
    desc.wrap_u = desc.wrap_v = rng_below(random, 3);
    rs_texture texture;
    assert_int_equal(rs_texture_create(context, &desc, &texture), RS_OK);
    return texture;
}

/* The start of a viewport of the greatest size: one that ends in the picture, starts in it, or
 * lies anywhere. */
static int extreme_start(rng *random, int side)
{
    int kind = rng_below(random, 8);
    if (kind == 0)
        return rng_below(random, 2 * RS_MAX_SIZE + 1) - RS_MAX_SIZE;
    return kind < 3   ? side - RS_MAX_SIZE - rng_below(random, side)
           : kind < 5 ? rng_below(random, side)
                      : -rng_below(random, RS_MAX_SIZE - side + 1);
}

/* Moves the middle of NDC to the middle of the picture, and shrinks it by `zoom`. */
static rs_mat4 aim_at_picture(const rs_frame_desc *frame, rs_rect viewport, float zoom)
{
    const rs_convention *c = &frame->convention;
    bool y_agrees = (c->ndc_y == RS_NDC_Y_UP) == (c->window_origin == RS_ORIGIN_BOTTOM_LEFT);
    float x = (float)(frame->target.width - 2 * viewport.x) / RS_MAX_SIZE - 1;
    float y = (float)(frame->target.height - 2 * viewport.y) / RS_MAX_SIZE - 1;
    return (rs_mat4){{{zoom}, {0, zoom}, {0, 0, 1}, {x, y_agrees ? y : -y, 0, 1}}};
}

static void set_extreme_view(rng *random, rs_context *context, const rs_frame_desc *frame)
{
    rs_view_desc view = {.view = rs_mat4_identity(),
                         .viewport = {.width = RS_MAX_SIZE, .height = RS_MAX_SIZE},
                         .ambient = {1, 1, 1}};
    view.view.m[3][2] = rs_view_forward_z(&frame->convention) * 4;
    view.viewport.x = extreme_start(random, frame->target.width);
    view.viewport.y = extreme_start(random, frame->target.height);
    float zoom = ldexpf(1, -rng_below(random, 10));
    view.projection = rs_mat4_mul(aim_at_picture(frame, view.viewport, zoom),
                                  random_projection(random, &frame->convention));
    assert_int_equal(rs_set_view(context, &view), RS_OK);
}

static void add_widest_lines(rng *random, rs_context *context)
{
    float positions[4 * 3];
    fill(random, positions, 4 * 3, -3, 3);
    rs_mesh_desc desc = {.vertex_count = 4, .positions = positions};
    desc.topology = one_in(random, 2) ? RS_LINES : RS_POINTS;
    rs_draw_desc draw = {.state = {.line_width = RS_MAX_LINE_WIDTH, .blend.mode = RS_BLEND_ALPHA}};
    draw.material.color = random_color(random);
    assert_int_equal(rs_mesh_create(context, &desc, &draw.mesh), RS_OK);
    assert_int_equal(rs_draw(context, &draw), RS_OK);
    rs_mesh_destroy(context, draw.mesh);
}

static void add_empty_mesh(rs_context *context)
{
    rs_draw_desc draw = {0};
    assert_int_equal(rs_mesh_create(context, &(rs_mesh_desc){0}, &draw.mesh), RS_OK);
    assert_int_equal(rs_draw(context, &draw), RS_OK);
    rs_mesh_destroy(context, draw.mesh);
}

rs_target draw_extreme_frame(rs_context *context, uint64_t seed)
{
    rng random = {seed};
    rs_target picture = extreme_picture(&random);
    rs_texture textures[TEXTURES + 1] = {0};
    textures[0] = longest_texture(&random, context, RS_MAX_SIZE, 1);
    textures[1] = longest_texture(&random, context, 1, RS_MAX_SIZE);
    textures[2] = longest_texture(&random, context, 1, 1);

    rs_frame_desc frame = random_frame_desc(&random, &picture);
    assert_int_equal(rs_frame_begin(context, &frame), RS_OK);
    for (int count = rng_below(&random, 5); count > 0; count--) {
        set_extreme_view(&random, context, &frame);
        if (one_in(&random, 3))
            add_empty_mesh(context);
        if (!one_in(&random, 4))
            add_random_draws(&random, context, textures);
        if (one_in(&random, 2))
            add_widest_lines(&random, context);
    }
    assert_int_equal(rs_frame_end(context), RS_OK);
    for (int i = 0; i < TEXTURES; i++)
        rs_texture_destroy(context, textures[i]);
    return picture;
}
