/* kernels_avx512.c: the kernels, compiled for AVX-512. */
#include "fast/work.h"

#if defined(__x86_64__)
#include "fast/simd/avx512.h"

#define KERNELS rs_kernels_avx512
#include "fast/kernels/kernels.h"
#endif
