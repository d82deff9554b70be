/* test_far_vertex.c: one vertex near the horizon does not cost a triangle its facing. */
#include "testing.h"

#include <rastrum/rastrum.h>

static void facing_survives_a_huge_vertex_in_any_place(void **state)
{
    (void)state;
    /* A piece of floor, anticlockwise from above, seen by a camera with no far plane. */
    const rs_vec3 floor[3] = {{3e19F, -1, -2e20F}, {-1, -1, -4}, {1, -1, -4}};
    const rs_mat4 lens = {{{1}, {0, 1}, {0, 0, -1, -1}, {0, 0, -2, 0}}};
    const rs_mat4 none = rs_mat4_identity();
    for (rs_cull_space space = RS_CULL_SPACE_CLIP; space <= RS_CULL_SPACE_SCREEN; space++) {
        for (int i = 0; i < 3; i++) {
            rs_vec3 front[3] = {floor[i], floor[(i + 1) % 3], floor[(i + 2) % 3]};
            rs_vec3 back[3] = {front[0], front[2], front[1]};
            assert_int_equal(rs_facing_in_space(NULL, space, none, none, lens, front), 1);
            assert_int_equal(rs_facing_in_space(NULL, space, none, none, lens, back), -1);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(facing_survives_a_huge_vertex_in_any_place)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
