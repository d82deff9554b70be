/* embedded.c: finds a built-in file by its name. */
#include "support/embedded.h"

#include <string.h>

const embedded_file *embedded_find(const embedded_files *set, const char *name)
{
    for (size_t i = 0; i < set->count; i++) {
        if (strcmp(set->files[i].name, name) == 0)
            return &set->files[i];
    }
    return NULL;
}
