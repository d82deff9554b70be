/* test_assembly.c: what a scene works out from its file, where the file is an odd one. */
#include "scene/scene.h"
#include "testing.h"

#include <float.h>
#include <string.h>

static void a_motion_has_a_place_at_any_time(void **state)
{
    (void)state;
    const scene_motion motion = {.swing = {0, 1, 0},
                                 .swing_period = 1e-30F,
                                 .path_count = 3,
                                 .path = {{1, 0, 0}, {2, 0, 0}, {3, 0, 0}},
                                 .path_period = 1e-30F};
    for (int sign = -1; sign <= 1; sign += 2) {
        rs_vec3 place = scene_motion_point(&motion, (rs_vec3){0, 0, 0}, sign * DBL_MAX);
        assert_true(place.x == 1 && place.y == 0 && place.z == 0);
    }
}

static void tiles_that_receive_a_shadow_share_their_mesh(void **state)
{
    (void)state;
    const char *text = "{\"version\": 1, \"lights\": [{\"direction\": [0, 1, 0]}],"
                       " \"shadows\": [{\"plane\": [0, 1, 0, 0]}], \"objects\": ["
                       "{\"shape\": \"plane\"}, {\"shape\": \"plane\", \"translate\": [2, 0, 0]}]}";
    report r = {0};
    scene *s = scene_parse("test", ".", text, strlen(text), &r);
    assert_non_null(s);
    assert_int_equal(s->shadows[0].receiver_count, 2);
    for (int i = 0; i < 2; i++)
        assert_int_equal(s->shadows[0].receivers[i].mesh, s->parts[i].mesh);
    scene_free(s);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_motion_has_a_place_at_any_time),
        cmocka_unit_test(tiles_that_receive_a_shadow_share_their_mesh)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
