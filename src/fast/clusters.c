/* clusters.c: cuts a mesh into clusters. One pass measures them, and a second fills them in. */
#include "fast/clusters.h"

#include <float.h>

/* The next cluster of a mesh, while it is being found. */
typedef struct cutter {
    const rs_mesh_data *mesh;
    uint8_t *place_of; /* of each of the mesh's vertices in `vertices`, if it is there at all */
    uint32_t first_primitive;
    int primitive_count, vertex_count;
    uint32_t vertices[RS_CLUSTER_VERTICES];
    uint8_t corners[3][RS_CLUSTER_PRIMITIVES];
} cutter;

static uint8_t add_vertex(cutter *c, uint32_t index)
{
    int place = c->place_of[index];
    if (place >= c->vertex_count || c->vertices[place] != index) {
        place = c->vertex_count++;
        c->vertices[place] = index;
        c->place_of[index] = (uint8_t)place;
    }
    return (uint8_t)place;
}

/* Returns false at the end of the mesh. */
static bool cut_next(cutter *c)
{
    const rs_mesh_data *mesh = c->mesh;
    c->first_primitive += c->primitive_count;
    c->primitive_count = c->vertex_count = 0;
    while (c->first_primitive + c->primitive_count < mesh->primitive_count &&
           c->primitive_count < RS_CLUSTER_PRIMITIVES &&
           c->vertex_count + mesh->corners <= RS_CLUSTER_VERTICES) {
        size_t first = (size_t)(c->first_primitive + c->primitive_count) * mesh->corners;
        for (int k = 0; k < mesh->corners; k++)
            c->corners[k][c->primitive_count] = add_vertex(c, mesh->indices[first + k]);
        c->primitive_count++;
    }
    return c->primitive_count > 0;
}

static float *copy_arrays(const cutter *c, const float *source, int width, float *out)
{
    for (int k = 0; source && k < width; k++)
        for (int i = 0; i < (int)rs_padded(c->vertex_count); i++)
            *out++ = source[(size_t)c->vertices[rs_min(i, c->vertex_count - 1)] * width + k];
    return out;
}

static void find_bounds(const cutter *c, rs_cluster *cluster)
{
    float low[3] = {FLT_MAX, FLT_MAX, FLT_MAX};
    float high[3] = {-FLT_MAX, -FLT_MAX, -FLT_MAX};
    for (int i = 0; i < c->vertex_count; i++) {
        const float *position = &c->mesh->positions[(size_t)c->vertices[i] * 3];
        for (int k = 0; k < 3; k++) {
            if (isfinite(position[k])) {
                low[k] = rs_at_most(position[k], low[k]);
                high[k] = rs_at_least(position[k], high[k]);
            }
        }
    }
    cluster->low = rs_load3(low);
    cluster->high = rs_load3(high);
}

static void fill(cutter *c, rs_clusters *clusters)
{
    const rs_mesh_data *mesh = c->mesh;
    float *arrays = clusters->arrays;
    uint8_t *corners = clusters->corners;
    for (rs_cluster *cluster = clusters->items; cut_next(c); cluster++) {
        *cluster = (rs_cluster){.first_primitive = c->first_primitive,
                                .primitive_count = (uint16_t)c->primitive_count,
                                .vertex_count = (uint16_t)c->vertex_count,
                                .arrays = arrays,
                                .corners = corners};
        find_bounds(c, cluster);
        arrays = copy_arrays(c, mesh->positions, 3, arrays);
        arrays = copy_arrays(c, mesh->normals, 3, arrays);
        arrays = copy_arrays(c, mesh->uvs, 2, arrays);
        arrays = copy_arrays(c, mesh->colors, 4, arrays);
        for (int k = 0; k < mesh->corners; k++)
            for (int i = 0; i < (int)rs_padded(c->primitive_count); i++)
                *corners++ = c->corners[k][rs_min(i, c->primitive_count - 1)];
    }
}

/* Takes the next `width` arrays for an attribute, if the mesh has it. */
static int take_arrays(const float *attribute, int width, int *array_count)
{
    if (!attribute)
        return 0;
    *array_count += width;
    return *array_count - width;
}

bool rs_build_clusters(const rs_allocator *allocator, rs_mesh_data *mesh)
{
    rs_clusters *clusters = mesh->clusters = rs_allocate_zeroed(allocator, 1, sizeof *clusters);
    cutter c = {.mesh = mesh, .place_of = rs_allocate_zeroed(allocator, mesh->vertex_count, 1)};
    bool built = false;
    if (clusters && c.place_of) {
        int array_count = 3;
        clusters->normal_array = take_arrays(mesh->normals, 3, &array_count);
        clusters->uv_array = take_arrays(mesh->uvs, 2, &array_count);
        clusters->color_array = take_arrays(mesh->colors, 4, &array_count);

        size_t vertices = 0;
        size_t primitives = 0;
        for (; cut_next(&c); clusters->count++) {
            vertices += rs_padded(c.vertex_count);
            primitives += rs_padded(c.primitive_count);
        }
        clusters->items = rs_allocate_zeroed(allocator, clusters->count + 1, sizeof(rs_cluster));
        clusters->arrays = rs_allocate(allocator, vertices, array_count * sizeof(float));
        clusters->corners = rs_allocate(allocator, primitives, mesh->corners);
        built = clusters->items && clusters->arrays && clusters->corners;
    }
    if (built) {
        c.first_primitive = 0;
        fill(&c, clusters);
    }
    rs_release(allocator, c.place_of);
    return built;
}

void rs_free_clusters(const rs_allocator *allocator, rs_clusters *clusters)
{
    if (!clusters)
        return;
    rs_release(allocator, clusters->items);
    rs_release(allocator, clusters->arrays);
    rs_release(allocator, clusters->corners);
    rs_release(allocator, clusters);
}
