/* cube.c: a turning textured cube in a window of your own. An argument ends it after so many
 * frames.
 *
 *     cc cube.c $(pkg-config --cflags --libs rastrum sdl2) */
#include <rastrum/rastrum.h>

#include <SDL.h>
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 640, HEIGHT = 480 };

/* The front face as x, y, z, u, v. The other five are this one, turned. */
static const float corners[] = {-1, -1, 1, 0, 0, 1, -1, 1, 4, 0, 1, 1, 1, 4, 4, -1, 1, 1, 0, 4};
static const uint32_t indices[] = {0, 1, 2, 0, 2, 3};
static const uint8_t checks[][4] = {
    {240, 180, 40, 255}, {40, 110, 200, 255}, {40, 110, 200, 255}, {240, 180, 40, 255}};

/* Every result but RS_OK is true, so `||` stops at the first failure. */
static bool create_face(rs_context *context, rs_draw_desc *face)
{
    rs_mesh_desc mesh = {.vertex_count = 4,
                         .positions = corners,
                         .uvs = corners + 3,
                         .stride = 5 * sizeof(float),
                         .indices = indices,
                         .index_count = 6};
    rs_texture_desc texture = {.width = 2, .height = 2, .rgba8 = checks};
    *face = (rs_draw_desc){.material.filter = RS_FILTER_NEAREST};
    return !(rs_mesh_create(context, &mesh, &face->mesh) ||
             rs_texture_create(context, &texture, &face->material.texture));
}

static bool draw_cube(rs_context *context, rs_draw_desc face, rs_target target, double degrees)
{
    const rs_vec3 x = {1, 0, 0}, y = {0, 1, 0};
    rs_frame_desc frame = {.target = target, .clear_color = {0.1F, 0.1F, 0.1F, 1}};
    rs_light sun = {.place = {1, 2, 3, 0}, .color = {0.8F, 0.8F, 0.8F}};
    rs_view_desc view = {.ambient = {0.3F, 0.3F, 0.3F}, .lights = &sun, .light_count = 1};
    rs_look_at(NULL, (rs_vec3){0, 2.5F, 4}, (rs_vec3){0, 0, 0}, y, &view.view, NULL);
    rs_perspective(NULL, 50, (double)WIDTH / HEIGHT, 0.1, 100, &view.projection, NULL);

    bool failed = rs_frame_begin(context, &frame) || rs_set_view(context, &view);
    for (int i = 0; i < 6 && !failed; i++) {
        rs_mat4 side = i < 4 ? rs_mat4_rotation(90 * i, y) : rs_mat4_rotation(180 * i + 90, x);
        face.model = rs_mat4_mul(rs_mat4_rotation(degrees, y), side);
        failed = rs_draw(context, &face);
    }
    return !(failed || rs_frame_end(context));
}

/* Draws straight into the texture that SDL shows. Returns why it failed, or NULL. */
static const char *animate(rs_context *context, SDL_Renderer *renderer, long frames)
{
    rs_draw_desc face;
    if (!create_face(context, &face))
        return rs_context_error(context);
    SDL_Texture *picture = SDL_CreateTexture(renderer, SDL_PIXELFORMAT_RGBA32,
                                             SDL_TEXTUREACCESS_STREAMING, WIDTH, HEIGHT);
    for (long i = 0; i != frames && !SDL_QuitRequested(); i++) {
        rs_target target = {.width = WIDTH, .height = HEIGHT};
        int pitch = 0;
        if (SDL_LockTexture(picture, NULL, &target.color, &pitch) != 0)
            return SDL_GetError();
        target.color_row_bytes = (size_t)pitch;
        bool drawn = draw_cube(context, face, target, SDL_GetTicks() * 0.05);
        SDL_UnlockTexture(picture);
        if (!drawn)
            return rs_context_error(context);
        SDL_RenderCopy(renderer, picture, NULL, NULL);
        SDL_RenderPresent(renderer);
        SDL_FlushEvents(SDL_QUIT + 1, SDL_LASTEVENT);
    }
    return NULL;
}

int main(int argc, char **argv)
{
    rs_context *context = NULL;
    rs_error error;
    SDL_Window *window = NULL;
    SDL_Renderer *renderer = NULL;
    const char *failure = NULL;
    SDL_SetHint(SDL_HINT_RENDER_VSYNC, "1");
    if (rs_context_create(NULL, &context, &error) != RS_OK)
        failure = error.message;
    else if (SDL_CreateWindowAndRenderer(WIDTH, HEIGHT, 0, &window, &renderer) != 0)
        failure = SDL_GetError();
    else
        failure = animate(context, renderer, argc > 1 ? strtol(argv[1], NULL, 10) : -1);

    if (failure)
        fprintf(stderr, "%s\n", failure);
    SDL_DestroyRenderer(renderer);
    SDL_Quit();
    rs_context_destroy(context);
    return failure ? 1 : 0;
}
