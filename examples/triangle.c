/* triangle.c: draws one triangle and saves it as triangle.png.
 *
 *     cc triangle.c $(pkg-config --cflags --libs rastrum stb) */
#include <rastrum/rastrum.h>

#include <stb_image_write.h>
#include <stdio.h>

enum { WIDTH = 640, HEIGHT = 480 };

/* With no view set, positions are in clip space: the picture runs from -1 to 1. */
static const float positions[] = {-0.8F, -0.8F, 0, 0.8F, -0.8F, 0, 0, 0.8F, 0};
static const float colors[] = {1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1};

/* Every result but RS_OK is true, so `||` stops at the first failure. */
static bool draw(rs_context *context, rs_target target)
{
    rs_mesh_desc mesh = {.vertex_count = 3, .positions = positions, .colors = colors};
    rs_frame_desc frame = {.target = target, .clear_color = {0, 0, 0, 1}};
    rs_draw_desc triangle = {.material.shading = RS_SHADING_UNLIT};
    return !(rs_mesh_create(context, &mesh, &triangle.mesh) || rs_frame_begin(context, &frame) ||
             rs_draw(context, &triangle) || rs_frame_end(context));
}

int main(void)
{
    rs_context *context = NULL;
    rs_error error;
    if (rs_context_create(NULL, &context, &error) != RS_OK) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }

    static uint32_t pixels[HEIGHT][WIDTH];
    bool drawn = draw(context, (rs_target){.width = WIDTH, .height = HEIGHT, .color = pixels});
    if (!drawn)
        fprintf(stderr, "%s\n", rs_context_error(context));
    rs_context_destroy(context);

    if (drawn && !stbi_write_png("triangle.png", WIDTH, HEIGHT, 4, pixels, 0)) {
        perror("triangle.png");
        return 1;
    }
    return drawn ? 0 : 1;
}
