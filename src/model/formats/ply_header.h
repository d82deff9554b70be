/* ply_header.h: what a PLY file's header says about the data that follows it. */
#ifndef RS_MODEL_FORMATS_PLY_HEADER_H
#define RS_MODEL_FORMATS_PLY_HEADER_H

#include "model/loader.h"

typedef enum ply_encoding { PLY_TEXT, PLY_LITTLE_ENDIAN, PLY_BIG_ENDIAN } ply_encoding;

typedef enum ply_number_kind { PLY_SIGNED, PLY_UNSIGNED, PLY_REAL } ply_number_kind;

typedef struct ply_type {
    ply_number_kind kind;
    size_t size; /* in bytes */
} ply_type;

/* What a property means to us. Those of one group follow each other. */
typedef enum ply_role {
    PLY_UNUSED,
    PLY_X,
    PLY_Y,
    PLY_Z,
    PLY_NX,
    PLY_NY,
    PLY_NZ,
    PLY_U,
    PLY_V,
    PLY_RED,
    PLY_GREEN,
    PLY_BLUE,
    PLY_ALPHA,
    PLY_EDGE_FROM,
    PLY_EDGE_TO,
    PLY_TEXTURE_NUMBER,
    PLY_INDEX_LIST,
    PLY_UV_LIST,
    PLY_ROLE_COUNT
} ply_role;

typedef struct ply_property {
    ply_role role;
    ply_type type;
    bool is_harmonic; /* a Gaussian splat's colour: the weight of its constant spherical harmonic */
    ply_type length_type; /* of a list; otherwise its size is 0 */
} ply_property;

typedef enum ply_element_kind {
    PLY_VERTICES,
    PLY_FACES,
    PLY_STRIPS,
    PLY_EDGES,
    PLY_OTHER
} ply_element_kind;

typedef struct ply_element {
    char name[32];
    ply_element_kind kind;
    uint64_t count;
    ARRAY(ply_property) properties;
    bool has[PLY_ROLE_COUNT];
} ply_element;

/* Empty when all zero. */
typedef struct ply_header {
    ply_encoding encoding;
    ARRAY(ply_element) elements;
    ARRAY(char *) textures; /* from MeshLab's TextureFile comments */
    const ply_element *vertices;
} ply_header;

/* Leaves the file at its data. Fails if the file is too short for what the header promises. */
bool ply_read_header(loader *load, infile *in, ply_header *header);

void ply_header_free(ply_header *header);

#endif
