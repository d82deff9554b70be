/* fast.c: no instruction set has kernels yet, so every context takes the plain path. */
#include "fast/fast.h"

bool rs_fast_supports(rs_isa isa) { return isa == RS_ISA_PLAIN; }

rs_fast *rs_fast_create(const rs_allocator *allocator, rs_isa isa, int threads)
{
    (void)allocator, (void)isa, (void)threads;
    return NULL;
}

void rs_fast_destroy(rs_fast *fast) { (void)fast; }

bool rs_fast_render(rs_fast *fast, const rs_frame *frame, uint64_t *rasterized)
{
    (void)fast, (void)frame, (void)rasterized;
    return false;
}
