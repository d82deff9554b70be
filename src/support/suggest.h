/* suggest.h: helping with a mistyped word: the nearest known one, or a list of them all. */
#ifndef RS_SUPPORT_SUGGEST_H
#define RS_SUPPORT_SUGGEST_H

#include <stddef.h>

/* Start one as `suggestion s = {.typed = word}` and offer it each known word. */
typedef struct suggestion {
    const char *typed;
    const char *nearest; /* NULL until a word is near enough to have been meant */
    int distance;
} suggestion;

void suggestion_offer(suggestion *s, const char *known);

/* The nearest of the words, which end with NULL; or NULL if none is near. */
const char *suggest_among(const char *typed, const char *const *words);

/* The place of `typed` among the words, or -1. */
int word_index(const char *typed, const char *const *words);

/* Writes "a, b or c", and returns `out`. */
const char *word_list(const char *const *words, char *out, size_t size);

#endif
