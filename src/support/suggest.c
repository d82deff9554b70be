/* suggest.c: the nearest known word to a mistyped one, by edit distance. */
#include "support/suggest.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_WORD = 48 };

static int least(int a, int b) { return a < b ? a : b; }

/* Letter case and the choice of '-' or '_' make no difference. */
static bool alike(char a, char b)
{
    int pair[2] = {a, b};
    for (int i = 0; i < 2; i++) {
        if (pair[i] >= 'A' && pair[i] <= 'Z')
            pair[i] += 'a' - 'A';
        if (pair[i] == '_')
            pair[i] = '-';
    }
    return pair[0] == pair[1];
}

/* The fewest insertions, deletions, changes and swaps of neighbours that turn `a` into `b`. */
static int edit_distance(const char *a, int a_length, const char *b, int b_length)
{
    int cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (int i = 0; i <= a_length; i++) {
        for (int j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            int best = least(cost[i - 1][j], cost[i][j - 1]) + 1;
            best = least(best, cost[i - 1][j - 1] + !alike(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && alike(a[i - 1], b[j - 2]) && alike(a[i - 2], b[j - 1]))
                best = least(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[a_length][b_length];
}

void suggestion_offer(suggestion *s, const char *known)
{
    if (strlen(s->typed) > LONGEST_WORD || strlen(known) > LONGEST_WORD)
        return;
    int typed_length = (int)strlen(s->typed);
    int known_length = (int)strlen(known);
    int distance = edit_distance(s->typed, typed_length, known, known_length);
    bool contained = least(typed_length, known_length) >= 3 &&
                     (strstr(known, s->typed) || strstr(s->typed, known));
    bool near_enough = contained || 5 * distance <= typed_length + known_length;
    if (near_enough && (!s->nearest || distance < s->distance)) {
        s->nearest = known;
        s->distance = distance;
    }
}

const char *suggest_among(const char *typed, const char *const *words)
{
    suggestion s = {.typed = typed};
    for (; *words; words++)
        suggestion_offer(&s, *words);
    return s.nearest;
}

int word_index(const char *typed, const char *const *words)
{
    for (int i = 0; words[i]; i++) {
        if (strcmp(typed, words[i]) == 0)
            return i;
    }
    return -1;
}

const char *word_list(const char *const *words, char *out, size_t size)
{
    out[0] = '\0';
    for (int i = 0; words[i]; i++) {
        const char *joint = words[i + 1] ? ", " : " or ";
        size_t used = strlen(out);
        (void)snprintf(out + used, size - used, "%s%s", i == 0 ? "" : joint, words[i]);
    }
    return out;
}
