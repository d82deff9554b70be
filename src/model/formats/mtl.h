/* mtl.h: the materials of an OBJ file, which it names before or after the libraries define them. */
#ifndef RS_MODEL_FORMATS_MTL_H
#define RS_MODEL_FORMATS_MTL_H

#include "model/loader.h"

/* Empty when all zero. */
typedef struct mtl_library {
    name_set names;
    ARRAY(struct mtl_material) materials; /* one for each name */
    name_set files;                       /* the mtllib statements that have been followed */
    bool file_missing;
} mtl_library;

/* Follows an mtllib statement. A library that is missing or faulty is a warning. */
bool mtl_add_files(mtl_library *library, loader *load, char *names);

/* Reads one library. Fails only for want of memory, or over a limit. */
bool mtl_read(mtl_library *library, loader *load, infile *in);

/* Adds the named materials to the loader, in order, with their textures. */
bool mtl_add_materials(mtl_library *library, loader *load, const name_set *used);

void mtl_free(mtl_library *library);

#endif
