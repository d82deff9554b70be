/* model.h: a model or an image file, read into memory.
 *
 * Models are right-handed with counter-clockwise fronts and texture (0, 0) at the bottom left,
 * whatever their file uses. A file that states its up axis is turned so that y is up. */
#ifndef RS_MODEL_MODEL_H
#define RS_MODEL_MODEL_H

#include "support/report.h"

#include <rastrum/state.h>

typedef struct image {
    int width, height;
    uint8_t *rgba8; /* top row first, tightly packed */
    char name[64];  /* for messages */
} image;

/* Primitives of one kind and one material. Arrays are tightly packed and come from malloc. */
typedef struct model_mesh {
    rs_topology topology;
    size_t vertex_count, index_count;
    float *positions; /* x, y, z */
    float *normals;   /* x, y, z; made for triangles if the file has none */
    float *uvs;       /* u, v; may be NULL */
    float *colors;    /* r, g, b, a; may be NULL */
    uint32_t *indices;
    int material; /* into model.materials; -1: none */
} model_mesh;

typedef enum model_alpha { MODEL_OPAQUE, MODEL_ALPHA_MASK, MODEL_ALPHA_BLEND } model_alpha;

typedef struct model_material {
    rs_color color;
    rs_vec3 specular;
    float shininess;
    int image; /* into model.images; -1: none */
    rs_wrap wrap_u, wrap_v;
    model_alpha alpha;
    float alpha_cutoff; /* for MODEL_ALPHA_MASK */
    bool double_sided, unlit;
} model_material;

/* A mesh, placed in the model. The transform may mirror; the indices are not reversed for it. */
typedef struct model_instance {
    int mesh;
    rs_mat4 transform;
} model_instance;

typedef struct model_camera {
    char name[64];
    rs_vec3 eye, target, up;
    bool orthographic;
    float fov_degrees, height; /* vertical; the first for perspective, the second otherwise */
    float z_near, z_far;       /* z_far may be infinite */
} model_camera;

typedef struct model {
    model_mesh *meshes;
    model_material *materials;
    image *images; /* only those that loaded */
    model_instance *instances;
    model_camera *cameras;
    int mesh_count, material_count, image_count, instance_count, camera_count;
    /* Zero, unless the geometry lies so far out that floats would lose its detail. Instances and
     * cameras are relative to it: the file's coordinates are origin + transform·position. */
    double origin[3];
    double bounds[2][3];   /* of the finite vertices in use, in the file's coordinates */
    size_t triangle_count; /* instances counted */
    /* The file states no up axis, but its kind has z up by custom (STL, survey data). Its
     * coordinates are left alone, so a camera that frames it should take +z as up. */
    bool z_up;
    /* Every file that was read or looked for, the model's own first, so that it can be watched. */
    char **sources;
    int source_count;
} model;

/* Reads any supported format. On failure `out` is all zero. */
bool model_load(const char *path, model *out, report *r);

/* Frees everything and zeroes the model. */
void model_free(model *m);

/* Frees one mesh's arrays and zeroes it. */
void model_mesh_free(model_mesh *mesh);

/* Whether the name ends as a model's does: .obj, .stl, .ply, .gltf, .glb, .fbx or .dae. */
bool model_has_extension(const char *path);

/* Reads any format that stb_image does. On failure `out` is all zero. */
bool image_load(const char *path, image *out, report *r);

/* The same, for the bytes of a file. The name is for messages. */
bool image_decode(const void *bytes, size_t size, const char *name, image *out, report *r);

/* Whether one of those failed through no fault of the file. That is never just a warning. */
bool image_lacked_memory(const report *r);

void image_free(image *picture);

#endif
