/* cmocka.h: as much of cmocka's interface as the core's tests use, for cross builds, where the
 * library itself is not installed. The first failure ends the program. */
#ifndef RS_TESTS_CROSS_CMOCKA_H
#define RS_TESTS_CROSS_CMOCKA_H

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct CMUnitTest {
    const char *name;
    void (*run)(void **state);
    int (*setup)(void **state);
    int (*teardown)(void **state);
    void *state;
};

#define cmocka_unit_test_setup_teardown(test, setup, teardown)                                     \
    ((struct CMUnitTest){#test, test, setup, teardown, NULL})
#define cmocka_unit_test_prestate(test, state) ((struct CMUnitTest){#test, test, NULL, NULL, state})
#define cmocka_unit_test(test) cmocka_unit_test_setup_teardown(test, NULL, NULL)
#define cmocka_run_group_tests(tests, setup, teardown)                                             \
    run_group(tests, sizeof(tests) / sizeof *(tests), setup, teardown)

#define print_message printf
#define print_error printf
#define fail_msg(...) (printf(__VA_ARGS__), fail())
#define fail() require(0, "\nfailed", __FILE__, __LINE__)
#define REQUIRE(holds) require(holds, #holds, __FILE__, __LINE__)

#define assert_true(value) REQUIRE(!!(value))
#define assert_false(value) REQUIRE(!(value))
#define assert_non_null(pointer) REQUIRE((uintptr_t)(pointer) != 0)
#define assert_null(pointer) REQUIRE((uintptr_t)(pointer) == 0)
#define assert_ptr_equal(a, b) REQUIRE((uintptr_t)(a) == (uintptr_t)(b))
#define assert_int_equal(a, b) REQUIRE((uintmax_t)(a) == (uintmax_t)(b))
#define assert_int_not_equal(a, b) REQUIRE((uintmax_t)(a) != (uintmax_t)(b))
#define assert_in_range(value, least, most) REQUIRE(is_in_range(value, least, most))
#define assert_float_equal(a, b, epsilon) REQUIRE(is_near(a, b, epsilon))
#define assert_string_equal(a, b) REQUIRE(strcmp(a, b) == 0)
#define assert_string_not_equal(a, b) REQUIRE(strcmp(a, b) != 0)
#define assert_memory_equal(a, b, size) REQUIRE(memcmp(a, b, size) == 0)
#define assert_memory_not_equal(a, b, size) REQUIRE(memcmp(a, b, size) != 0)

static inline void require(int holds, const char *text, const char *file, int line)
{
    if (holds)
        return;
    printf("%s:%d: %s\n", file, line, text);
    exit(EXIT_FAILURE);
}

static inline int is_in_range(uintmax_t value, uintmax_t least, uintmax_t most)
{
    return value >= least && value <= most;
}

/* Like cmocka, this also accepts a difference in the last place. */
static inline int is_near(float a, float b, float epsilon)
{
    return a == b || fabsf(a - b) <= fmaxf(epsilon, 0x1p-23F * fmaxf(fabsf(a), fabsf(b)));
}

static inline int run_group(const struct CMUnitTest *tests, size_t count, int (*setup)(void **),
                            int (*teardown)(void **))
{
    void *group_state = NULL;
    REQUIRE(!setup || setup(&group_state) == 0);
    for (const struct CMUnitTest *test = tests; test < tests + count; test++) {
        void *state = group_state ? group_state : test->state;
        printf("%s\n", test->name);
        REQUIRE(!test->setup || test->setup(&state) == 0);
        test->run(&state);
        REQUIRE(!test->teardown || test->teardown(&state) == 0);
    }
    REQUIRE(!teardown || teardown(&group_state) == 0);
    return 0;
}

#endif
