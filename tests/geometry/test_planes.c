/* test_planes.c: the forms of a plane, intersections, and shadows against rays. */
#include "near.h"

static rs_vec4 random_plane(rng *random)
{
    rs_vec3 normal = rs_vec3_normalize(random_vec3(random, 1));
    rs_vec4 plane = rs_vec4_from_vec3(normal, rng_between(random, -3, 3));
    return rs_vec4_scale(plane, rng_between(random, 0.2F, 5));
}

#define assert_same_plane(got, expected)                                                           \
    do {                                                                                           \
        rs_vec4 a_, b_;                                                                            \
        assert_ok(rs_plane_normalize(got, &a_, NULL));                                             \
        assert_ok(rs_plane_normalize(expected, &b_, NULL));                                        \
        assert_near3(rs_vec4_xyz(a_), rs_vec4_xyz(b_), 1e-4);                                      \
        assert_near(a_.w, b_.w, 1e-4);                                                             \
    } while (0)

static void every_form_gives_the_same_plane(void **state)
{
    (void)state;
    rng random = {1};
    for (int i = 0; i < 1000; i++) {
        rs_vec4 plane = random_plane(&random);
        rs_vec3 normal = rs_vec4_xyz(plane);
        rs_parametric_plane form;
        rs_vec4 got;
        assert_ok(rs_plane_to_parametric(plane, &form, NULL));
        assert_ok(rs_plane_from_parametric(form, &got, NULL));
        assert_same_plane(got, plane);
        rs_vec3 p0 = rs_vec3_sub(form.origin, form.v);
        rs_vec3 p1 = rs_vec3_add(form.origin, form.u);
        rs_vec3 p2 = rs_vec3_add(form.origin, form.v);
        assert_ok(rs_plane_from_point_normal(p1, normal, &got, NULL));
        assert_same_plane(got, plane);
        assert_ok(rs_plane_from_points(p0, p1, p2, &got, NULL));
        assert_same_plane(got, plane);
        rs_vec4 wedge = rs_vec4_wedge(rs_vec4_from_vec3(p0, 1), rs_vec4_from_vec3(p1, 1),
                                      rs_vec4_from_vec3(p2, 1));
        assert_near3(rs_vec4_xyz(wedge), rs_vec4_xyz(got), 1e-6);
        assert_near(wedge.w, got.w, 1e-6);

        rs_axis axis = (rs_axis)(i % 3);
        rs_vec3 coefficients;
        assert_ok(rs_plane_to_explicit(plane, axis, &coefficients, NULL));
        const float along[] = {plane.x, plane.y, plane.z};
        assert_same_plane(rs_vec4_scale(rs_plane_from_explicit(axis, coefficients), along[axis]),
                          plane);
        rs_vec3 below = rs_vec3_add(p1, rs_vec3_scale(rs_vec3_normalize(normal), -2));
        assert_near(rs_plane_distance(plane, below), -2, 1e-5);

        rs_mat4 m;
        assert_ok(rs_plane_reflection(plane, &m, NULL));
        assert_near3(projected(m, below), rs_vec3_lerp(below, p1, 2), 1e-5);
        m = rs_mat4_mul(rs_mat4_mul(rs_mat4_translation(p2), m), rs_mat4_scaling(v3(1, 2, 3)));
        assert_ok(rs_plane_transform(m, plane, &got, NULL));
        assert_near(rs_plane_value(got, projected(m, below)), rs_plane_value(plane, below), 1e-4);
    }
}

static void intersections_lie_on_their_planes(void **state)
{
    (void)state;
    rng random = {2};
    for (int i = 0; i < 1000; i++) {
        rs_vec4 planes[3];
        for (int k = 0; k < 3; k++)
            planes[k] = random_plane(&random);
        rs_vec3 point;
        assert_ok(rs_plane_intersect_planes(planes[0], planes[1], planes[2], &point, NULL));
        for (int k = 0; k < 3; k++)
            assert_near(rs_plane_distance(planes[k], point), 0, 1e-6 * (1 + rs_vec3_length(point)));
        rs_vec3 p0 = random_vec3(&random, 5);
        rs_vec3 p1 = random_vec3(&random, 5);
        float tau;
        assert_ok(rs_plane_intersect_line(planes[0], p0, p1, &tau, NULL));
        assert_near(rs_plane_distance(planes[0], rs_vec3_lerp(p0, p1, tau)), 0,
                    1e-5 * (1 + fabsf(tau)));
    }
}

static void relative_depth_runs_from_plane_to_plane(void **state)
{
    (void)state;
    const rs_vec4 first = {0, 3, 4, -5}; /* at the distance 1 */
    const rs_vec4 seconds[] = {{0, 3, 4, -25}, {0, -6, -8, 50}, {0, 0.6F, 0.8F, -5}}; /* at 5 */
    for (int i = 0; i < 3; i++) {
        float depth;
        rs_vec4 rows[2];
        assert_ok(rs_plane_relative_depth(first, seconds[i], v3(9, 1.2F, 1.6F), &depth, NULL));
        assert_near(depth, 0.25, 1e-6);
        assert_ok(rs_plane_depth_rows(seconds[i], first, rows, NULL));
        assert_true(rows[1].w > 0);
        assert_near(rs_plane_value(rows[0], v3(9, 1.2F, 1.6F)) / rows[1].w, 0.75, 1e-6);
    }
}

static void shadows_match_ray_plane_intersection(void **state)
{
    (void)state;
    rng random = {3};
    int cast = 0;
    int inverted = 0;
    for (int i = 0; i < 5000; i++) {
        rs_vec4 plane = random_plane(&random);
        rs_vec4 light = rs_vec4_from_vec3(random_vec3(&random, 6), (float)(i % 2));
        rs_vec3 point = random_vec3(&random, 4);
        rs_mat4 m;
        rs_mat4 other_sign;
        rs_vec4 facing;
        assert_ok(rs_plane_projection(plane, light, &m, NULL));
        assert_ok(rs_plane_projection(rs_vec4_scale(plane, -2), light, &other_sign, NULL));
        assert_near_matrix(other_sign, m, 0);
        assert_ok(rs_plane_facing_light(plane, light, &facing, NULL));
        assert_true(rs_vec4_dot(facing, light) > 0);

        /* The ray leaves the point, away from the light. */
        rs_vec3 away = rs_vec3_sub(rs_vec3_scale(point, light.w), rs_vec4_xyz(light));
        float rate = rs_vec3_dot(rs_vec4_xyz(facing), away);
        if (fabsf(rate) < 0.1F)
            continue;
        rs_vec3 hit =
            rs_vec3_add(point, rs_vec3_scale(away, -rs_plane_value(facing, point) / rate));
        rs_vec4 image = rs_mat4_transform(m, rs_vec4_from_vec3(point, 1));
        assert_near3(divided(image), hit, 1e-4);
        assert_int_equal(image.w > 0, rate < 0);
        cast += image.w > 0;
        inverted += image.w < 0;
    }
    assert_true(cast > 3000 && inverted > 300);
}

static void degenerate_input_is_named(void **state)
{
    (void)state;
    const rs_vec4 floor = {0, 1, 0, 0};
    const rs_vec3 zero = {0, 0, 0};
    rs_vec4 plane;
    rs_vec3 point;
    rs_mat4 m;
    float number;
    assert_refused(rs_plane_from_points(zero, v3(1, 1, 1), v3(3, 3, 3), &plane, &error),
                   "collinear");
    assert_refused(rs_plane_from_points(v3(10.1F, 20.2F, 30.3F), v3(10.2F, 20.4F, 30.6F),
                                        v3(10.3F, 20.6F, 30.9F), &plane, &error),
                   "collinear");
    assert_ok(rs_plane_from_points(zero, v3(1e-9F, 0, 0), v3(0, 1e-9F, 0), &plane, NULL));
    assert_refused(rs_plane_from_point_normal(zero, zero, &plane, &error), "normal is (0, 0, 0)");
    assert_refused(rs_plane_normalize(v4(0, 0, 0, 1), &plane, &error), "no normal");
    assert_refused(rs_plane_to_explicit(floor, RS_AXIS_Z, &point, &error), "z axis");
    assert_refused(
        rs_plane_from_parametric((rs_parametric_plane){zero, {1, 0, 0}, {2, 0, 0}}, &plane, &error),
        "parallel");
    assert_refused(rs_plane_intersect_line(floor, v3(0, 1, 0), v3(5, 1, 2), &number, &error),
                   "parallel");
    assert_refused(rs_plane_intersect_planes(floor, v4(1, 0, 0, 0), v4(1, 1, 0, 3), &point, &error),
                   "no single point");
    assert_refused(rs_plane_relative_depth(floor, v4(1, 1, 0, 0), zero, &number, &error),
                   "not parallel");
    assert_refused(rs_plane_relative_depth(floor, v4(0, -2, 0, 0), zero, &number, &error), "apart");
    assert_refused(rs_plane_projection(floor, v4(3, 0, 2, 1), &m, &error), "(3, 0, 2) lies in");
    assert_refused(rs_plane_projection(v4(0.1F, 0.2F, 0, -0.3F), v4(1, 1, 5, 1), &m, &error),
                   "lies in");
    assert_refused(rs_plane_projection(floor, v4(1, 0, 0, 0), &m, &error), "parallel");
    assert_refused(rs_plane_projection(floor, v4(0, NAN, 0, 1), &m, &error), "finite");
    assert_ok(rs_plane_projection(v4(1, 2, 2, -3), v4(4.1F, 5.2F, 6.3F, 1), &m, NULL));
    assert_refused(rs_plane_transform(m, floor, &plane, &error), "no inverse");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_gives_the_same_plane),
        cmocka_unit_test(intersections_lie_on_their_planes),
        cmocka_unit_test(relative_depth_runs_from_plane_to_plane),
        cmocka_unit_test(shadows_match_ray_plane_intersection),
        cmocka_unit_test(degenerate_input_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
