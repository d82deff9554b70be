/* gltf_check.c: holds each size in a glTF file against the thing that must contain it. */
#include "model/imported/imported.h"
#include "model/model_limits.h"
#include "platform/file.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { GLTF_BYTE = 5120, GLTF_SHORT = 5122, GLTF_UNSIGNED_INT = 5125, GLTF_FLOAT = 5126 };

/* One of the file's top-level lists. */
typedef struct gltf_list {
    json_node node;
    int count;
} gltf_list;

typedef struct gltf_file {
    loader *load;
    json_node *root;
    gltf_list buffers, views, accessors, nodes;
    double bytes_held; /* in all the buffers */
} gltf_file;

static void open_list(json_node *parent, const char *key, gltf_list *list)
{
    list->count = json_read_list(parent, key, INT_MAX, &list->node);
}

/* A size or an offset; 0 if it is absent. */
static double read_size(json_node *node, const char *key)
{
    double size = 0;
    if (json_read_double(node, key, &size) && size < 0)
        json_fail(node, key, "a size cannot be negative");
    return size;
}

/* Gives the place in a list that `key` holds, or -1. */
static int read_index(json_node *node, const char *key, const gltf_list *list)
{
    int index = -1;
    if (json_read_int(node, key, 0, INT_MAX, &index) && index >= list->count) {
        json_fail(node, key, "index %d is out of range: there are %d", index, list->count);
        return -1;
    }
    return index;
}

static bool follow(json_node *node, const char *key, const gltf_list *list, json_node *target)
{
    int index = read_index(node, key, list);
    return index >= 0 && json_item_object(&list->node, index, target);
}

static void check_version(json_node *root)
{
    json_node asset;
    const char *version = "2.0";
    if (!json_read_object(root, "asset", &asset))
        json_fail(root, NULL, "this is not a glTF file: it has no \"asset\"");
    else if (json_read_text(&asset, "version", &version) && !text_starts_fold(version, "2"))
        json_fail(root, NULL, "this is glTF version %s; only version 2 is read", version);
}

static void check_extensions(const gltf_file *gltf, const char *key, bool required)
{
    gltf_list list;
    open_list(gltf->root, key, &list);
    for (int i = 0; i < list.count; i++) {
        json_node item;
        const char *name = "";
        json_item(&list.node, i, &item);
        json_read_text(&item, NULL, &name);
        if (required && (text_ends_fold(name, "meshopt_compression") ||
                         text_ends_fold(name, "mesh_quantization")))
            json_fail(gltf->root, NULL, "%s cannot be read; export the model without compression",
                      name);
        else if (!required && strcmp(name, "EXT_mesh_gpu_instancing") == 0)
            loader_warn(gltf->load, "%s is not read, so each of its meshes is drawn once", name);
        else if (required &&
                 (text_starts_fold(name, "EXT_texture_") || text_ends_fold(name, "basisu")))
            loader_warn(gltf->load, "textures that need %s cannot be read", name);
    }
}

static bool check_buffer(gltf_file *gltf, json_node *buffer, uint64_t binary_size)
{
    double promised = read_size(buffer, "byteLength");
    gltf->bytes_held += promised;
    const char *uri = NULL;
    uint64_t size = binary_size;
    if (!json_read_text(buffer, "uri", &uri)) {
        uri = "the binary chunk";
    } else if (text_starts_fold(uri, "data:")) {
        size = strlen(uri);
        uri = "its data";
    } else {
        const char *path = NULL;
        if (!loader_find_file(gltf->load, gltf->load->path, uri, &path))
            return false;
        if (!path)
            return json_fail(
                buffer, NULL,
                "\"%s\", which holds the geometry, is missing or is not a regular file", uri);
        size = file_about(path).size;
        if (promised > (double)size) {
            infile in;
            bool genuine = infile_open(&in, path, gltf->load->report) && infile_check_content(&in);
            infile_close(&in);
            if (!genuine)
                return loader_fail(gltf->load, "%s", gltf->load->report->error);
        }
    }
    return promised <= (double)size ||
           json_fail(buffer, NULL, "%s is truncated: it has %llu bytes of the %.0f promised", uri,
                     (unsigned long long)size, promised);
}

static void check_view(const gltf_file *gltf, json_node *view)
{
    json_node buffer;
    double end = read_size(view, "byteOffset") + read_size(view, "byteLength");
    if (json_require(view, "buffer") && follow(view, "buffer", &gltf->buffers, &buffer) &&
        end > read_size(&buffer, "byteLength"))
        json_fail(view, NULL,
                  "it ends at byte %.0f, past the end of its buffer, which is truncated", end);
}

static int component_type(json_node *accessor)
{
    int type = GLTF_FLOAT;
    json_read_int(accessor, "componentType", GLTF_BYTE, GLTF_FLOAT, &type);
    return type;
}

static int item_size(json_node *accessor)
{
    static const char *const types[] = {"SCALAR", "VEC2", "VEC3", "VEC4",
                                        "MAT2",   "MAT3", "MAT4", NULL};
    static const int components[] = {1, 2, 3, 4, 4, 9, 16};
    int type = component_type(accessor);
    int component_size = type >= GLTF_SHORT ? 2 : 1;
    return components[json_read_choice(accessor, "type", types, 0)] *
           (type >= GLTF_UNSIGNED_INT ? 4 : component_size);
}

/* Checks that `count` items fit in the view that `user` names, if it names one. */
static void check_fit(const gltf_file *gltf, json_node *user, double count, int size)
{
    json_node view;
    if (!follow(user, "bufferView", &gltf->views, &view))
        return;
    double stride = fmax(read_size(&view, "byteStride"), size);
    double room = read_size(&view, "byteLength");
    if (count > 0 && read_size(user, "byteOffset") + (count - 1) * stride + size > room)
        json_fail(user, NULL, "it promises %.0f items, but its data is truncated at %.0f bytes",
                  count, room);
}

/* An accessor without a view is all zeros, or is filled from a mesh that Draco has compressed. */
static void check_unstored(const gltf_file *gltf, json_node *accessor, double count)
{
    enum { MOST_ITEMS_IN_A_BYTE = 1000 };
    if (json_kind_of(accessor, "bufferView") == JSON_ABSENT &&
        count > MOST_ITEMS_IN_A_BYTE * gltf->bytes_held)
        json_fail(accessor, NULL, "it promises %.0f items, but the file's data is only %.0f bytes",
                  count, gltf->bytes_held);
}

static void check_accessor(const gltf_file *gltf, json_node *accessor)
{
    double count = read_size(accessor, "count");
    check_fit(gltf, accessor, count, item_size(accessor));
    if (count > 3.0 * MODEL_MAX_PRIMITIVES)
        json_fail(accessor, "count", "%.0f is over the limit of %.0f", count,
                  3.0 * MODEL_MAX_PRIMITIVES);
    check_unstored(gltf, accessor, count);
    json_node sparse;
    json_node part;
    if (!json_read_object(accessor, "sparse", &sparse))
        return;
    if (json_read_object(&sparse, "indices", &part))
        check_fit(gltf, &part, read_size(&sparse, "count"), item_size(&part));
    if (json_read_object(&sparse, "values", &part))
        check_fit(gltf, &part, read_size(&sparse, "count"), item_size(accessor));
}

/* Assimp takes these attributes for floats, whatever the file says. */
static void check_attributes(const gltf_file *gltf, json_node *primitive)
{
    static const char *const names[] = {"POSITION", "NORMAL", "TEXCOORD_0"};
    json_node attributes;
    json_node accessor;
    if (!json_read_object(primitive, "attributes", &attributes))
        return;
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (!follow(&attributes, names[i], &gltf->accessors, &accessor) ||
            component_type(&accessor) == GLTF_FLOAT)
            continue;
        if (strcmp(names[i], "TEXCOORD_0") == 0)
            loader_warn(gltf->load, "texture coordinates stored as whole numbers cannot be read; "
                                    "export them as floats");
        else
            json_fail(&attributes, names[i],
                      "whole numbers cannot be read here; export the model without quantization");
    }
}

static void check_meshes(const gltf_file *gltf)
{
    gltf_list meshes;
    open_list(gltf->root, "meshes", &meshes);
    json_node mesh;
    for (int i = 0; i < meshes.count && json_item_object(&meshes.node, i, &mesh); i++) {
        gltf_list primitives;
        open_list(&mesh, "primitives", &primitives);
        json_node primitive;
        for (int k = 0; k < primitives.count && json_item_object(&primitives.node, k, &primitive);
             k++)
            check_attributes(gltf, &primitive);
    }
}

typedef ARRAY(node_link) link_list;

/* Links each item of `owners`, numbered from `first_id`, to the nodes that its `key` lists. */
static bool add_links(const gltf_file *gltf, const gltf_list *owners, int first_id, const char *key,
                      link_list *links)
{
    json_node owner;
    for (int i = 0; i < owners->count && json_item_object(&owners->node, i, &owner); i++) {
        gltf_list children;
        open_list(&owner, key, &children);
        for (int k = 0; k < children.count; k++) {
            json_node item;
            json_item(&children.node, k, &item);
            int child = read_index(&item, NULL, &gltf->nodes);
            if (child < 0 ||
                !loader_memory(gltf->load, ARRAY_PUSH(*links, (node_link){(uint32_t)(first_id + i),
                                                                          (uint32_t)child})))
                return false;
        }
    }
    return !gltf->root->file->failed;
}

static bool check_nodes(const gltf_file *gltf)
{
    gltf_list scenes;
    open_list(gltf->root, "scenes", &scenes);
    if (scenes.count == 0)
        return json_fail(gltf->root, NULL, "the file is empty of geometry: it has no scene");
    if (scenes.count > 1)
        loader_warn(gltf->load, "of the file's %d scenes, only the default one is drawn",
                    scenes.count);
    read_index(gltf->root, "scene", &scenes);
    link_list links = {0};
    bool ok = add_links(gltf, &gltf->nodes, 0, "children", &links) &&
              add_links(gltf, &scenes, gltf->nodes.count, "nodes", &links) &&
              check_node_links(gltf->load, links.items, links.count,
                               (size_t)gltf->nodes.count + (size_t)scenes.count);
    free(links.items);
    return ok;
}

bool gltf_check(loader *load, json_node *root, uint64_t binary_size)
{
    gltf_file gltf = {.load = load, .root = root};
    check_version(root);
    check_extensions(&gltf, "extensionsRequired", true);
    check_extensions(&gltf, "extensionsUsed", false);
    open_list(root, "buffers", &gltf.buffers);
    open_list(root, "bufferViews", &gltf.views);
    open_list(root, "accessors", &gltf.accessors);
    open_list(root, "nodes", &gltf.nodes);
    json_node item;
    for (int i = 0; i < gltf.buffers.count && json_item_object(&gltf.buffers.node, i, &item); i++)
        if (!check_buffer(&gltf, &item, binary_size))
            return false;
    for (int i = 0; i < gltf.views.count && json_item_object(&gltf.views.node, i, &item); i++)
        check_view(&gltf, &item);
    for (int i = 0; i < gltf.accessors.count && json_item_object(&gltf.accessors.node, i, &item);
         i++)
        check_accessor(&gltf, &item);
    check_meshes(&gltf);
    return !root->file->failed && check_nodes(&gltf);
}
