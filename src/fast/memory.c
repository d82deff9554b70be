/* memory.c: aligned blocks, growing arrays and an arena. */
#include "fast/memory.h"

#include <stdlib.h>
#include <string.h>

void *rs_allocate(const rs_allocator *allocator, size_t count, size_t item_size)
{
    if (item_size && count > (SIZE_MAX / 2) / item_size)
        return NULL;
    size_t size = count * item_size + RS_CACHE_LINE;
    uint8_t *block =
        allocator->allocate ? allocator->allocate(allocator->user, size) : malloc(size);
    if (!block)
        return NULL;
    /* The byte before the aligned address says how far back the block begins. */
    size_t skipped = RS_CACHE_LINE - (uintptr_t)block % RS_CACHE_LINE;
    block[skipped - 1] = (uint8_t)skipped;
    return block + skipped;
}

void *rs_allocate_zeroed(const rs_allocator *allocator, size_t count, size_t item_size)
{
    void *block = rs_allocate(allocator, count, item_size);
    return block ? memset(block, 0, count * item_size) : NULL;
}

void rs_release(const rs_allocator *allocator, void *block)
{
    if (!block)
        return;
    uint8_t *aligned = block;
    uint8_t *start = aligned - aligned[-1];
    if (allocator->release)
        allocator->release(allocator->user, start);
    else
        free(start);
}

bool rs_reserve(const rs_allocator *allocator, rs_buffer *buffer, size_t count, size_t item_size)
{
    if (count * item_size <= buffer->bytes)
        return true;
    count += count / 2;
    void *items = rs_allocate(allocator, count, item_size);
    if (!items)
        return false;
    if (buffer->items)
        memcpy(items, buffer->items, buffer->bytes);
    rs_release(allocator, buffer->items);
    *buffer = (rs_buffer){items, count * item_size};
    return true;
}

struct rs_arena_page {
    struct rs_arena_page *next;
    size_t size;
    _Alignas(RS_CACHE_LINE) uint8_t bytes[];
};

/* Moves on to the next page that is large enough, and adds one if there is none. */
static bool turn_page(const rs_allocator *allocator, rs_arena *arena, size_t size)
{
    enum { LEAST_PAGE_BYTES = 64 << 10 };
    struct rs_arena_page **next = arena->current ? &arena->current->next : &arena->first;
    while (*next && (*next)->size < size)
        next = &(*next)->next;
    if (!*next) {
        /* With room to spare, a record that grows from frame to frame seldom needs another page. */
        size_t room = size < LEAST_PAGE_BYTES / 2 ? LEAST_PAGE_BYTES : size + size / 2;
        *next = size < SIZE_MAX / 2 ? rs_allocate(allocator, 1, sizeof **next + room) : NULL;
        if (!*next)
            return false;
        **next = (struct rs_arena_page){.size = room};
    }
    arena->current = *next;
    arena->used = 0;
    return true;
}

void *rs_arena_take(const rs_allocator *allocator, rs_arena *arena, size_t size)
{
    bool fits = arena->current && arena->used + size <= arena->current->size;
    if (!fits && !turn_page(allocator, arena, size))
        return NULL;
    void *room = arena->current->bytes + arena->used;
    rs_claim_ahead(arena->current->bytes, arena->current->size, arena->used, size);
    arena->used += rs_round_up(size, sizeof(uint64_t));
    return room;
}

void *rs_arena_copy(const rs_allocator *allocator, rs_arena *arena, const void *record, size_t size)
{
    void *room = rs_arena_take(allocator, arena, size);
    return room ? memcpy(room, record, size) : NULL;
}

void rs_arena_empty(rs_arena *arena) { arena->current = NULL; }

void rs_arena_release(const rs_allocator *allocator, rs_arena *arena)
{
    while (arena->first) {
        struct rs_arena_page *page = arena->first;
        arena->first = page->next;
        rs_release(allocator, page);
    }
    arena->current = NULL;
}
