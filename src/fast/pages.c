/* pages.c: a pool of pages that grows to what a frame needs. */
#include "fast/pages.h"

void rs_pages_init(rs_pages *pages, const rs_allocator *allocator)
{
    *pages = (rs_pages){.allocator = allocator};
    rs_mutex_init(&pages->mutex);
}

static char **list_of(const rs_pages *pages) { return pages->all.items; }

void rs_pages_destroy(rs_pages *pages)
{
    for (size_t i = 0; i < pages->count; i++)
        rs_release(pages->allocator, list_of(pages)[i]);
    rs_release(pages->allocator, pages->all.items);
    rs_mutex_destroy(&pages->mutex);
}

static bool add_page(rs_pages *pages)
{
    if (!rs_reserve(pages->allocator, &pages->all, pages->count + 1, sizeof(char *)))
        return false;
    char *page = rs_allocate(pages->allocator, 1, RS_PAGE_BYTES);
    if (page)
        list_of(pages)[pages->count++] = page;
    return page != NULL;
}

char *rs_pages_take(rs_pages *pages)
{
    rs_mutex_lock(&pages->mutex);
    char *page = NULL;
    pages->grew |= pages->taken == pages->count;
    if (pages->taken < pages->count || add_page(pages))
        page = list_of(pages)[pages->taken++];
    rs_mutex_unlock(&pages->mutex);
    return page;
}

void rs_pages_recycle(rs_pages *pages, int threads)
{
    /* The next frame will be dealt to the threads differently, and the camera will have moved.
     * Spare pages cover that, and cost only addresses until they are written. */
    enum { MOST_SPARE = (16 << 20) / RS_PAGE_BYTES };
    size_t spare = pages->taken / 4 < MOST_SPARE ? pages->taken / 4 : MOST_SPARE;
    size_t wanted = pages->taken + spare + (size_t)threads + 1;
    while (pages->grew && pages->count < wanted && add_page(pages))
        continue;
    pages->taken = 0;
    pages->grew = false;
}
