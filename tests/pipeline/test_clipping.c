/* test_clipping.c: the view volume, user clip planes and back-face culling. */
#include "pipeline/oracle.h"

/* Attribute k is 1 at vertex k and 0 at the others, so that a new vertex tells where it is from.
 * The rest repeat those three. */
static void random_vertices(rng *random, rs_clip_vertex *vertices, int count)
{
    for (int i = 0; i < count; i++) {
        rs_vec3 xyz = random_vec3(random, 3);
        vertices[i].position = rs_vec4_from_vec3(xyz, rng_between(random, -1, 3));
        for (int k = 0; k < RS_ATTRIBUTE_COUNT; k++)
            vertices[i].attributes[k] = k % 3 == i;
    }
}

/* The least of the six planes' values. */
static double margin(const rs_convention *convention, rs_vec4 p)
{
    double least_z = convention->depth_range == RS_DEPTH_ZERO_TO_ONE ? 0 : -p.w;
    return fmin(fminf(p.w - fabsf(p.x), p.w - fabsf(p.y)), fmin(p.z - least_z, p.w - p.z));
}

static rs_vec4 mixture(const rs_clip_vertex *vertices, const float *weights, int count)
{
    rs_vec4 sum = {0};
    for (int i = 0; i < count; i++)
        sum = rs_vec4_add(sum, rs_vec4_scale(vertices[i].position, weights[i]));
    return sum;
}

static void assert_is_inside_and_on(const rs_convention *convention, const rs_clip_vertex *vertex,
                                    const rs_clip_vertex *original, int count)
{
    rs_vec4 error = rs_vec4_sub(vertex->position, mixture(original, vertex->attributes, count));
    assert_true(margin(convention, vertex->position) > -1e-5);
    assert_near(sqrtf(rs_vec4_dot(error, error)), 0, 1e-5);
    for (int k = 3; k < RS_ATTRIBUTE_COUNT; k++)
        assert_near(vertex->attributes[k], vertex->attributes[k % 3], 1e-6);
}

/* In the plane of the second and third weights the triangle runs anticlockwise. A polygon that
 * does so too has kept its winding, and has its inside to the left of each edge. */
static double leftness(const float *a, const float *b, const float *p)
{
    return (double)(b[1] - a[1]) * (p[2] - a[2]) - (double)(b[2] - a[2]) * (p[1] - a[1]);
}

static void a_clipped_polygon_is_the_part_inside_with_the_same_winding(void **state)
{
    rng *random = &canvas_of(state, 1)->random;
    int most_vertices = 0;
    for (int trial = 0; trial < 5000; trial++) {
        rs_convention convention = random_convention(random);
        rs_clip_vertex triangle[3], polygon[RS_MAX_POLYGON];
        random_vertices(random, triangle, 3);
        int count = rs_builtin_stages().clip(NULL, &convention, triangle, polygon);
        assert_true(count == 0 || (count >= 3 && count <= 9));
        most_vertices = count > most_vertices ? count : most_vertices;
        for (int i = 0; i < count; i++)
            assert_is_inside_and_on(&convention, &polygon[i], triangle, 3);

        for (int probe = 0; probe < 20; probe++) {
            float weights[3] = {0, rng_between(random, 0, 1), 0};
            weights[2] = rng_between(random, 0, 1 - weights[1]);
            weights[0] = 1 - weights[1] - weights[2];
            if (margin(&convention, mixture(triangle, weights, 3)) < 1e-4)
                continue;
            assert_true(count > 0);
            for (int i = 0; i < count; i++)
                assert_true(leftness(polygon[i].attributes, polygon[(i + 1) % count].attributes,
                                     weights) > -1e-6);
        }
    }
    assert_true(most_vertices >= 7);
}

static void a_clipped_line_is_the_part_inside(void **state)
{
    rng *random = &canvas_of(state, 2)->random;
    int kept_count = 0;
    for (int trial = 0; trial < 5000; trial++) {
        rs_convention convention = random_convention(random);
        rs_clip_vertex line[2], ends[2];
        random_vertices(random, line, 2);
        memcpy(ends, line, sizeof ends);
        bool kept = rs_clip_line_to_view(&convention, ends);
        kept_count += kept;
        for (int i = 0; kept && i < 2; i++)
            assert_is_inside_and_on(&convention, &ends[i], line, 2);
        for (int step = 0; step <= 20; step++) {
            float t = (float)step / 20;
            if (margin(&convention, mixture(line, (float[]){1 - t, t}, 2)) > 1e-4)
                assert_true(kept && t >= ends[0].attributes[1] && t <= ends[1].attributes[1]);
        }
        assert_int_equal(rs_view_outcode(&convention, line[0].position) == 0,
                         margin(&convention, line[0].position) >= 0);
    }
    assert_in_range(kept_count, 500, 4500);
}

static void a_line_through_the_eye_plane_ends_at_the_near_plane(void **state)
{
    canvas *c = canvas_of(state, 3);
    rs_view_desc view = {.ambient = {1, 1, 1}};
    assert_ok(rs_perspective(NULL, 90, 1, 1, 100, &view.projection, NULL));
    begin(c, (rs_frame_desc){0});
    assert_ok(rs_set_view(c->context, &view));
    draw(c,
         (rs_mesh_desc){.topology = RS_LINES,
                        .vertex_count = 2,
                        .positions = (float[]){0.6F, 0, -4, 0.6F, 0, 3}},
         (rs_draw_desc){.state = counting_state()});
    end(c);
    FOR_EACH_PIXEL (x, y) {
        double distance = 0.6 / (2 * (x + 0.5) / WIDTH - 1);
        bool on_line = y == HEIGHT / 2 && distance > 1 && distance < 4;
        assert_int_equal(c->stencil[y][x], on_line);
        if (on_line)
            assert_near(c->depth[y][x], 100 * (distance - 1) / (99 * distance), 1e-4);
    }
}

static void user_planes_keep_their_inside(void **state)
{
    canvas *c = canvas_of(state, 4);
    int checked = 0;
    for (int trial = 0; trial < 60; trial++) {
        shot s = random_shot(&c->random, trial % 5);
        rs_vec4 planes[RS_MAX_CLIP_PLANES];
        for (int i = 0; i < RS_MAX_CLIP_PLANES; i++)
            planes[i] = rs_vec4_from_vec3(random_vec3(&c->random, 1), 0.25F * (float)i);
        s.draw.clip_planes = planes;
        s.draw.clip_plane_count = 1 + trial % RS_MAX_CLIP_PLANES;
        s.draw.clip_planes_in_object_space = rng_below(&c->random, 2);
        checked += check_shot(c, &s, 1.5);
    }
    assert_true(checked > 5000);
}

static void mirror_projection(rng *random, rs_view_desc *view)
{
    float x = rng_below(random, 2) ? -1 : 1;
    float y = rng_below(random, 2) ? -1 : 1;
    view->projection = rs_mat4_mul(rs_mat4_scaling(v3(x, y, 1)), view->projection);
}

static void every_space_culls_by_the_displayed_winding(void **state)
{
    canvas *c = canvas_of(state, 5);
    int checked = 0;
    for (int trial = 0; trial < 100; trial++) {
        shot s = random_shot(&c->random, trial % 2);
        mirror_projection(&c->random, &s.view);
        s.draw.state.cull = rng_below(&c->random, 2) ? RS_CULL_BACK : RS_CULL_FRONT;
        s.draw.state.swap_front_face = rng_below(&c->random, 2);
        s.draw.state.cull_space = (rs_cull_space)(trial % (RS_CULL_SPACE_SCREEN + 1));
        checked += check_shot(c, &s, 1.5);
    }
    assert_true(checked > 10000);
}

static void every_space_rejects_the_same_triangles(void **state)
{
    static uint8_t expected[HEIGHT][WIDTH];
    canvas *c = canvas_of(state, 6);
    for (int trial = 0; trial < 24; trial++) {
        rs_convention convention = random_convention(&c->random);
        rs_view_desc view = random_view(&c->random, &convention, trial % 2);
        mirror_projection(&c->random, &view);
        rs_vec3 positions[300], centre = {0};
        for (int i = 0; i < COUNT_OF(positions); i++) {
            centre = i % 3 ? centre : random_vec3(&c->random, 2);
            positions[i] = rs_vec3_add(centre, random_vec3(&c->random, i % 30 ? 0.4F : 6));
        }
        rs_mesh_desc mesh = {.vertex_count = COUNT_OF(positions), .positions = (float *)positions};
        rs_draw_desc desc = {.model = random_model(&c->random), .state = counting_state()};
        desc.state.cull = RS_CULL_BACK;
        for (int space = RS_CULL_SPACE_CLIP; space <= RS_CULL_SPACE_SCREEN; space++) {
            desc.state.cull_space = (rs_cull_space)space;
            begin(c, (rs_frame_desc){.convention = convention});
            assert_ok(rs_set_view(c->context, &view));
            draw(c, mesh, desc);
            end(c);
            assert_true(rs_last_frame_stats(c->context).rasterized > 5);
            if (space == RS_CULL_SPACE_CLIP)
                memcpy(expected, c->stencil, sizeof expected);
            assert_memory_equal(c->stencil, expected, sizeof expected);
        }
    }
}

/* A wall on the right that leans away from the axis by less than the eye sees it from the side. */
static void the_forward_axis_misjudges_only_under_perspective(void **state)
{
    (void)state;
    const rs_vec3 wall[3] = {{2, -1, -5}, {1.9F, -1, -4}, {2, 1, -5}};
    rs_mat4 same = rs_mat4_identity(), perspective, orthographic;
    assert_ok(rs_perspective(NULL, 90, 1, 1, 10, &perspective, NULL));
    assert_ok(rs_orthographic_size(NULL, 10, 10, 1, 10, &orthographic, NULL));
    for (int space = 0; space <= RS_CULL_SPACE_FORWARD_AXIS; space++) {
        rs_cull_space in = (rs_cull_space)space;
        assert_int_equal(rs_facing_in_space(NULL, in, same, same, perspective, wall),
                         in == RS_CULL_SPACE_FORWARD_AXIS ? -1 : 1);
        assert_int_equal(rs_facing_in_space(NULL, in, same, same, orthographic, wall), -1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_clipped_polygon_is_the_part_inside_with_the_same_winding),
        cmocka_unit_test(a_clipped_line_is_the_part_inside),
        cmocka_unit_test(a_line_through_the_eye_plane_ends_at_the_near_plane),
        cmocka_unit_test(user_planes_keep_their_inside),
        cmocka_unit_test(every_space_culls_by_the_displayed_winding),
        cmocka_unit_test(every_space_rejects_the_same_triangles),
        cmocka_unit_test(the_forward_axis_misjudges_only_under_perspective),
    };
    return run_on_both_paths(tests);
}
