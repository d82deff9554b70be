/* test_matrices.c: the builders against matrices from other libraries, and matrix arithmetic. */
#include "near.h"

#include "geometry/with_cglm.h"

#include <stdio.h>
#include <stdlib.h>

/* The numbers of the list, or list of lists, that follows a key. */
static void read_numbers(const char *text, const char *key, double *out, int most)
{
    text = strchr(strstr(text, key), '[');
    int depth = 0;
    int count = 0;
    do {
        char *end = NULL;
        double value = strtod(text, &end);
        if (end != text && count < most)
            out[count++] = value;
        depth += (*text == '[') - (*text == ']');
        text = end != text ? end : text + 1;
    } while (depth > 0);
}

static bool has_value(const char *text, const char *key, const char *value)
{
    const char *start = strchr(strchr(strstr(text, key), ':'), '"') + 1;
    return strncmp(start, value, strlen(value)) == 0;
}

static rs_vec3 at(const double *n) { return v3((float)n[0], (float)n[1], (float)n[2]); }
static rs_vec4 at4(const double *n) { return rs_vec4_from_vec3(at(n), (float)n[3]); }

static rs_result build_case(const char *text, rs_mat4 *m)
{
    rs_handedness hand = has_value(text, "\"handedness\"", "lh") ? RS_LEFT_HANDED : RS_RIGHT_HANDED;
    rs_convention c = {.world_handedness = hand, .view_handedness = hand};
    rs_convention_set(&c, RS_SWITCH_DEPTH_RANGE, has_value(text, "\"depth\"", "zero"));
    double n[9] = {0};
    read_numbers(text, "\"args\"", n, 9);
    if (has_value(text, "\"kind\"", "ortho"))
        return rs_orthographic_off_center(&c, n[0], n[1], n[2], n[3], n[4], n[5], m, NULL);
    if (has_value(text, "\"kind\"", "frustum"))
        return rs_perspective_off_center(&c, n[0], n[1], n[2], n[3], n[4], n[5], m, NULL);
    if (has_value(text, "\"kind\"", "perspective"))
        return rs_perspective(&c, n[0], n[1], n[2], n[3], m, NULL);
    if (has_value(text, "\"kind\"", "lookat"))
        return rs_look_at(&c, at(n), at(n + 3), at(n + 6), m, NULL);
    return rs_plane_projection(at4(n), at4(n + 4), m, NULL);
}

static void matches_glm_mesa_and_directxmath(void **state)
{
    (void)state;
    static char json[1 << 17];
    FILE *file = fopen(SOURCE_DIR "/tests/geometry/matrices.json", "rb");
    assert_non_null(file);
    assert_in_range(fread(json, 1, sizeof json - 1, file), 1, sizeof json - 2);
    assert_int_equal(fclose(file), 0);
    int count = 0;
    for (const char *text = json; (text = strstr(text + 1, "\"kind\"")) != NULL; count++) {
        double n[16] = {0};
        read_numbers(text, "\"matrix\"", n, 16);
        rs_mat4 got;
        assert_ok(build_case(text, &got));
        assert_near_matrix(got, rs_mat4_from_rows(at4(n), at4(n + 4), at4(n + 8), at4(n + 12)),
                           1e-5);
    }
    assert_int_equal(count, 97);
}

static void matches_cglm_on_other_arguments(void **state)
{
    (void)state;
    const rs_convention gl = rs_convention_preset(RS_PRESET_OPENGL);
    const rs_convention d3d = rs_convention_preset(RS_PRESET_D3D);
    rng random = {1};
    for (int i = 0; i < 500; i++) {
        mat4 m;
        rs_mat4 got;
        volume v = random_volume(&random, true);
        glm_frustum_rh_no(v.l, v.r, v.b, v.t, v.n, v.f, m);
        assert_near_matrix(volume_matrix(&gl, v), rs_mat4_from_glm(m), 1e-5);
        v.perspective = false;
        glm_ortho_lh_zo(v.l, v.r, v.b, v.t, v.n, v.f, m);
        assert_near_matrix(volume_matrix(&d3d, v), rs_mat4_from_glm(m), 1e-5);

        float degrees = rng_between(&random, 5, 170);
        glm_perspective_lh_zo(glm_rad(degrees), 1.5F, v.n, v.f, m);
        assert_ok(rs_perspective(&d3d, degrees, 1.5, v.n, v.f, &got, NULL));
        assert_near_matrix(got, rs_mat4_from_glm(m), 1e-5);

        rs_vec3 eye = random_vec3(&random, 5);
        rs_vec3 target = random_vec3(&random, 5);
        rs_vec3 up = random_vec3(&random, 1);
        glm_lookat_lh(RS_GLM3(eye), RS_GLM3(target), RS_GLM3(up), m);
        assert_ok(rs_look_at(&d3d, eye, target, up, &got, NULL));
        assert_near_matrix(got, rs_mat4_from_glm(m), 1e-4);
        glm_rotate_make(m, glm_rad(-2 * degrees), RS_GLM3(up));
        assert_near_matrix(rs_mat4_rotation(-2 * degrees, up), rs_mat4_from_glm(m), 1e-5);
    }
}

static void size_forms_are_centered_volumes(void **state)
{
    (void)state;
    for (int number = 0; number < 32; number++) {
        rs_convention c = convention_number(number);
        rs_mat4 got;
        assert_ok(rs_perspective_size(&c, 4, 3, 2, 9, &got, NULL));
        assert_near_matrix(got, volume_matrix(&c, (volume){true, -2, 2, -1.5F, 1.5F, 2, 9}), 0);
        assert_ok(rs_orthographic_size(&c, 4, 3, 2, 9, &got, NULL));
        assert_near_matrix(got, volume_matrix(&c, (volume){false, -2, 2, -1.5F, 1.5F, 2, 9}), 0);
    }
}

static void right_angles_are_exact(void **state)
{
    (void)state;
    for (int turns = -2; turns <= 2; turns++) {
        rs_mat4 m = rs_mat4_rotation(90 + 360 * turns, v3(0, 0, 7));
        assert_near_matrix(
            m, rs_mat4_from_rows(v4(0, -1, 0, 0), v4(1, 0, 0, 0), v4(0, 0, 1, 0), v4(0, 0, 0, 1)),
            0);
    }
    assert_near_matrix(rs_mat4_rotation(30, v3(0, 0, 0)), rs_mat4_identity(), 0);
}

static void inverse_undoes_at_any_scale(void **state)
{
    (void)state;
    rng random = {2};
    for (int i = 0; i < 300; i++) {
        float size = powf(10, (float)(rng_below(&random, 41) - 20));
        rs_mat4 turn = rs_mat4_rotation(i, random_vec3(&random, 1));
        rs_mat4 m = rs_mat4_mul(rs_mat4_mul(rs_mat4_scaling(v3(size, size, -size)), turn),
                                rs_mat4_translation(random_vec3(&random, 3)));
        rs_mat4 inverse;
        assert_ok(rs_mat4_inverse(m, &inverse, NULL));
        assert_near_matrix(rs_mat4_mul(inverse, m), rs_mat4_identity(), 1e-5);
        assert_near(rs_mat4_determinant(m) / pow(size, 3), -1, 1e-5);
        assert_near(rs_vec3_length(rs_vec3_normalize(v3(size, size, 0))), 1, 1e-6);
    }
}

static void the_three_views_agree(void **state)
{
    (void)state;
    rng random = {3};
    for (int i = 0; i < 400; i++) {
        rs_convention c = convention_number(i % 4);
        rs_vec3 eye = random_vec3(&random, 5);
        rs_vec3 target = random_vec3(&random, 5);
        rs_vec3 up = random_vec3(&random, 1);
        rs_mat4 view;
        assert_ok(rs_look_at(&c, eye, target, up, &view, NULL));
        float distance = rs_vec3_length(rs_vec3_sub(target, eye));
        assert_near3(projected(view, eye), v3(0, 0, 0), 1e-5);
        assert_near3(projected(view, target), v3(0, 0, rs_view_forward_z(&c) * distance), 1e-5);
        assert_true(rs_mat4_transform_direction(view, up).y > 0);
        assert_near(rs_mat4_transform_direction(view, up).x, 0, 1e-5);
        assert_near(rs_mat4_determinant(view), c.world_handedness == c.view_handedness ? 1 : -1,
                    1e-5);

        rs_vec4 axes[3];
        for (int row = 0; row < 3; row++)
            axes[row] = rs_vec4_from_vec3(rs_vec4_xyz(rs_mat4_row(view, row)), 0);
        rs_mat4 got;
        assert_ok(rs_view_from_axes(eye, rs_vec4_xyz(axes[0]), rs_vec4_xyz(axes[1]),
                                    rs_vec4_xyz(axes[2]), &got, NULL));
        assert_near_matrix(got, view, 1e-5);
        rs_mat4 placed = rs_mat4_from_rows(axes[0], axes[1], axes[2], rs_vec4_from_vec3(eye, 1));
        assert_ok(rs_view_from_placement(rs_mat4_transpose(placed), &got, NULL));
        assert_near_matrix(got, view, 1e-5);
    }
}

static void bad_input_is_named_and_changes_nothing(void **state)
{
    (void)state;
    rs_mat4 m = rs_mat4_identity();
    const rs_vec3 x = {1, 0, 0}, y = {0, 1, 0}, z = {0, 0, 1}, zero = {0, 0, 0};
    assert_refused(rs_perspective(NULL, 60, 1, 0, 10, &m, &error), "near is 0");
    assert_refused(rs_perspective(NULL, 60, 1, -1, 10, &m, &error), "near is -1");
    assert_refused(rs_perspective(NULL, 60, 1, NAN, 10, &m, &error), "near is");
    assert_refused(rs_perspective(NULL, 60, 1, 5, 5, &m, &error), "both 5");
    assert_refused(rs_perspective(NULL, 60, 1, 5, 2, &m, &error), "far is 2");
    assert_refused(rs_perspective(NULL, 0, 1, 1, 10, &m, &error), "is 0");
    assert_refused(rs_perspective(NULL, 180, 1, 1, 10, &m, &error), "is 180");
    assert_refused(rs_perspective(NULL, 60, 0, 1, 10, &m, &error), "aspect");
    assert_refused(rs_perspective(NULL, 1e-50, 1, 1, 10, &m, &error), "float");
    assert_refused(rs_perspective(NULL, 60, 1, 1e-60, 10, &m, &error), "float");
    assert_refused(rs_perspective_size(NULL, 0, 1, 1, 10, &m, &error), "width is 0");
    assert_refused(rs_perspective_off_center(NULL, 2, 2, 0, 1, 1, 10, &m, &error),
                   "left and right");
    assert_refused(rs_orthographic_off_center(NULL, 0, 1, 3, 3, 1, 10, &m, &error),
                   "bottom and top");
    assert_refused(rs_orthographic_size(NULL, 1, 1, 1, INFINITY, &m, &error), "only perspective");
    assert_refused(rs_orthographic_size(NULL, 1, 1, 4, 4, &m, &error), "both 4");
    assert_refused(rs_look_at(NULL, x, x, y, &m, &error), "both (1, 0, 0)");
    assert_refused(rs_look_at(NULL, y, zero, y, &m, &error), "parallel");
    assert_refused(rs_look_at(NULL, v3(0.1F, 0.2F, 0.3F), zero, v3(1, 2, 3), &m, &error),
                   "parallel");
    assert_refused(rs_look_at(NULL, z, zero, zero, &m, &error), "up is (0, 0, 0)");
    assert_refused(rs_look_at(NULL, v3(INFINITY, 0, 0), zero, y, &m, &error), "eye");
    assert_refused(rs_view_from_axes(zero, x, v3(0, 2, 0), z, &m, &error), "length 2");
    assert_refused(rs_view_from_axes(zero, x, x, z, &m, &error), "right angles");
    assert_refused(rs_view_from_placement(rs_mat4_transpose(rs_mat4_translation(x)), &m, &error),
                   "transpose");
    assert_refused(rs_mat4_inverse(rs_mat4_scaling(x), &m, &error), "no inverse");
    assert_refused(rs_mat4_inverse(rs_mat4_scaling(v3(1, NAN, 1)), &m, &error), "NaN");
    assert_near_matrix(m, rs_mat4_identity(), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(matches_glm_mesa_and_directxmath),
        cmocka_unit_test(matches_cglm_on_other_arguments),
        cmocka_unit_test(size_forms_are_centered_volumes),
        cmocka_unit_test(right_angles_are_exact),
        cmocka_unit_test(inverse_undoes_at_any_scale),
        cmocka_unit_test(the_three_views_agree),
        cmocka_unit_test(bad_input_is_named_and_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
