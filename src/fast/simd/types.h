/* types.h: vectors of LANES numbers. GCC and Clang give them C's own operators, lane by lane, and
 * let a scalar stand for a vector of copies. A cast between two of them keeps the bits.
 *
 * Each instruction set's header defines LANES, includes this, and adds what operators cannot say:
 *
 *   vmask                        a truth for each lane; combine with &, | and ~
 *   vf_less, vf_less_equal, vf_equal, vi_greater, vi_equal     false where there is a NaN
 *   vi_select(m, a, b)           m ? a : b
 *   mask_bits, mask_of_bits      lane i is bit i; higher bits are ignored
 *   vf_at_least, vf_at_most      as rs_at_least and rs_at_most, NaN included
 *   vf_sqrt, vf_floor, vi_min, vi_max, vs_min
 *   vf_round                     to the nearest integer, ties to even
 *   vs_weigh, vs_weigh_any       as rs_weigh; the first only for values from −255 to 255
 *   twice(x)                     the low half of each lane, in both its halves
 *   SHUFFLE_ROWS(a, b, i, j, k, l)   a[i], a[j], b[k], b[l] within each four lanes; constants
 *   load_rows(p, offset, out)    out[k][i] = the k-th float at p[i] + offset
 *   store_rows(p, stride, in)    the reverse, to p + i·stride
 *   load_pairs(p, at, out)       out[k][i] = p[at[i] + k], for k = 0 and 1
 *   load_quarters(p, stride)     four floats from p, four from p + stride, and so on
 *   vf_pick(table, at)           lane i is lane at[i] % LANES of *table
 *   load_bytes(p)                LANES bytes, one to a lane
 *   store_addresses(p, start, v) p[i] = start + v[i], for offsets that are not negative
 *   store_where(p, m, v)         the lanes of v that m names, to an aligned address
 *   store_chosen(p, bits, v)     the lanes of v that `bits` names, packed; may write LANES values
 *   store_streaming(p, v)        an aligned store of what will not be read again soon
 *   store_row_streaming(p, r)    the same for a row
 *   finish_streaming()           orders those stores before later ones */
#ifndef RS_FAST_SIMD_TYPES_H
#define RS_FAST_SIMD_TYPES_H

#include <stddef.h>
#include <stdint.h>

/* The copies that these two make are of no use without an optimiser. And a sanitizer would check
 * each one, which takes minutes to compile. */
#if defined(RASTRUM_SANITIZED) || !defined(__OPTIMIZE__)
#define INLINE static inline
#define UNROLLED
#else
#define INLINE static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 16")
#endif

typedef float vf __attribute__((vector_size(4 * LANES), may_alias));
typedef int32_t vi __attribute__((vector_size(4 * LANES), may_alias));
typedef uint32_t vu __attribute__((vector_size(4 * LANES), may_alias)); /* wraps round */
typedef int16_t vs __attribute__((vector_size(4 * LANES), may_alias));  /* two to a lane */
typedef uint16_t vus __attribute__((vector_size(4 * LANES), may_alias));
typedef int8_t vb __attribute__((vector_size(4 * LANES), may_alias)); /* four to a lane */

/* Four floats that belong together, such as a colour. */
typedef float row __attribute__((vector_size(16), may_alias));

#endif
