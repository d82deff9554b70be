/* testing.h: cmocka with the headers that it needs first, and seeded random numbers. */
#ifndef RS_TESTS_TESTING_H
#define RS_TESTS_TESTING_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

/* SplitMix64: the same sequence on every machine. Start it as `rng random = {seed}`. */
typedef struct rng {
    uint64_t state;
} rng;

static inline uint32_t rng_next(rng *random)
{
    random->state += 0x9e3779b97f4a7c15U;
    uint64_t z = random->state;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
    return (uint32_t)((z ^ (z >> 31)) >> 32);
}

/* From 0 to count - 1. */
static inline int rng_below(rng *random, int count)
{
    return (int)(rng_next(random) % (uint32_t)count);
}

static inline float rng_between(rng *random, float low, float high)
{
    return low + (high - low) * (float)(rng_next(random) >> 8) / 16777216.0F;
}

#endif
