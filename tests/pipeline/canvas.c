/* canvas.c: the fixture of the pipeline's tests, and their random cameras. */
#include "pipeline/canvas.h"

#include <stdlib.h>

static int open_canvas(void **state, rs_context_desc desc)
{
    canvas *c = calloc(1, sizeof *c);
    *state = c;
    return !c || rs_context_create(&desc, &c->context, NULL) != RS_OK;
}

int open_plain_canvas(void **state)
{
    return open_canvas(state, (rs_context_desc){.isa = RS_ISA_PLAIN});
}

int open_fast_canvas(void **state) { return open_canvas(state, (rs_context_desc){.threads = 2}); }

int close_canvas(void **state)
{
    canvas *c = *state;
    rs_context_destroy(c->context);
    free(c);
    return 0;
}

canvas *canvas_of(void **state, uint64_t seed)
{
    canvas *c = *state;
    c->random = (rng){2 * seed + (rs_context_isa(c->context) == RS_ISA_PLAIN)};
    return c;
}

rs_target target_of(canvas *c)
{
    return (rs_target){.width = WIDTH,
                       .height = HEIGHT,
                       .color = c->color,
                       .depth = (float *)c->depth,
                       .stencil = (uint8_t *)c->stencil};
}

static void check(const canvas *c, rs_result result)
{
    if (result != RS_OK)
        fail_msg("%s", rs_context_error(c->context));
}

void begin(canvas *c, rs_frame_desc frame)
{
    rs_pixel_format format = frame.target.format;
    frame.target = target_of(c);
    frame.target.format = format;
    check(c, rs_frame_begin(c->context, &frame));
}

void draw(canvas *c, rs_mesh_desc mesh, rs_draw_desc desc)
{
    check(c, rs_mesh_create(c->context, &mesh, &desc.mesh));
    check(c, rs_draw(c->context, &desc));
    rs_mesh_destroy(c->context, desc.mesh);
}

void draw_sheet(canvas *c, float z_ndc, rs_draw_desc desc)
{
    float positions[] = {-1, -1, z_ndc, 1, -1, z_ndc, 1, 1, z_ndc, -1, 1, z_ndc};
    uint32_t indices[] = {0, 1, 2, 0, 2, 3};
    desc.material.shading = RS_SHADING_UNLIT;
    desc.state.cull = RS_CULL_NONE;
    draw(c,
         (rs_mesh_desc){
             .vertex_count = 4, .positions = positions, .indices = indices, .index_count = 6},
         desc);
}

void end(canvas *c) { check(c, rs_frame_end(c->context)); }

rs_draw_state counting_state(void)
{
    return (rs_draw_state){.cull = RS_CULL_NONE,
                           .depth.compare = RS_COMPARE_ALWAYS,
                           .stencil.on_pass = RS_STENCIL_INCREMENT};
}

rs_convention random_convention(rng *random)
{
    return convention_number(rng_below(random, CONVENTION_COUNT));
}

rs_mat4 random_model(rng *random)
{
    rs_vec3 scale = rs_vec3_add(v3(1, 1, 1), random_vec3(random, 0.5F));
    scale.x *= rng_below(random, 2) ? -1 : 1;
    float degrees = rng_between(random, 0, 360);
    rs_mat4 turn = rs_mat4_rotation(degrees, random_vec3(random, 1));
    return rs_mat4_mul(rs_mat4_translation(random_vec3(random, 0.5F)),
                       rs_mat4_mul(turn, rs_mat4_scaling(scale)));
}

rs_view_desc random_view(rng *random, const rs_convention *convention, bool perspective)
{
    rs_view_desc view = {0};
    rs_vec3 direction = rs_vec3_normalize(random_vec3(random, 1));
    rs_vec3 eye = rs_vec3_scale(direction, rng_between(random, 3, 5));
    assert_ok(rs_look_at(convention, eye, v3(0, 0, 0), random_vec3(random, 1), &view.view, NULL));

    volume v = {.perspective = perspective, .n = rng_between(random, 0.5F, 3)};
    float half = perspective ? v.n / 2 : 2;
    v.l = -half * rng_between(random, 0.5F, 1.5F);
    v.r = half * rng_between(random, 0.5F, 1.5F);
    v.b = -half * rng_between(random, 0.5F, 1.5F);
    v.t = half * rng_between(random, 0.5F, 1.5F);
    v.f = rng_between(random, 5, 9);
    view.projection = volume_matrix(convention, v);
    return view;
}
