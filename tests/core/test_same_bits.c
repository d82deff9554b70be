/* test_same_bits.c: the fast path draws what the plain one does, on every instruction set that this
 * processor has and at every thread count. `test_core_same_bits FIRST COUNT` tries other seeds. */
#include "core/random_frame.h"
#include "core/random_sheets.h"
#include "core/random_strokes.h"
#include "core/random_town.h"
#include "testing.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct seeds {
    long first, count;
} seeds;

typedef rs_target frame_drawer(rs_context *context, uint64_t seed);

/* Returns how many triangles the frames rasterized. */
static uint64_t compare_paths(frame_drawer *draw, seeds range, const int thread_counts[4])
{
    rs_context *plain = create_context(RS_ISA_PLAIN, 0);
    rs_context *fast[RS_ISA_COUNT * 4];
    int fast_count = 0;
    for (rs_isa isa = RS_ISA_PLAIN + 1; isa < RS_ISA_COUNT; isa++)
        for (int i = 0; i < 4 && rs_isa_available(isa); i++)
            fast[fast_count++] = create_context(isa, thread_counts[i]);

    uint64_t rasterized = 0;
    for (long seed = range.first; seed < range.first + range.count; seed++) {
        rs_target expected = draw(plain, seed);
        rasterized += rs_last_frame_stats(plain).rasterized;
        /* Every instruction set draws every frame; the thread counts take turns. */
        for (long i = seed % 4; i < fast_count; i += 4) {
            char what[80];
            snprintf(what, sizeof what, "seed %ld, plain against %s on %d threads", seed,
                     rs_isa_name(rs_context_isa(fast[i])), rs_context_threads(fast[i]));
            rs_target actual = draw(fast[i], seed);
            assert_pictures_equal(&expected, &actual, what);
            if (rs_last_frame_stats(fast[i]).rasterized != rs_last_frame_stats(plain).rasterized)
                fail_msg("%s: the counts of rasterized triangles differ", what);
            picture_free(&actual);
        }
        picture_free(&expected);
    }

    rs_context_destroy(plain);
    for (int i = 0; i < fast_count; i++)
        rs_context_destroy(fast[i]);
    return rasterized;
}

static void fast_equals_plain(void **state)
{
    const seeds *range = *state;
    uint64_t rasterized = compare_paths(draw_random_frame, *range, (int[]){1, 2, 3, 7});
    assert_true(rasterized > (uint64_t)range->count * 100);
}

static void fast_equals_plain_with_effects(void **state)
{
    const seeds *range = *state;
    uint64_t rasterized = compare_paths(draw_frame_with_effects, *range, (int[]){1, 2, 3, 7});
    assert_true(rasterized > (uint64_t)range->count * 100);
}

static void fast_equals_plain_with_outputs(void **state)
{
    const seeds *range = *state;
    uint64_t rasterized = compare_paths(draw_frame_with_outputs, *range, (int[]){1, 2, 3, 7});
    assert_true(rasterized > (uint64_t)range->count * 100);
}

static void fast_equals_plain_for_points_and_lines(void **state)
{
    seeds range = *(const seeds *)*state;
    range.count *= 2; /* only some take the route of parcels */
    uint64_t rasterized = compare_paths(draw_frame_of_strokes, range, (int[]){1, 2, 3, 7});
    assert_true(rasterized > (uint64_t)range.count * 100);
}

static void what_is_hidden_changes_nothing(void **state)
{
    const seeds *range = *state;
    rs_context *plain = create_context(RS_ISA_PLAIN, 0);
    long skipping = 0; /* frames of which a quarter or more was left out */
    bool has_fast_path = false;
    for (long seed = range->first; seed < range->first + range->count; seed++) {
        rs_target expected = draw_town(plain, seed);
        uint64_t all = rs_last_frame_stats(plain).rasterized;
        uint64_t drawn = all;
        for (rs_isa isa = RS_ISA_PLAIN + 1; isa < RS_ISA_COUNT; isa++) {
            if (!rs_isa_available(isa))
                continue;
            char what[80];
            snprintf(what, sizeof what, "seed %ld, plain against %s", seed, rs_isa_name(isa));
            rs_context *fast = create_context(isa, 1 + (int)(seed % 3));
            rs_target actual = draw_town(fast, seed);
            assert_pictures_equal(&expected, &actual, what);
            drawn = rs_last_frame_stats(fast).rasterized;
            has_fast_path = true;
            picture_free(&actual);
            rs_context_destroy(fast);
        }
        skipping += drawn * 4 <= all * 3;
        picture_free(&expected);
    }
    rs_context_destroy(plain);
    assert_true(skipping >= range->count / 5 || !has_fast_path);
}

static void fast_equals_plain_for_large_triangles(void **state)
{
    seeds range = *(const seeds *)*state;
    range.count /= 2;
    uint64_t rasterized = compare_paths(draw_sheets, range, (int[]){1, 2, 3, 7});
    assert_true(rasterized > (uint64_t)range.count * 2);
}

static void fast_equals_plain_at_the_limits(void **state)
{
    const seeds *range = *state;
    uint64_t rasterized =
        compare_paths(draw_extreme_frame, *range, (int[]){1, 2, 64, RS_MAX_THREADS});
    assert_true(rasterized > (uint64_t)range->count * 20);
}

int main(int argc, char **argv)
{
#ifdef RASTRUM_SANITIZED /* it runs tens of times slower */
    seeds range = {0, 60};
#else
    seeds range = {0, 160};
#endif
    if (argc == 3)
        range = (seeds){strtol(argv[1], NULL, 10), strtol(argv[2], NULL, 10)};
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(fast_equals_plain, &range),
        cmocka_unit_test_prestate(fast_equals_plain_with_effects, &range),
        cmocka_unit_test_prestate(fast_equals_plain_with_outputs, &range),
        cmocka_unit_test_prestate(fast_equals_plain_for_points_and_lines, &range),
        cmocka_unit_test_prestate(fast_equals_plain_for_large_triangles, &range),
        cmocka_unit_test_prestate(what_is_hidden_changes_nothing, &range),
        cmocka_unit_test_prestate(fast_equals_plain_at_the_limits, &range)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
