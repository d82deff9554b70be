/* mesh.h: a mesh as the stages read it: a list of primitives, and an array for each attribute. */
#ifndef RS_PIPELINE_MESH_H
#define RS_PIPELINE_MESH_H

#include <rastrum/resource.h>

typedef enum rs_array {
    RS_ARRAY_POSITION,
    RS_ARRAY_NORMAL,
    RS_ARRAY_UV,
    RS_ARRAY_COLOR,
    RS_ARRAY_UV2,
    RS_ARRAY_POSITION_W,
    RS_ARRAY_SECONDARY_COLOR,
    RS_ARRAY_FOG_DISTANCE,
    RS_ARRAY_POINT_SIZE,
    RS_ARRAY_COORDINATES, /* the first set */
    RS_ARRAY_COUNT = RS_ARRAY_COORDINATES + RS_COORDINATE_SETS
} rs_array;

/* The floats that a vertex has in an array. */
static inline size_t rs_array_width(rs_array array)
{
    static const uint8_t widths[RS_ARRAY_COORDINATES] = {3, 3, 2, 4, 2, 1, 3, 1, 1};
    return array < RS_ARRAY_COORDINATES ? widths[array] : 4;
}

typedef struct rs_mesh_data {
    rs_topology topology;
    rs_joining joining;
    bool transient;
    bool is_opaque; /* every vertex's alpha has always been 1; false for a transient mesh */
    int corners;    /* of a primitive: 3, 2 or 1 */
    uint32_t vertex_count, primitive_count;
    float *arrays[RS_ARRAY_COUNT]; /* tightly packed; NULL where the mesh has none */
    uint32_t *indices;             /* `corners` for each primitive, however they were joined */
    uint8_t *hidden_edges;         /* for each primitive, or NULL */
    uint32_t skipped;              /* the primitives before it, if it is a range of a larger mesh */
    uint32_t given_index_count;
    uint32_t *joined_indices;     /* as they were given, for a strip, a fan or a loop */
    struct rs_clusters *clusters; /* the same mesh as the fast path reads it */
} rs_mesh_data;

/* A vertex's floats in one array; NULL if the mesh has no such array. */
static inline float *rs_mesh_values(const rs_mesh_data *mesh, rs_array array, size_t vertex)
{
    return mesh->arrays[array] ? mesh->arrays[array] + vertex * rs_array_width(array) : NULL;
}

#endif
