/* shader_math.h: the arithmetic that shaders are written in. shader.h includes it.
 *
 * A call to libm stops a compiler from vectorising a loop, and libm's last bits differ between
 * systems. Everything here is inline and made of the basic operations, which every processor
 * does alike. The names are short, as in a shading language, so rastrum.h leaves
 * this header out. Any name that is added after version 1.0 starts with rs_, so that it cannot
 * clash with a shader's own. */
#ifndef RASTRUM_SHADER_MATH_H
#define RASTRUM_SHADER_MATH_H

#include "base.h"

#include <math.h>
#include <string.h>

/* A fused multiply-add rounds once instead of twice, so it would tie the result to the processor.
 * GCC is also told that arithmetic does not trap, so that it may compute both sides of a choice,
 * and to interleave independent steps. */
#if defined(__clang__)
#pragma STDC FP_CONTRACT OFF
#elif defined(__GNUC__)
#pragma GCC optimize("fp-contract=off", "no-trapping-math", "schedule-insns", "sched-pressure")
#endif

/** Starts a function that must be inlined, so that the loop around it can be vectorised. */
#if defined(__GNUC__)
#define RS_INLINE static inline __attribute__((always_inline))
#else
#define RS_INLINE static inline
#endif

/* ---- Numbers ---- */

/** The smaller of two numbers. */
RS_INLINE float minimum(float a, float b) { return a < b ? a : b; }

/** The greater of two numbers. */
RS_INLINE float maximum(float a, float b) { return a > b ? a : b; }

/** x, kept between low and high. NaN gives low. */
RS_INLINE float clamp(float x, float low, float high) { return minimum(maximum(x, low), high); }

/** x, kept between 0 and 1. */
RS_INLINE float saturate(float x) { return clamp(x, 0, 1); }

/** a at t = 0, b at t = 1. */
RS_INLINE float mix(float a, float b, float t) { return a + (b - a) * t; }

/** 0 below `edge`, and 1 from it on. */
RS_INLINE float step(float edge, float x) { return x < edge ? 0.0F : 1.0F; }

/** 0 up to `low`, 1 from `high` on, and an S-curve between. */
RS_INLINE float smoothstep(float low, float high, float x)
{
    float t = saturate((x - low) / (high - low));
    return t * t * (3 - 2 * t);
}

/** The nearest whole number. Floats from 2²³ up have no fraction, so adding 2²³ rounds. */
RS_INLINE float nearest(float x)
{
    float shift = copysignf(8388608.0F, x);
    return fabsf(x) < 8388608.0F ? (x + shift) - shift : x;
}

/** The greatest whole number that is not above x, as floorf. */
RS_INLINE float round_down(float x)
{
    float whole = nearest(x);
    return whole > x ? whole - 1 : whole;
}

/** x − round_down(x). */
RS_INLINE float fract(float x) { return x - round_down(x); }

/** The bits of a float: the sign, 8 of exponent and 23 of fraction. */
RS_INLINE uint32_t rs_bits_of_float(float x)
{
    uint32_t bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

/** The float with these bits. */
RS_INLINE float rs_float_of_bits(uint32_t bits)
{
    float x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

/** The logarithm to base 2 of x > 0. With x = 2^e·(1 + t) and 1 + t between √½ and √2, it is e
 *  plus a polynomial in t. */
RS_INLINE float logarithm2(float x)
{
    const uint32_t root_half = 0x3f3504f3U, one = 0x3f800000U;
    uint32_t bits = rs_bits_of_float(x) + (one - root_half);
    float e = (float)((int32_t)(bits >> 23) - 127);
    float t = rs_float_of_bits((bits & 0x7fffffU) + root_half) - 1;
    float s = t * t;
    float low = 1.4427016F - 0.72120639F * t, middle = 0.47981186F - 0.36649173F * t;
    float high = 0.31819984F - 0.20619083F * t;
    return (e + t * low) + (t * s) * (middle + s * high);
}

/** 2 to the power x, for x from −100 to 127. Adding 1.5·2²³ leaves the nearest whole number in the
 *  low bits, from where it is shifted into an exponent; a polynomial does the rest. */
RS_INLINE float exponential2(float x)
{
    float bounded = clamp(x, -100, 127);
    float shifted = bounded + 12582912.0F;
    float t = bounded - (shifted - 12582912.0F);
    float s = t * t;
    float rest = (1 + 0.69313686F * t) + s * ((0.24023252F + 0.055837288F * t) + 0.0096181103F * s);
    return rest * rs_float_of_bits((rs_bits_of_float(shifted) + 127) << 23);
}

/** x to the power y; 0 unless x > 0. */
RS_INLINE float power(float x, float y)
{
    float result = exponential2(y * logarithm2(x));
    return x > 0 ? result : 0;
}

/** The sine of a number of whole turns: the angle is folded into a quarter turn either side of 0,
 *  where a polynomial fits. */
RS_INLINE float rs_sine_of_turns(float turns)
{
    float t = turns - nearest(turns);
    t = fabsf(t) > 0.25F ? copysignf(0.5F, t) - t : t;
    float s = t * t;
    return t * (6.2831794F + s * (-41.338943F + s * (81.395382F + s * -71.474904F)));
}

/** The sine of an angle in radians. */
RS_INLINE float sine(float radians) { return rs_sine_of_turns(radians * 0.15915494F); }

/** The cosine of an angle in radians. */
RS_INLINE float cosine(float radians) { return rs_sine_of_turns(radians * 0.15915494F + 0.25F); }

/* ---- Vectors ---- */

/** Two, three and four floats. A colour is a vec3 with red in x. */
typedef rs_vec2 vec2;
typedef rs_vec3 vec3;
typedef rs_vec4 vec4;

/** What vec2(x, y) calls. */
RS_INLINE vec2 rs_make_vec2(float x, float y)
{
    vec2 v = {x, y};
    return v;
}

/** What vec3(x, y, z) calls. */
RS_INLINE vec3 rs_make_vec3(float x, float y, float z)
{
    vec3 v = {x, y, z};
    return v;
}

/** What vec4(x, y, z, w) calls. */
RS_INLINE vec4 rs_make_vec4(float x, float y, float z, float w)
{
    vec4 v = {x, y, z, w};
    return v;
}

/** A vector from its components. */
#define vec2(x, y) rs_make_vec2(x, y)
#define vec3(x, y, z) rs_make_vec3(x, y, z)
#define vec4(x, y, z, w) rs_make_vec4(x, y, z, w)

/** The same value three times. */
RS_INLINE vec3 gray(float value) { return vec3(value, value, value); }

/** The first three components. */
RS_INLINE vec3 xyz(vec4 v) { return vec3(v.x, v.y, v.z); }

/** a + b. */
RS_INLINE vec3 add(vec3 a, vec3 b) { return vec3(a.x + b.x, a.y + b.y, a.z + b.z); }

/** a − b. */
RS_INLINE vec3 subtract(vec3 a, vec3 b) { return vec3(a.x - b.x, a.y - b.y, a.z - b.z); }

/** Component by component, as a surface filters a light. */
RS_INLINE vec3 multiply(vec3 a, vec3 b) { return vec3(a.x * b.x, a.y * b.y, a.z * b.z); }

/** v·factor. */
RS_INLINE vec3 scale(vec3 v, float factor)
{
    return vec3(v.x * factor, v.y * factor, v.z * factor);
}

/** a + b·factor. */
RS_INLINE vec3 add_scaled(vec3 a, vec3 b, float factor) { return add(a, scale(b, factor)); }

/** a at t = 0, b at t = 1. */
RS_INLINE vec3 mix3(vec3 a, vec3 b, float t) { return add_scaled(a, subtract(b, a), t); }

/** Each component, kept between 0 and 1. */
RS_INLINE vec3 saturate3(vec3 v) { return vec3(saturate(v.x), saturate(v.y), saturate(v.z)); }

/** The dot product. */
RS_INLINE float dot(vec3 a, vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

/** The cross product. */
RS_INLINE vec3 cross(vec3 a, vec3 b)
{
    return vec3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

/** The length of v. */
RS_INLINE float length(vec3 v) { return sqrtf(dot(v, v)); }

/** How far apart two points are. */
RS_INLINE float distance(vec3 a, vec3 b) { return length(subtract(a, b)); }

/** v at unit length. Zero stays zero. */
RS_INLINE vec3 normalize(vec3 v) { return scale(v, 1 / sqrtf(dot(v, v) + 1e-36F)); }

/** v, mirrored in the plane that has this unit normal. */
RS_INLINE vec3 reflect(vec3 v, vec3 normal) { return add_scaled(v, normal, -2 * dot(v, normal)); }

/** matrix·(v, 0). */
RS_INLINE vec3 transform_direction(const rs_mat4 *matrix, vec3 v)
{
    const float(*m)[4] = matrix->m;
    return vec3(m[0][0] * v.x + m[1][0] * v.y + m[2][0] * v.z,
                m[0][1] * v.x + m[1][1] * v.y + m[2][1] * v.z,
                m[0][2] * v.x + m[1][2] * v.y + m[2][2] * v.z);
}

/** matrix·(v, 1), for a matrix that is not projective. */
RS_INLINE vec3 transform_point(const rs_mat4 *matrix, vec3 v)
{
    const float *shift = matrix->m[3];
    return add(transform_direction(matrix, v), vec3(shift[0], shift[1], shift[2]));
}

#endif
