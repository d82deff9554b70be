/* buffers.c: draws colour and depth into buffers of your own, with no window, and reads them back.
 *
 *     cc buffers.c $(pkg-config --cflags --libs rastrum) */
#include <rastrum/rastrum.h>

#include <stdio.h>

enum { WIDTH = 64, HEIGHT = 48 };

static _Alignas(4) uint8_t color[HEIGHT][WIDTH][4];
static float depth[HEIGHT][WIDTH];

/* A wall 5 units in front of the camera. In Direct3D, that is along +z and fronts are clockwise. */
static const float wall[] = {-2, -2, 5, 0, 2, 5, 2, -2, 5};

static bool draw(rs_context *context, const rs_convention *convention, rs_mat4 projection)
{
    rs_frame_desc frame = {
        .target = {.width = WIDTH, .height = HEIGHT, .color = color, .depth = depth[0]},
        .convention = *convention,
    };
    rs_mesh_desc mesh = {.vertex_count = 3, .positions = wall};
    rs_draw_desc orange = {.material = {.shading = RS_SHADING_UNLIT, .color = {1, 0.4F, 0, 1}}};

    /* Every result but RS_OK is true, so `||` stops at the first failure. */
    return !(rs_mesh_create(context, &mesh, &orange.mesh) || rs_frame_begin(context, &frame) ||
             rs_set_view(context, &(rs_view_desc){.projection = projection}) ||
             rs_draw(context, &orange) || rs_frame_end(context));
}

int main(void)
{
    rs_convention d3d = rs_convention_preset(RS_PRESET_D3D);
    rs_mat4 projection;
    rs_context *context = NULL;
    rs_error error;
    if (rs_perspective(&d3d, 60, (double)WIDTH / HEIGHT, 1, 11, &projection, &error) != RS_OK ||
        rs_context_create(NULL, &context, &error) != RS_OK) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }

    bool drawn = draw(context, &d3d, projection);
    if (drawn) {
        /* Direct3D's window depth is its NDC z. */
        const uint8_t *pixel = color[HEIGHT / 2][WIDTH / 2];
        float z = depth[HEIGHT / 2][WIDTH / 2];
        printf("colour %d %d %d, depth %.3f, distance %.2f\n", pixel[0], pixel[1], pixel[2], z,
               rs_distance_from_depth(&d3d, projection, z));
    } else {
        fprintf(stderr, "%s\n", rs_context_error(context));
    }
    rs_context_destroy(context);
    return drawn ? 0 : 1;
}
