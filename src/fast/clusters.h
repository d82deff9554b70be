/* clusters.h: a mesh, cut once into pieces that fit the first-level cache.
 *
 * A cluster is a run of consecutive primitives, so drawing the clusters in order draws the mesh in
 * order. It has its own copy of its vertices, with one array for each coordinate. */
#ifndef RS_FAST_CLUSTERS_H
#define RS_FAST_CLUSTERS_H

#include "fast/memory.h"
#include "pipeline/recording.h"

enum {
    RS_MOST_LANES = 16, /* a cluster's arrays are padded to this, by repeating their last item */
    RS_CLUSTER_VERTICES = 256,
    RS_CLUSTER_PRIMITIVES = 512
};

typedef struct rs_cluster {
    rs_vec3 low, high; /* of the finite positions */
    uint32_t first_primitive;
    uint16_t primitive_count, vertex_count;
    const float *arrays;    /* x, y, z; then those of the normal, uv and colour that the mesh has */
    const uint8_t *corners; /* every first vertex, then every second, then every third */
} rs_cluster;

typedef struct rs_clusters {
    size_t count;
    rs_cluster *items;                       /* followed by an empty one */
    int normal_array, uv_array, color_array; /* which array each starts at; 0 if there is none */
    float *arrays;
    uint8_t *corners;
} rs_clusters;

static inline size_t rs_padded(size_t count) { return rs_round_up(count, RS_MOST_LANES); }

/* Sets mesh->clusters, which must be freed even if this fails. */
bool rs_build_clusters(const rs_allocator *allocator, rs_mesh_data *mesh);

void rs_free_clusters(const rs_allocator *allocator, rs_clusters *clusters);

#endif
