/* memo.h: a digest of all that a kept answer depends on, to tell when it is out of date. */
#ifndef RS_VIEWER_STAGES_DATA_MEMO_H
#define RS_VIEWER_STAGES_DATA_MEMO_H

#include "viewer/canvas/box.h"

typedef struct board board;

/* Zero: there is no answer yet. */
typedef uint64_t memo;

/* Adds bytes to a digest. They must hold no padding. */
static inline memo memo_with(memo digest, const void *bytes, size_t size)
{
    for (const uint8_t *byte = bytes; size-- > 0; byte++)
        digest = (digest + *byte + 1) * 0x9e3779b97f4a7c15U ^ digest >> 29;
    return digest;
}

/* The digest of a few whole numbers. */
#define MEMO_OF(...)                                                                               \
    memo_with(1, (const uint64_t[]){__VA_ARGS__}, sizeof((const uint64_t[]){__VA_ARGS__}))

/* Returns whether `kept` was out of date, and brings it up to date. */
static inline bool memo_renew(memo *kept, memo now)
{
    bool was_stale = *kept != now;
    *kept = now;
    return was_stale;
}

#endif
