/* watch.c: polling files for changes. */
#include "watch.h"

#include "platform/file.h"
#include "support/text.h"

#include <stdlib.h>
#include <string.h>

static uint64_t known_stamp(const watch *w, const char *path)
{
    for (int i = 0; i < w->count; i++) {
        if (strcmp(w->files[i].path, path) == 0)
            return w->files[i].loaded;
    }
    return file_about(path).stamp;
}

void watch_set(watch *w, char *const *paths, int count)
{
    watch fresh = {count > 0 ? calloc((size_t)count, sizeof(watched_file)) : NULL, 0};
    for (int i = 0; fresh.files && i < count; i++) {
        uint64_t stamp = known_stamp(w, paths[i]);
        char *path = text_copy(paths[i], strlen(paths[i]));
        if (path)
            fresh.files[fresh.count++] = (watched_file){path, stamp, stamp};
    }
    watch_free(w);
    *w = fresh;
}

bool watch_changed(watch *w)
{
    bool changed = false, settled = true;
    for (int i = 0; i < w->count; i++) {
        watched_file *file = &w->files[i];
        uint64_t stamp = file_about(file->path).stamp;
        changed |= stamp != file->loaded;
        settled &= stamp == file->seen;
        file->seen = stamp;
    }
    for (int i = 0; settled && i < w->count; i++)
        w->files[i].loaded = w->files[i].seen;
    return changed && settled;
}

void watch_free(watch *w)
{
    for (int i = 0; i < w->count; i++)
        free(w->files[i].path);
    free(w->files);
    *w = (watch){0};
}
