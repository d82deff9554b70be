/* kernels_avx2.c: the kernels, compiled for AVX2. */
#include "fast/work.h"

#if defined(__x86_64__)
#include "fast/simd/avx2.h"

#define KERNELS rs_kernels_avx2
#include "fast/kernels/kernels.h"
#endif
