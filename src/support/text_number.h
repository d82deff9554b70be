/* text_number.h: numbers from text, the same in every locale.
 *
 * Each function reads one number at the very start of a terminated text, and returns what follows
 * it, or NULL if no number stands there. */
#ifndef RS_SUPPORT_TEXT_NUMBER_H
#define RS_SUPPORT_TEXT_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

/* Reads 1, -.5, +2., 1e-3, Fortran's 1D-3, nan, inf, and what Microsoft's printf makes of the last
 * two (1.#QNAN, -nan(ind), 1.#INF). Gives the nearest double, as strtod does. With `decimal_comma`,
 * a comma before a digit may stand for the point. */
const char *text_parse_number(const char *text, bool decimal_comma, double *out);

/* Reads decimal digits with an optional sign. Values saturate at plus or minus 10^18. */
const char *text_parse_integer(const char *text, int64_t *out);

#endif
