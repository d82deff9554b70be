/* test_resources.c: meshes and textures that change, and the ways to give and to draw a mesh. Each
 * must draw just what a mesh or a texture made in the plainest way does. */
#include "pipeline/canvas.h"

#include <string.h>

enum { VERTICES = 900, SIDE = 22 };

typedef struct cloud {
    float positions[VERTICES][3], colors[VERTICES][4];
    uint8_t bytes[VERTICES][4];
    uint32_t indices[VERTICES];
    uint16_t short_indices[VERTICES];
} cloud;

static const rs_draw_desc unlit = {.material.shading = RS_SHADING_UNLIT};

/* Vertices near their neighbours in the list, so that triangles are small and few are hidden. */
static rs_mesh_desc random_cloud(rng *random, cloud *out)
{
    for (uint32_t i = 0; i < VERTICES; i++) {
        uint32_t line = i / 30;
        const float near[3] = {(float)(i % 30) / 16 - 0.9F, (float)line / 16 - 0.9F, 0};
        for (int k = 0; k < 4; k++) {
            if (k < 3)
                out->positions[i][k] = near[k] + rng_between(random, -0.1F, 0.1F);
            out->bytes[i][k] = (uint8_t)rng_below(random, 256);
            out->colors[i][k] = (float)out->bytes[i][k] / 255;
        }
        out->indices[i] = out->short_indices[i] = (uint16_t)((i + rng_below(random, 5)) % VERTICES);
    }
    return (rs_mesh_desc){.vertex_count = VERTICES,
                          .positions = *out->positions,
                          .colors = *out->colors,
                          .indices = out->indices,
                          .index_count = VERTICES};
}

static uint8_t expected[HEIGHT][WIDTH][4];

static void expect_picture_of(canvas *c, rs_mesh_desc mesh, rs_draw_desc desc)
{
    begin(c, (rs_frame_desc){0});
    draw(c, mesh, desc);
    end(c);
    memcpy(expected, c->color, sizeof expected);
    assert_true(rs_last_frame_stats(c->context).rasterized > 0);
}

static void assert_draws_the_same(canvas *c, rs_draw_desc desc)
{
    begin(c, (rs_frame_desc){0});
    assert_int_equal(rs_draw(c->context, &desc), RS_OK);
    end(c);
    assert_memory_equal(c->color, expected, sizeof expected);
}

static rs_draw_desc drawing(canvas *c, rs_mesh_desc mesh)
{
    rs_draw_desc desc = unlit;
    assert_int_equal(rs_mesh_create(c->context, &mesh, &desc.mesh), RS_OK);
    return desc;
}

static void assert_fails(canvas *c, rs_result result, const char *words)
{
    assert_int_not_equal(result, RS_OK);
    if (!strstr(rs_context_error(c->context), words))
        fail_msg("'%s' does not say '%s'", rs_context_error(c->context), words);
}

static void short_indices_and_byte_colours(void **state)
{
    canvas *c = canvas_of(state, 1);
    static cloud v;
    rs_mesh_desc mesh = random_cloud(&c->random, &v);
    expect_picture_of(c, mesh, unlit);
    mesh.indices16 = v.short_indices;
    mesh.colors_rgba8 = *v.bytes;
    assert_fails(c, rs_mesh_create(c->context, &mesh, &(rs_mesh){0}), "both given");
    mesh.indices = NULL;
    mesh.colors = NULL;
    assert_draws_the_same(c, drawing(c, mesh));
}

static void strips_fans_and_loops(void **state)
{
    canvas *c = canvas_of(state, 2);
    static cloud v;
    static const struct {
        rs_topology topology;
        rs_joining joining;
        size_t count;
        uint32_t list[10];
    } cases[] = {{RS_TRIANGLES, RS_JOIN_STRIP, 9, {0, 300, 9, 9, 300, 320, 9, 320, 25}},
                 {RS_TRIANGLES, RS_JOIN_FAN, 9, {0, 300, 9, 0, 9, 320, 0, 320, 25}},
                 {RS_LINES, RS_JOIN_STRIP, 8, {0, 300, 300, 9, 9, 320, 320, 25}},
                 {RS_LINES, RS_JOIN_LOOP, 10, {0, 300, 300, 9, 9, 320, 320, 25, 25, 0}}};
    rs_mesh_desc mesh = random_cloud(&c->random, &v);
    for (int i = 0; i < COUNT_OF(cases); i++) {
        rs_mesh_desc list = mesh;
        list.topology = cases[i].topology;
        list.indices = cases[i].list;
        list.index_count = cases[i].count;
        rs_draw_desc backs = unlit;
        backs.state.cull = RS_CULL_FRONT;
        expect_picture_of(c, list, backs);
        list.joining = cases[i].joining;
        list.indices = (uint32_t[]){0, 300, 9, 320, 25};
        list.index_count = 5;
        backs.mesh = drawing(c, list).mesh;
        assert_draws_the_same(c, backs);
    }
    mesh.joining = RS_JOIN_LOOP;
    assert_fails(c, rs_mesh_create(c->context, &mesh, &(rs_mesh){0}), "a strip or a fan");
}

static void a_range_is_those_primitives(void **state)
{
    canvas *c = canvas_of(state, 3);
    static cloud v;
    rs_mesh_desc mesh = random_cloud(&c->random, &v);
    rs_draw_desc desc = drawing(c, mesh);
    mesh.indices += (size_t)3 * 70;
    mesh.index_count = (size_t)3 * 200;
    expect_picture_of(c, mesh, unlit);
    desc.range = &(rs_primitive_range){70, 200};
    assert_draws_the_same(c, desc);
    assert_int_equal(rs_last_frame_stats(c->context).primitives, 200);

    memset(expected, 0, sizeof expected);
    desc.range = &(rs_primitive_range){300, 0};
    assert_draws_the_same(c, desc);
    begin(c, (rs_frame_desc){0});
    desc.range = &(rs_primitive_range){299, 2};
    assert_fails(c, rs_draw(c->context, &desc), "the mesh has 300");
}

static void an_updated_mesh_is_a_new_one(void **state)
{
    canvas *c = canvas_of(state, 4);
    static cloud v, other;
    rs_mesh_desc mesh = random_cloud(&c->random, &v);
    random_cloud(&c->random, &other);
    for (int i = 200; i < 800; i++) /* out of view, so that old bounds would drop them */
        v.positions[i][0] += 9;
    rs_draw_desc desc = drawing(c, mesh);

    rs_mesh_desc part = {.vertex_count = 500, .positions = other.positions[250]};
    assert_int_equal(rs_mesh_update(c->context, desc.mesh, &part, 250, 0), RS_OK);
    memcpy(v.positions[250], other.positions[250], 500 * sizeof *v.positions);
    expect_picture_of(c, mesh, unlit);
    assert_draws_the_same(c, desc);

    part = (rs_mesh_desc){.indices16 = other.short_indices + 400, .index_count = 100};
    assert_int_equal(rs_mesh_update(c->context, desc.mesh, &part, 0, 7), RS_OK);
    memcpy(&v.indices[7], &other.indices[400], 100 * sizeof *v.indices);
    expect_picture_of(c, mesh, unlit);
    assert_draws_the_same(c, desc);

    assert_fails(c, rs_mesh_update(c->context, desc.mesh, &part, 0, 801), "do not fit");
    part = (rs_mesh_desc){.vertex_count = 1, .normals = *v.positions};
    assert_fails(c, rs_mesh_update(c->context, desc.mesh, &part, 0, 0), "no normals");
    part = (rs_mesh_desc){.indices = &(uint32_t){VERTICES}, .index_count = 1};
    assert_fails(c, rs_mesh_update(c->context, desc.mesh, &part, 0, 0), "index 0 is 900");
    assert_draws_the_same(c, desc);
}

/* While every alpha is 1, it is not interpolated. */
static void an_opaque_mesh_can_become_translucent(void **state)
{
    canvas *c = canvas_of(state, 4);
    static cloud v;
    rs_mesh_desc mesh = random_cloud(&c->random, &v);
    for (int i = 0; i < VERTICES; i++)
        v.colors[i][3] = 1;
    rs_draw_desc desc = drawing(c, mesh);
    mesh.transient = true; /* which is never taken for opaque */
    expect_picture_of(c, mesh, unlit);
    assert_draws_the_same(c, desc);

    for (int i = 400; i < 500; i++)
        v.colors[i][3] = 0.5F;
    rs_mesh_desc part = {.vertex_count = 200, .colors = v.colors[300]};
    assert_int_equal(rs_mesh_update(c->context, desc.mesh, &part, 300, 0), RS_OK);
    expect_picture_of(c, mesh, unlit);
    assert_draws_the_same(c, desc);
}

static void a_draw_keeps_what_it_was_given(void **state)
{
    canvas *c = canvas_of(state, 5);
    float corners[] = {-1, -1, 0, 0, -1, 0, -1, 3, 0};
    rs_mesh_desc mesh = {.vertex_count = 3, .positions = corners};
    rs_draw_desc desc = drawing(c, mesh);
    rs_texture_desc texel = {.width = 1, .height = 1, .rgba8 = (uint8_t[]){10, 20, 30, 255}};
    assert_int_equal(rs_texture_create(c->context, &texel, &desc.material.texture), RS_OK);

    begin(c, (rs_frame_desc){0});
    assert_int_equal(rs_draw(c->context, &desc), RS_OK);
    for (int i = 0; i < 9; i += 3)
        corners[i] += 1;
    assert_int_equal(rs_mesh_update(c->context, desc.mesh, &mesh, 0, 0), RS_OK);
    assert_int_equal(
        rs_texture_update(c->context, desc.material.texture, NULL, (uint8_t[]){77, 0, 0, 255}, 0),
        RS_OK);
    assert_int_equal(rs_draw(c->context, &desc), RS_OK);
    end(c);
    assert_int_equal(c->color[60][5][0], 10);
    assert_int_equal(c->color[60][75][0], 77);
}

static void a_transient_mesh_lasts_one_frame(void **state)
{
    canvas *c = canvas_of(state, 6);
    static cloud v;
    rs_mesh_desc mesh = random_cloud(&c->random, &v);
    expect_picture_of(c, mesh, unlit);
    mesh.transient = true;
    assert_fails(c, rs_mesh_create(c->context, &mesh, &(rs_mesh){0}), "no frame is open");
    begin(c, (rs_frame_desc){0});
    rs_draw_desc desc = drawing(c, mesh);
    assert_int_equal(rs_draw(c->context, &desc), RS_OK);
    end(c);
    assert_memory_equal(c->color, expected, sizeof expected);
    begin(c, (rs_frame_desc){0});
    assert_int_equal(rs_draw(c->context, &desc), RS_ERROR_HANDLE);
}

/* Odd and even sides, so that the mipmaps meet every kind of footprint. */
static void an_updated_texture_is_a_new_one(void **state)
{
    canvas *c = canvas_of(state, 7);
    uint32_t texels[SIDE][SIDE];
    for (int trial = 0; trial < 60; trial++) {
        rs_texture_desc desc = {.rgba8 = texels, .row_bytes = sizeof *texels};
        desc.width = 2 + rng_below(&c->random, SIDE - 1);
        desc.height = 2 + rng_below(&c->random, SIDE - 1);
        for (int i = 0; i < SIDE * SIDE; i++)
            texels[i / SIDE][i % SIDE] = rng_next(&c->random);
        rs_texture textures[2];
        assert_int_equal(rs_texture_create(c->context, &desc, &textures[0]), RS_OK);
        rs_rect r = {.x = rng_below(&c->random, desc.width)};
        r.y = rng_below(&c->random, desc.height);
        r.width = 1 + rng_below(&c->random, desc.width - r.x);
        r.height = 1 + rng_below(&c->random, desc.height - r.y);
        for (int i = 0; i < r.width * r.height; i++)
            texels[r.y + i / r.width][r.x + i % r.width] = rng_next(&c->random);
        assert_int_equal(rs_texture_update(c->context, textures[0], &(rs_texture_part){.rect = r},
                                           &texels[r.y][r.x], sizeof *texels),
                         RS_OK);
        assert_int_equal(rs_texture_create(c->context, &desc, &textures[1]), RS_OK);

        for (int level = 0; (desc.width | desc.height) >> level; level++) {
            uint32_t read[2][SIDE * SIDE] = {0};
            for (int i = 0; i < 2; i++)
                assert_int_equal(rs_texture_read(c->context, textures[i],
                                                 &(rs_texture_part){.level = level}, read[i], 0),
                                 RS_OK);
            assert_memory_equal(read[0], read[1], sizeof *read);
        }
        rs_draw_desc sheet = unlit;
        rs_mesh_desc wrapped = {.vertex_count = 3,
                                .positions = (float[]){-1, -1, 0, 1, -1, 0, -1, 1, 0},
                                .uvs = (float[]){0, 0, 2, 0, 0, 2}};
        sheet.material.texture = textures[1];
        expect_picture_of(c, wrapped, sheet);
        sheet.mesh = drawing(c, wrapped).mesh;
        sheet.material.texture = textures[0];
        assert_draws_the_same(c, sheet);
        r.width = desc.width - r.x + 1;
        assert_fails(
            c, rs_texture_update(c->context, textures[0], &(rs_texture_part){.rect = r}, texels, 0),
            "do not fit");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(short_indices_and_byte_colours),
                                       cmocka_unit_test(strips_fans_and_loops),
                                       cmocka_unit_test(a_range_is_those_primitives),
                                       cmocka_unit_test(an_updated_mesh_is_a_new_one),
                                       cmocka_unit_test(an_opaque_mesh_can_become_translucent),
                                       cmocka_unit_test(a_draw_keeps_what_it_was_given),
                                       cmocka_unit_test(a_transient_mesh_lasts_one_frame),
                                       cmocka_unit_test(an_updated_texture_is_a_new_one)};
    return run_on_both_paths(tests);
}
