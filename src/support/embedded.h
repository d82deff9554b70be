/* embedded.h: files built into the program, so that it needs nothing beside it.
 *
 * rastrum_embed, in cmake/Embed.cmake, defines a set. Declare it where it is used:
 *     extern const embedded_files embedded_demos; */
#ifndef RS_SUPPORT_EMBEDDED_H
#define RS_SUPPORT_EMBEDDED_H

#include <stddef.h>

typedef struct embedded_file {
    const char *name; /* its path below the folder that was embedded */
    const char *data; /* followed by a 0, which `size` does not count */
    size_t size;
} embedded_file;

typedef struct embedded_files {
    const embedded_file *files; /* sorted by name */
    size_t count;
} embedded_files;

/* NULL if there is none of that name. */
const embedded_file *embedded_find(const embedded_files *set, const char *name);

#endif
