/* kernels_neon.c: the kernels, compiled for NEON. */
#include "fast/work.h"

#if defined(__aarch64__) && defined(__AARCH64EL__)
#include "fast/simd/neon.h"

#define KERNELS rs_kernels_neon
#include "fast/kernels/kernels.h"
#endif
