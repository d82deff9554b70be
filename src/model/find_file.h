/* find_file.h: finding the file that another one names, perhaps as another machine spelled it. */
#ifndef RS_MODEL_FIND_FILE_H
#define RS_MODEL_FIND_FILE_H

#include "model/loader.h"

/* Looks for `name`, which the file at `named_in` gives, and notes it among the model's sources.
 * `*path` becomes a regular file's path, which the loader owns, or NULL if there is none. */
bool loader_find_file(loader *load, const char *named_in, const char *name, const char **path);

#endif
