/* near.h: comparing vectors and matrices, and the inputs that the geometry tests share. */
#ifndef RS_TESTS_GEOMETRY_NEAR_H
#define RS_TESTS_GEOMETRY_NEAR_H

#include "testing.h"

#include <math.h>
#include <rastrum/rastrum.h>
#include <string.h>

enum { CONVENTION_COUNT = 1 << RS_SWITCH_COUNT };

/* Within tolerance·max(1, |expected|). NaN is near nothing. */
#define assert_near(got, expected, tolerance)                                                      \
    do {                                                                                           \
        double got_ = (got), expected_ = (expected);                                               \
        if (!(fabs(got_ - expected_) <= (tolerance)*fmax(1, fabs(expected_))))                     \
            fail_msg("%s is %.9g, not %.9g", #got, got_, expected_);                               \
    } while (0)

#define assert_near3(got, expected, tolerance)                                                     \
    assert_near(rs_vec3_length(rs_vec3_sub(got, expected)), 0,                                     \
                (tolerance)*fmax(1, rs_vec3_length(expected)))

#define assert_near_matrix(got, expected, tolerance)                                               \
    assert_near(matrix_error(got, expected), 0, tolerance)

#define assert_ok(call) assert_int_equal(call, RS_OK)

/* For a call whose last argument is `&error`. */
#define assert_refused(call, words)                                                                \
    do {                                                                                           \
        rs_error error = {""};                                                                     \
        assert_int_equal(call, RS_ERROR_ARGUMENT);                                                 \
        if (!strstr(error.message, words))                                                         \
            fail_msg("\"%s\" does not say \"%s\"", error.message, words);                          \
    } while (0)

static inline rs_vec3 v3(float x, float y, float z) { return (rs_vec3){x, y, z}; }
static inline rs_vec4 v4(float x, float y, float z, float w) { return (rs_vec4){x, y, z, w}; }

static inline double matrix_error(rs_mat4 got, rs_mat4 expected)
{
    double worst = rs_mat4_is_finite(got) ? 0 : INFINITY;
    for (int i = 0; i < 16; i++) {
        double want = expected.m[i / 4][i % 4];
        worst = fmax(worst, fabs(got.m[i / 4][i % 4] - want) / fmax(1, fabs(want)));
    }
    return worst;
}

/* Bit i of the number is switch i. */
static inline rs_convention convention_number(int number)
{
    rs_convention convention = {0};
    for (int i = 0; i < RS_SWITCH_COUNT; i++)
        rs_convention_set(&convention, (rs_switch)i, number >> i & 1);
    return convention;
}

static inline rs_vec3 random_vec3(rng *random, float size)
{
    float x = rng_between(random, -size, size);
    float y = rng_between(random, -size, size);
    return v3(x, y, rng_between(random, -size, size));
}

static inline rs_vec3 divided(rs_vec4 v) { return rs_vec3_scale(rs_vec4_xyz(v), 1 / v.w); }

static inline rs_vec3 projected(rs_mat4 m, rs_vec3 point)
{
    return divided(rs_mat4_transform(m, rs_vec4_from_vec3(point, 1)));
}

/* An off-centre view volume: symmetric ones hide sign errors. */
typedef struct volume {
    bool perspective;
    float l, r, b, t, n, f;
} volume;

static inline volume random_volume(rng *random, bool perspective)
{
    volume v = {.perspective = perspective};
    v.l = rng_between(random, -2, 0.5F);
    v.r = v.l + rng_between(random, 0.5F, 3);
    v.b = rng_between(random, -2, 0.5F);
    v.t = v.b + rng_between(random, 0.5F, 3);
    v.n = rng_between(random, 0.5F, 2);
    v.f = v.n + rng_between(random, 2, 20);
    return v;
}

static inline rs_mat4 volume_matrix(const rs_convention *c, volume v)
{
    rs_mat4 m;
    assert_ok((v.perspective ? rs_perspective_off_center : rs_orthographic_off_center)(
        c, v.l, v.r, v.b, v.t, v.n, v.f, &m, NULL));
    return m;
}

/* The view-space point at a distance, and at fractions of the way across and up the picture. */
static inline rs_vec3 volume_point(const rs_convention *c, volume v, float across, float up,
                                   float distance)
{
    float spread = v.perspective ? distance / v.n : 1;
    return v3((v.l + across * (v.r - v.l)) * spread, (v.b + up * (v.t - v.b)) * spread,
              c->view_handedness == RS_LEFT_HANDED ? distance : -distance);
}

#endif
