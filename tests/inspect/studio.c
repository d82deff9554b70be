/* studio.c: see studio.h. */
#include "studio.h"

#include <stdlib.h>

static void *allocate(void *user, size_t size)
{
    studio *s = user;
    if (s->allocations_left == 0)
        return NULL;
    s->allocations_left -= s->allocations_left > 0;
    s->blocks++;
    return malloc(size);
}

static void release(void *user, void *block)
{
    studio *s = user;
    s->blocks--;
    free(block);
}

studio *studio_create(rs_preset preset)
{
    studio *s = calloc(1, sizeof *s);
    if (!s)
        abort();
    s->allocations_left = -1;
    rs_context_desc desc = {.threads = 1, .allocator = {allocate, release, s}};
    assert_ok(rs_context_create(&desc, &s->context, NULL));
    s->frame = (rs_frame_desc){
        .target = {.width = WIDTH, .height = HEIGHT, .color = s->color, .depth = &s->depth[0][0]},
        .convention = rs_convention_preset(preset),
        .clear_color = {0, 0, 0, 1}};
    const rs_convention *c = &s->frame.convention;
    s->view.ambient = (rs_vec3){1, 1, 1};
    rs_vec3 eye = rs_port_vec3(NULL, c, (rs_vec3){0, 0, 5});
    assert_ok(rs_look_at(c, eye, (rs_vec3){0, 0, 0}, (rs_vec3){0, 1, 0}, &s->view.view, NULL));
    assert_ok(rs_perspective(c, 60, (double)WIDTH / HEIGHT, 1, 20, &s->view.projection, NULL));
    return s;
}

void studio_destroy(studio *s)
{
    rs_context_destroy(s->context);
    assert_int_equal(s->blocks, 0);
    free(s);
}

void studio_begin(studio *s)
{
    assert_ok(rs_frame_begin(s->context, &s->frame));
    assert_ok(rs_set_view(s->context, &s->view));
}

void studio_end(studio *s) { assert_ok(rs_frame_end(s->context)); }

void studio_draw(studio *s, rs_topology topology, const rs_vec3 *vertices, size_t count,
                 rs_draw_desc desc)
{
    rs_mesh_desc mesh = {.topology = topology, .vertex_count = count, .positions = &vertices[0].x};
    assert_ok(rs_mesh_create(s->context, &mesh, &desc.mesh));
    assert_ok(rs_draw(s->context, &desc));
    rs_mesh_destroy(s->context, desc.mesh);
}

void studio_draw_square(studio *s, float half, rs_draw_desc desc)
{
    float x = s->frame.convention.front_face == RS_COUNTER_CLOCKWISE ? half : -half;
    rs_vec3 corners[6] = {{-x, -half, 0}, {x, -half, 0}, {x, half, 0},
                          {-x, -half, 0}, {x, half, 0},  {-x, half, 0}};
    studio_draw(s, RS_TRIANGLES, corners, 6, desc);
}
