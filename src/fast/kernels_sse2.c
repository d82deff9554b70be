/* kernels_sse2.c: the kernels, compiled for SSE2. */
#include "fast/work.h"

#if defined(__x86_64__)
#include "fast/simd/sse2.h"

#define KERNELS rs_kernels_sse2
#include "fast/kernels/kernels.h"
#endif
