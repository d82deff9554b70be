/* gltf_cameras.c: the cameras of a glTF file's default scene. Its nodes have been checked. */
#include "geometry/angles.h"
#include "model/imported/imported.h"

#include <limits.h>

typedef struct camera_search {
    loader *load;
    json_node nodes, cameras;
    int camera_count;
} camera_search;

/* A node has a matrix by columns, or else a translation, a quaternion and a scale. */
static affine read_transform(json_node *node)
{
    affine transform;
    float m[16];
    if (json_read_floats(node, "matrix", 16, 16, m)) {
        for (int row = 0; row < 3; row++)
            for (int column = 0; column < 4; column++)
                transform.m[row][column] = m[4 * column + row];
        return transform;
    }
    float translation[3] = {0};
    float q[4] = {0, 0, 0, 1};
    float scale[3] = {1, 1, 1};
    json_read_floats(node, "translation", 3, 3, translation);
    json_read_floats(node, "rotation", 4, 4, q);
    json_read_floats(node, "scale", 3, 3, scale);
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3;
        int k = (i + 2) % 3;
        transform.m[i][i] = (1 - 2.0 * (q[j] * q[j] + q[k] * q[k])) * scale[i];
        transform.m[j][i] = 2.0 * (q[i] * q[j] + q[k] * q[3]) * scale[i];
        transform.m[k][i] = 2.0 * (q[i] * q[k] - q[j] * q[3]) * scale[i];
        transform.m[i][3] = translation[i];
    }
    return transform;
}

static bool add_camera(camera_search *search, json_node *node, int index, const affine *transform)
{
    json_node camera;
    if (!json_item_object(&search->cameras, index, &camera))
        return false;
    model_camera c = {.target = {0, 0, -1}, .up = {0, 1, 0}, .z_far = INFINITY};
    const char *name = "";
    json_read_text(&camera, "name", &name);
    json_read_text(node, "name", &name);
    json_node lens;
    c.orthographic = json_read_object(&camera, "orthographic", &lens);
    if (c.orthographic || json_read_object(&camera, "perspective", &lens)) {
        json_read_float(&lens, "yfov", &c.fov_degrees);
        json_read_float(&lens, "ymag", &c.height);
        json_read_float(&lens, "znear", &c.z_near);
        json_read_float(&lens, "zfar", &c.z_far);
    }
    c.fov_degrees *= (float)RS_DEGREES_PER_RADIAN;
    c.height *= 2;
    return loader_add_camera(search->load, name, &c, transform);
}

static bool search_nodes(camera_search *search, json_node *owner, const char *key,
                         const affine *parent)
{
    json_node list;
    int count = json_read_list(owner, key, INT_MAX, &list);
    for (int i = 0; i < count; i++) {
        json_node node;
        int index = 0;
        json_item(&list, i, &node);
        if (!json_read_int(&node, NULL, 0, INT_MAX, &index) ||
            !json_item_object(&search->nodes, index, &node))
            return false;
        affine own = read_transform(&node);
        affine transform = affine_multiply(parent, &own);
        if (json_read_int(&node, "camera", 0, search->camera_count - 1, &index) &&
            !add_camera(search, &node, index, &transform))
            return false;
        if (!search_nodes(search, &node, "children", &transform))
            return false;
    }
    return !owner->file->failed;
}

bool gltf_add_cameras(loader *load, json_node *root)
{
    camera_search search = {.load = load};
    search.camera_count = json_read_list(root, "cameras", INT_MAX, &search.cameras);
    if (search.camera_count == 0)
        return !root->file->failed;
    json_node scenes;
    json_node scene;
    int shown = 0;
    json_read_list(root, "nodes", INT_MAX, &search.nodes);
    json_read_int(root, "scene", 0, INT_MAX, &shown);
    return json_read_list(root, "scenes", INT_MAX, &scenes) > shown &&
           json_item_object(&scenes, shown, &scene) &&
           search_nodes(&search, &scene, "nodes", &AFFINE_IDENTITY);
}
