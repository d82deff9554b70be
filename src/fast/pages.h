/* pages.h: the memory for a frame's vertices and bins. Threads take it a page at a time, so they
 * seldom meet at the lock, and every frame reuses the same pages. */
#ifndef RS_FAST_PAGES_H
#define RS_FAST_PAGES_H

#include "fast/memory.h"
#include "platform/thread.h"

enum { RS_PAGE_BYTES = 256 << 10 };

typedef struct rs_pages {
    const rs_allocator *allocator;
    rs_mutex mutex;
    rs_buffer all; /* of pointers */
    size_t count, taken;
    bool grew; /* in this frame */
} rs_pages;

void rs_pages_init(rs_pages *pages, const rs_allocator *allocator);
void rs_pages_destroy(rs_pages *pages);

/* RS_PAGE_BYTES, or NULL. Any thread may call it. */
char *rs_pages_take(rs_pages *pages);

/* Takes every page back at the end of a frame. */
void rs_pages_recycle(rs_pages *pages, int threads);

#endif
