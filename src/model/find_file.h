/* find_file.h: finding the file that another one names, perhaps as another machine spelled it. */
#ifndef RS_MODEL_FIND_FILE_H
#define RS_MODEL_FIND_FILE_H

#include <stdbool.h>

/* Looks for the regular file `name`, which the file at `named_in` gives, and says if it is there.
 * `*path` becomes its path or, if it is missing, the place to watch for it. Free `*path`; NULL
 * means out of memory. With `confined`, nothing outside the folder of `named_in` is tried. */
bool find_named_file(const char *named_in, const char *name, bool confined, char **path);

#endif
