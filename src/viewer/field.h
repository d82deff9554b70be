/* field.h: a table that names the members of a struct, so that one piece of code can set them from
 * flags, lessons and saved views, and save them. */
#ifndef RS_VIEWER_FIELD_H
#define RS_VIEWER_FIELD_H

#include <stddef.h>

typedef enum field_kind {
    FIELD_BOOL,   /* bool */
    FIELD_INT,    /* int, from low to high */
    FIELD_FLOAT,  /* float, from low to high */
    FIELD_CHOICE, /* an int or an enum that indexes `choices` */
    FIELD_VEC3,   /* rs_vec3 */
    FIELD_PAIR,   /* int[2], each from low to high; as a flag, "X,Y" or "OBJECT:INDEX" */
    FIELD_ORBIT   /* orbit; written as yaw, pitch[, zoom[, shift x, y, z]] */
} field_kind;

/* A table ends with a field whose name is NULL. */
typedef struct field {
    const char *name; /* the JSON key, such as "clip_step"; the flag is --clip-step */
    field_kind kind;
    size_t offset;
    const char *help; /* a few words for --help */
    double low, high;
    const char *const *choices; /* ends with NULL */
} field;

#endif
