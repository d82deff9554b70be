/* memory.h: all the library's memory, which comes from the context's allocator. */
#ifndef RS_FAST_MEMORY_H
#define RS_FAST_MEMORY_H

#include <rastrum/context.h>

/* Every block starts on a cache line, which also suits the widest vector. */
enum { RS_CACHE_LINE = 64 };

static inline size_t rs_round_up(size_t size, size_t step)
{
    return (size + step - 1) / step * step;
}

/* Asks for memory that is about to be written, and that other threads read in the last frame.
 * Stores would wait in turn for them to give up each line, so the lines are asked for together. */
static inline void rs_claim_lines(const char *start, size_t bytes)
{
    for (size_t i = 0; i < bytes; i += RS_CACHE_LINE)
        __builtin_prefetch(start + i, 1);
}

/* For a block that is being filled: as `bytes` are added to the `used`, claims as many further on.
 */
static inline void rs_claim_ahead(const void *block, size_t block_bytes, size_t used, size_t bytes)
{
    enum { AHEAD = 2048 };
    if (bytes <= AHEAD && used + AHEAD + bytes <= block_bytes)
        rs_claim_lines((const char *)block + used + AHEAD, bytes);
}

/* `count` items, not cleared; NULL if there is no memory or the size overflows. An allocator of all
 * zeros is malloc. */
void *rs_allocate(const rs_allocator *allocator, size_t count, size_t item_size);

void *rs_allocate_zeroed(const rs_allocator *allocator, size_t count, size_t item_size);

/* NULL is ignored. */
void rs_release(const rs_allocator *allocator, void *block);

/* An array that only ever grows, so that a frame like the last one allocates nothing. */
typedef struct rs_buffer {
    void *items;
    size_t bytes;
} rs_buffer;

/* Makes room for `count` items, and keeps what is there. On failure the buffer is unchanged. */
bool rs_reserve(const rs_allocator *allocator, rs_buffer *buffer, size_t count, size_t item_size);

/* Records that stay where they are until the arena is emptied; its pages are then reused. */
typedef struct rs_arena {
    struct rs_arena_page *first, *current;
    size_t used; /* of the current page */
} rs_arena;

/* Room that is not cleared, or a copy; NULL if there is no memory. */
void *rs_arena_take(const rs_allocator *allocator, rs_arena *arena, size_t size);
void *rs_arena_copy(const rs_allocator *allocator, rs_arena *arena, const void *record,
                    size_t size);

void rs_arena_empty(rs_arena *arena);
void rs_arena_release(const rs_allocator *allocator, rs_arena *arena);

#endif
