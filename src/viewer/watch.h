/* watch.h: noticing that any of a list of files has been saved. */
#ifndef RS_VIEWER_WATCH_H
#define RS_VIEWER_WATCH_H

#include <stdbool.h>
#include <stdint.h>

typedef struct watched_file {
    char *path;
    uint64_t loaded, seen; /* its stamp when it was last read, and when it was last looked at */
} watched_file;

/* All zero watches nothing. */
typedef struct watch {
    watched_file *files;
    int count;
} watch;

/* Replaces the list. A file that stays keeps its stamps, so a save made during a load is not
 * missed. If memory runs out, fewer files are watched. */
void watch_set(watch *w, char *const *paths, int count);

/* True once for each save, when the files have stayed the same since the call before: an editor
 * that writes in pieces is left to finish. */
bool watch_changed(watch *w);

void watch_free(watch *w);

#endif
