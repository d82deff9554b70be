/* names.h: whether two names are one name that different systems or exporters have written. */
#ifndef RS_MODEL_BASE_NAMES_H
#define RS_MODEL_BASE_NAMES_H

#include <stdbool.h>

/* Orders names as strcmp does, but overlooks the case of Western European, Greek and Cyrillic
 * letters, whether Western European accents are part of their letter or follow it (as macOS stores
 * them), Latin-1 in place of UTF-8, and the kind and number of blanks between words. */
int names_compare(const char *a, const char *b);

static inline bool names_alike(const char *a, const char *b) { return names_compare(a, b) == 0; }

#endif
