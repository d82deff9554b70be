/* test_shading.c: interpolation, lighting, fog and textures, against the oracle's ray caster.
 * A tolerance allows half a level for each time that a colour is rounded to eight bits, and one
 * level more for arithmetic that is cheaper than exact. */
#include "pipeline/oracle.h"

enum { TRIALS = 24, ENOUGH_PIXELS = 200 * TRIALS };

static rs_vec3 random_color(rng *random, float brightest)
{
    return rs_vec3_scale(rs_vec3_add(v3(1, 1, 1), random_vec3(random, 1)), brightest / 2);
}

static void attributes_are_perspective_correct(void **state)
{
    canvas *c = canvas_of(state, 1);
    int checked = 0;
    for (int i = 0; i < 3 * TRIALS; i++) {
        shot s = random_shot(&c->random, i % 4);
        s.draw.material.color = (rs_color){0.9F, 1, 0.8F, 0.7F};
        checked += check_shot(c, &s, 1.5);
    }
    assert_true(checked > ENOUGH_PIXELS);
}

static void affine_attributes_are_linear_on_the_screen(void **state)
{
    canvas *c = canvas_of(state, 2);
    int checked = 0;
    for (int i = 0; i < 2 * TRIALS; i++) {
        /* Clipping makes new vertices, with true values, so this triangle stays in view. */
        shot s = random_shot(&c->random, true);
        assert_ok(rs_perspective(&s.convention, 76, 1, 0.5, 9, &s.view.projection, NULL));
        s.draw.model = rs_mat4_scaling(v3(0.3F, 0.3F, 0.3F));
        s.draw.state.affine = true;
        checked += check_shot(c, &s, 1.5);
    }
    assert_true(checked > ENOUGH_PIXELS / 4);
}

static void the_viewport_places_picture_and_depth(void **state)
{
    canvas *c = canvas_of(state, 3);
    int checked = 0;
    for (int i = 0; i < 2 * TRIALS; i++) {
        shot s = random_shot(&c->random, i % 2);
        s.view.viewport.x = rng_below(&c->random, 70) - 30;
        s.view.viewport.y = rng_below(&c->random, 40) - 20;
        s.view.viewport.width = 40 + rng_below(&c->random, WIDTH);
        s.view.viewport.height = 30 + rng_below(&c->random, HEIGHT);
        s.view.min_depth = rng_between(&c->random, 0, 1);
        s.view.max_depth = rng_between(&c->random, 0, 1);
        checked += check_shot(c, &s, 1.5);
    }
    assert_true(checked > ENOUGH_PIXELS);
}

static void check_lighting(canvas *c, rs_shading shading)
{
    int checked = 0;
    for (int i = 0; i < TRIALS; i++) {
        shot s = random_shot(&c->random, i % 3);
        rs_light lights[RS_MAX_LIGHTS] = {0};
        s.view.lights = lights;
        s.view.light_count = i % (RS_MAX_LIGHTS + 1);
        for (int k = 0; k < s.view.light_count; k++) {
            lights[k].place = rs_vec4_from_vec3(random_vec3(&c->random, 8), 0);
            lights[k].place.w = (float)rng_below(&c->random, 2);
            lights[k].color = random_color(&c->random, 5.0F / (float)(s.view.light_count + 2));
        }
        s.view.ambient = random_color(&c->random, 0.3F);
        s.draw.material.shading = shading;
        s.draw.material.specular = random_color(&c->random, i % 5 ? 1 : 0);
        s.draw.material.shininess = exp2f(rng_between(&c->random, 0, 7));
        s.draw.state.swap_front_face = rng_below(&c->random, 2);
        checked += check_shot(c, &s, 1.5);
    }
    assert_true(checked > ENOUGH_PIXELS);
}

static void unlit_ignores_lights(void **state)
{
    check_lighting(canvas_of(state, 4), RS_SHADING_UNLIT);
}

static void flat_lights_the_front_at_its_centre(void **state)
{
    check_lighting(canvas_of(state, 5), RS_SHADING_FLAT);
}

static void gouraud_lights_the_vertices(void **state)
{
    check_lighting(canvas_of(state, 6), RS_SHADING_GOURAUD);
}

static void phong_lights_each_pixel(void **state)
{
    check_lighting(canvas_of(state, 7), RS_SHADING_PHONG);
}

static void fog_is_linear_in_distance_and_spares_alpha(void **state)
{
    canvas *c = canvas_of(state, 8);
    int checked = 0;
    for (int i = 0; i < TRIALS; i++) {
        shot s = random_shot(&c->random, i % 3);
        s.view.fog.start = rng_between(&c->random, 0, 4);
        s.view.fog.end = s.view.fog.start + rng_between(&c->random, 0.5F, 4);
        s.view.fog.color = random_color(&c->random, 1);
        s.draw.state.fog_off = i % 8 == 0;
        checked += check_shot(c, &s, 2);
    }
    assert_true(checked > ENOUGH_PIXELS);
}

/* Every pair of wraps on every size. `zoom` scales the texture coordinates. */
static void check_filter(canvas *c, rs_filter filter, float zoom, double levels)
{
    static const int sizes[][2] = {{1, 1}, {1, 7}, {5, 3}, {16, 16}, {37, 22}, {64, 2}, {63, 61}};
    static texels contents;
    int checked = 0;
    for (int i = 0; i < 9 * COUNT_OF(sizes); i++) {
        rs_texture_desc desc = {.width = sizes[i / 9][0],
                                .height = sizes[i / 9][1],
                                .wrap_u = (rs_wrap)(i % 3),
                                .wrap_v = (rs_wrap)(i / 3 % 3)};
        shot s = random_shot(&c->random, i % 4);
        for (int k = 0; k < 6; k++)
            s.uvs[k / 2][k % 2] *= zoom;
        for (int k = 0; k < 12 && i % 2; k++)
            s.colors[k / 4][k % 4] = 1;
        s.texture = &contents;
        s.draw.material.texture = create_noise(c->context, &c->random, desc, &contents);
        s.draw.material.filter = filter;
        checked += check_shot(c, &s, levels);
        rs_texture_destroy(c->context, s.draw.material.texture);
    }
    assert_true(checked > ENOUGH_PIXELS);
}

static void nearest_reads_the_texel_under_the_pixel(void **state)
{
    check_filter(canvas_of(state, 9), RS_FILTER_NEAREST, 1, 1.5);
}

static void bilinear_weighs_four_texels(void **state)
{
    check_filter(canvas_of(state, 10), RS_FILTER_BILINEAR, 1, 3);
}

static void trilinear_weighs_two_mipmaps(void **state)
{
    check_filter(canvas_of(state, 11), RS_FILTER_TRILINEAR, 3, 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(attributes_are_perspective_correct),
        cmocka_unit_test(affine_attributes_are_linear_on_the_screen),
        cmocka_unit_test(the_viewport_places_picture_and_depth),
        cmocka_unit_test(unlit_ignores_lights),
        cmocka_unit_test(flat_lights_the_front_at_its_centre),
        cmocka_unit_test(gouraud_lights_the_vertices),
        cmocka_unit_test(phong_lights_each_pixel),
        cmocka_unit_test(fog_is_linear_in_distance_and_spares_alpha),
        cmocka_unit_test(nearest_reads_the_texel_under_the_pixel),
        cmocka_unit_test(bilinear_weighs_four_texels),
        cmocka_unit_test(trilinear_weighs_two_mipmaps),
    };
    return run_on_both_paths(tests);
}
