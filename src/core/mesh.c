/* mesh.c: creating a mesh, and changing it. Whatever the caller's formats, the stages get floats
 * and a plain list of primitives. */
#include "core/borrow.h"
#include "core/context.h"
#include "core/mesh_desc.h"
#include "fast/clusters.h"

/* ---- Memory. A transient mesh takes its own from the recording, and goes with it. ---- */

static void *take_from_recording(void *user, size_t size)
{
    rs_context *context = user;
    return rs_arena_take(&context->allocator, &context->records, size);
}

static void leave_to_recording(void *user, void *block)
{
    (void)user;
    (void)block;
}

static rs_allocator allocator_for(rs_context *context, bool transient)
{
    return transient ? (rs_allocator){take_from_recording, leave_to_recording, context}
                     : context->allocator;
}

/* Every mesh is the start of one of these. */
typedef struct kept_mesh {
    rs_mesh_data data;
    unsigned borrowed; /* a bit for each array that is the caller's, and then one for the indices */
} kept_mesh;

enum { BORROWED_INDICES = 1 << RS_ARRAY_COUNT };

static unsigned borrowed_by(const rs_mesh_data *mesh)
{
    return ((const kept_mesh *)mesh)->borrowed;
}

void rs_free_mesh(const rs_allocator *allocator, rs_mesh_data *mesh)
{
    if (!mesh || mesh->transient)
        return;
    rs_free_clusters(allocator, mesh->clusters);
    for (rs_array array = 0; array < RS_ARRAY_COUNT; array++)
        if (!(borrowed_by(mesh) >> array & 1))
            rs_release(allocator, mesh->arrays[array]);
    if (!(borrowed_by(mesh) & BORROWED_INDICES))
        rs_release(allocator, mesh->indices);
    rs_release(allocator, mesh->joined_indices);
    rs_release(allocator, mesh->hidden_edges);
    rs_release(allocator, mesh);
}

/* ---- Vertices and indices ---- */

/* Where this is inlined, `width` is known and a vertex is a move or two. */
static inline void copy_floats(float *to, const uint8_t *from, size_t stride, size_t count,
                               size_t width)
{
    for (size_t i = 0; i < count; i++)
        memcpy(to + i * width, from + i * stride, width * sizeof(float));
}

static void write_array(const rs_mesh_desc *desc, rs_array array, float *to)
{
    const uint8_t *from = rs_given_array(desc, array);
    size_t count = desc->vertex_count;
    size_t width = rs_array_width(array);
    bool bytes = array == RS_ARRAY_COLOR && desc->colors_rgba8;
    size_t stride = desc->stride ? desc->stride : width * (bytes ? 1 : sizeof(float));
    if (bytes)
        for (size_t i = 0; i < count; i++)
            for (size_t k = 0; k < 4; k++)
                to[4 * i + k] = (float)from[i * stride + k] / 255;
    else if (width == 2)
        copy_floats(to, from, stride, count, 2);
    else if (width == 3)
        copy_floats(to, from, stride, count, 3);
    else if (width == 4)
        copy_floats(to, from, stride, count, 4);
    else
        copy_floats(to, from, stride, count, 1);
}

/* Returns a bit for each array that it wrote to. */
static unsigned write_vertices(const rs_mesh_desc *desc, rs_mesh_data *mesh, size_t first)
{
    unsigned written = 0;
    for (rs_array array = 0; array < RS_ARRAY_COUNT; array++) {
        if (!rs_given_array(desc, array) || borrowed_by(mesh) >> array & 1)
            continue;
        write_array(desc, array, rs_mesh_values(mesh, array, first));
        written |= 1U << array;
    }
    const float *color = rs_mesh_values(mesh, RS_ARRAY_COLOR, first);
    for (size_t i = 0; color && i < desc->vertex_count && mesh->is_opaque; i++)
        mesh->is_opaque = color[4 * i + RS_ALPHA_CHANNEL] == 1;
    return written;
}

static void write_indices(const rs_mesh_desc *desc, size_t count, rs_mesh_data *mesh, size_t first)
{
    uint32_t *given = mesh->joined_indices ? mesh->joined_indices : mesh->indices;
    for (size_t i = 0; i < count && !(borrowed_by(mesh) & BORROWED_INDICES); i++)
        given[first + i] = rs_given_index(desc, i);
    for (size_t i = 0; mesh->joined_indices && i < mesh->primitive_count; i++)
        for (int k = 0; k < mesh->corners; k++)
            mesh->indices[i * mesh->corners + k] = given[rs_joined_corner(
                mesh->joining, mesh->corners, mesh->given_index_count, i, k)];
}

/* The bits of those of the arrays that the stages can read as they are. */
static unsigned arrays_to_borrow(const rs_mesh_desc *desc)
{
    unsigned bits = 0;
    for (rs_array array = 0; array < RS_ARRAY_COUNT && !desc->stride; array++) {
        const void *given = rs_given_array(desc, array);
        if (given && given != desc->colors_rgba8)
            bits |= 1U << array;
    }
    if (desc->indices && desc->joining == RS_JOIN_NONE)
        bits |= BORROWED_INDICES;
    return bits;
}

/* ---- Meshes ---- */

/* Room for a mesh's arrays, which are given one by one. */
typedef struct builder {
    rs_allocator allocator;
    bool failed;
} builder;

/* NULL unless it is wanted. `contents` may be NULL. */
static void *add_array(builder *b, bool wanted, const void *contents, size_t count, size_t size)
{
    void *array = wanted ? rs_allocate(&b->allocator, count, size) : NULL;
    b->failed |= wanted && !array;
    return array && contents ? memcpy(array, contents, count * size) : array;
}

/* A copy of `original`, but for its clusters, with room for any further arrays that `desc` has.
 * The `borrowed` ones are desc's own. NULL if there is no memory. */
static rs_mesh_data *copy_mesh(rs_context *context, const rs_mesh_data *original,
                               const rs_mesh_desc *desc, unsigned borrowed)
{
    builder b = {allocator_for(context, original->transient), false};
    rs_mesh_data *mesh =
        add_array(&b, true, &(kept_mesh){*original, borrowed}, 1, sizeof(kept_mesh));
    if (!mesh)
        return NULL;
    for (rs_array array = 0; array < RS_ARRAY_COUNT; array++) {
        const void *given = rs_given_array(desc, array);
        mesh->arrays[array] =
            borrowed >> array & 1
                ? (float *)given
                : add_array(&b, mesh->arrays[array] || given, mesh->arrays[array],
                            mesh->vertex_count, rs_array_width(array) * sizeof(float));
    }
    mesh->indices = borrowed & BORROWED_INDICES
                        ? (uint32_t *)desc->indices
                        : add_array(&b, true, mesh->indices, mesh->primitive_count,
                                    mesh->corners * sizeof(uint32_t));
    mesh->joined_indices = add_array(&b, mesh->joining != RS_JOIN_NONE, mesh->joined_indices,
                                     mesh->given_index_count, sizeof(uint32_t));
    mesh->hidden_edges =
        add_array(&b, mesh->hidden_edges, mesh->hidden_edges, mesh->primitive_count, 1);
    mesh->clusters = NULL;
    if (!b.failed)
        return mesh;
    rs_free_mesh(&context->allocator, mesh);
    return NULL;
}

static bool cut_into_clusters(rs_context *context, rs_mesh_data *mesh)
{
    rs_allocator allocator = allocator_for(context, mesh->transient);
    return !context->fast || rs_build_clusters(&allocator, mesh);
}

static rs_result no_memory(rs_context *context, const rs_mesh_desc *desc, size_t vertex_count)
{
    return rs_fail(&context->error, RS_ERROR_MEMORY, "mesh '%s': no memory for %zu vertices",
                   rs_label_of(desc->label), vertex_count);
}

static rs_result create(rs_context *context, const rs_mesh_desc *desc, bool borrows, rs_mesh *out)
{
    if (!desc || !out)
        return rs_fail(&context->error, RS_ERROR_ARGUMENT, "rs_mesh_create: desc or out is NULL");
    out->id = 0;
    rs_result result = rs_check_new_mesh(desc, &context->error);
    if (result != RS_OK)
        return result;
    if (desc->transient && !context->recording)
        return rs_fail(&context->error, RS_ERROR_STATE,
                       "mesh '%s' is transient, but no frame is open; call rs_frame_begin first",
                       rs_label_of(desc->label));

    rs_mesh_data empty = {
        .topology = desc->topology,
        .joining = desc->joining,
        .transient = desc->transient,
        .is_opaque = !desc->transient,
        .corners = rs_corners_of(desc->topology),
        .vertex_count = (uint32_t)desc->vertex_count,
        .primitive_count = (uint32_t)rs_joined_count(desc->joining, rs_corners_of(desc->topology),
                                                     rs_given_index_count(desc)),
        .given_index_count = (uint32_t)rs_given_index_count(desc)};
    if (desc->extras && desc->topology == RS_TRIANGLES)
        empty.hidden_edges = (uint8_t *)desc->extras->hidden_edges; /* only read, to be copied */
    rs_mesh_data *mesh = copy_mesh(context, &empty, desc, borrows ? arrays_to_borrow(desc) : 0);
    if (mesh) {
        write_vertices(desc, mesh, 0);
        write_indices(desc, mesh->given_index_count, mesh, 0);
        if (cut_into_clusters(context, mesh))
            out->id = rs_add_resource(context, RS_RESOURCE_MESH, mesh);
    }
    if (!out->id) {
        rs_free_mesh(&context->allocator, mesh);
        return no_memory(context, desc, desc->vertex_count);
    }
    if (desc->transient)
        rs_make_transient(context, out->id);
    return RS_OK;
}

rs_result rs_mesh_create(rs_context *context, const rs_mesh_desc *desc, rs_mesh *out)
{
    return create(context, desc, false, out);
}

rs_result rs_mesh_borrow(rs_context *context, const rs_mesh_desc *desc, rs_mesh *out)
{
    return create(context, desc, true, out);
}

rs_result rs_mesh_update(rs_context *context, rs_mesh mesh, const rs_mesh_desc *part,
                         size_t first_vertex, size_t first_index)
{
    if (!part)
        return rs_fail(&context->error, RS_ERROR_ARGUMENT, "rs_mesh_update: part is NULL");
    bool in_use;
    rs_mesh_data *data = rs_find_resource(context, RS_RESOURCE_MESH, mesh.id, &in_use);
    if (!data)
        return rs_fail(&context->error, RS_ERROR_HANDLE,
                       "rs_mesh_update: the mesh is null, destroyed, or another context's");
    rs_result result = rs_check_mesh_part(data, part, first_vertex, first_index, &context->error);
    if (result != RS_OK)
        return result;

    if (!in_use && part->index_count == 0 && !borrowed_by(data)) {
        unsigned written = write_vertices(part, data, first_vertex);
        if (data->clusters)
            rs_refresh_clusters(data, written, first_vertex, first_vertex + part->vertex_count);
        return RS_OK;
    }

    /* Other indices make other clusters, which may not find memory; so they go into a copy too. */
    rs_mesh_data *copy = copy_mesh(context, data, part, 0);
    if (copy) {
        write_vertices(part, copy, first_vertex);
        write_indices(part, part->index_count, copy, first_index);
        if (cut_into_clusters(context, copy) && rs_replace_resource(context, mesh.id, copy))
            return RS_OK;
    }
    rs_free_mesh(&context->allocator, copy);
    return no_memory(context, part, data->vertex_count);
}

void rs_mesh_destroy(rs_context *context, rs_mesh mesh)
{
    rs_remove_resource(context, RS_RESOURCE_MESH, mesh.id);
}
