/* reference.h: a scene file as Mesa's OpenGL draws it. */
#ifndef RS_BENCH_MESA_REFERENCE_H
#define RS_BENCH_MESA_REFERENCE_H

#include <GL/gl.h>
#include <cglm/cglm.h>
#include <stdbool.h>

enum { MAX_LIGHTS = 8, MAX_ASSETS = 256, PATH_SIZE = 1024 };

typedef enum shading { UNLIT, GOURAUD, PHONG } shading;

/* A mesh or a texture, loaded once however many objects use it. */
typedef struct asset {
    char path[PATH_SIZE];
    const char *variant; /* "mesh", or a texture's filter */
    GLuint name;
    GLsizei index_count;
} asset;

typedef struct asset_store {
    const char *folder;
    asset assets[MAX_ASSETS];
    int count;
} asset_store;

/* Compared as bytes, so it has no padding. */
typedef struct draw_state {
    GLuint texture;
    shading shading;
    GLenum cull; /* 0: none */
    int blend, depth_write;
} draw_state;

typedef struct object {
    mat4 model;
    vec4 color, specular;
    float shininess;
    const asset *mesh;
    draw_state state;
} object;

typedef struct light {
    vec4 place, color;
} light;

typedef struct camera {
    vec3 eye, target, up;
    bool orthographic;
    float z_near, z_far, fov, height;
} camera;

typedef struct scene {
    int width, height;
    vec4 background, ambient, fog_color;
    bool has_fog;
    float fog_start, fog_end;
    camera camera;
    light lights[MAX_LIGHTS];
    int light_count;
    object *objects;
    int object_count;
    asset_store store;
    GLuint phong_programs[2]; /* without and with a texture */
} scene;

/* Prints the two texts and ends the program. */
_Noreturn void fail(const char *what, const char *detail);

/* Zeroed memory, aligned for cglm. */
void *allocate(size_t count, size_t size);

const asset *load_mesh(asset_store *store, const char *file);
GLuint load_texture(asset_store *store, const char *file, const char *filter);

/* Needs a current OpenGL context. */
void read_scene(const char *path, scene *out);

void set_scene_state(const scene *s);

/* Draws one frame and waits for it. The eye turns a quarter of a degree a frame. */
void draw_frame(scene *s, int frame);

#endif
