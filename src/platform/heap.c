/* heap.c: glibc reserves 64 MB of addresses for each thread that allocates. Ours seldom do, but
 * under a limit on memory a laptop with many cores would have none left for the scene. */
#include "platform/heap.h"

#include <stdlib.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

void heap_prepare(void)
{
#ifdef __GLIBC__
    mallopt(M_ARENA_MAX, 1);
#endif
}
