/* test_ports.c: under every combination of the switches, a converted scene keeps its picture, and a
 * raw one changes in just the ways that its one line names. */
#include "geometry/near.h"
#include "scene/renderer.h"

#include <stdlib.h>

enum { WIDTH = 96, HEIGHT = 64 };

typedef struct picture {
    _Alignas(4) uint8_t color[HEIGHT][WIDTH][4];
} picture;

typedef struct easel {
    rs_context *context;
    scene *scene;
    scene_renderer *renderer;
} easel;

/* The text has ' for ", to be readable here. */
static easel open_easel(const char *text)
{
    char json[4096];
    size_t size = strlen(text);
    assert_true(size < sizeof json);
    for (size_t i = 0; i < size; i++)
        json[i] = text[i] == '\'' ? '"' : text[i];
    report r = {0};
    easel e = {.scene = scene_parse("test", ".", json, size, &r)};
    if (!e.scene)
        fail_msg("%s", r.error);
    assert_ok(rs_context_create(&(rs_context_desc){.threads = 1}, &e.context, NULL));
    e.renderer = scene_renderer_create(e.context, e.scene, &r);
    assert_non_null(e.renderer);
    return e;
}

static void close_easel(const easel *e)
{
    scene_renderer_destroy(e->renderer);
    scene_free(e->scene);
    rs_context_destroy(e->context);
}

static void paint(const easel *e, const scene_settings *settings, picture *out)
{
    report r = {0};
    rs_target target = {.width = WIDTH, .height = HEIGHT, .color = out->color};
    if (!scene_render(e->renderer, settings, &target, &r))
        fail_msg("%s", r.error);
}

/* The pixels that differ by more than rounding, once `a` is flipped. */
static int count_unlike(const picture *a, const picture *b, bool flip_x, bool flip_y)
{
    int count = 0;
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++) {
            const uint8_t *p = a->color[flip_y ? HEIGHT - 1 - y : y][flip_x ? WIDTH - 1 - x : x];
            const uint8_t *q = b->color[y][x];
            count += abs(p[0] - q[0]) > 4 || abs(p[1] - q[1]) > 4 || abs(p[2] - q[2]) > 4;
        }
    return count;
}

/* A vertex that rounds the other way can move an edge past a pixel's centre. */
enum { STRAY_PIXELS = 6 };

static const char RICH_SCENE[] =
    "{'version': 1, 'sky': [0.2, 0.4, 0.9], 'background': [0.7, 0.6, 0.5],"
    " 'fog': {'start': 6, 'end': 20},"
    " 'camera': {'eye': [1.3, 2.6, 5.1], 'target': [0.1, 0.7, 0], 'near': 1, 'far': 30},"
    " 'viewports': [{}, {'rect': [0.625, 0.5, 0.375, 0.375], 'scissor': [0.5, 0.5625, 0.5, 0.4],"
    "   'min_depth': 0.1, 'max_depth': 0.6, 'camera': {'projection': 'orthographic',"
    "   'left': -3, 'right': 2.6, 'bottom': -1.4, 'top': 2.1, 'near_plane': [0.2, 0, -1, 1.4]}}],"
    " 'lights': [{'position': [-2, 4, 2.5]}, {'direction': [1, 1, 0.4], 'color': [0.3, 0.2, 0.1]}],"
    " 'shadows': [{'plane': [0, 1, 0, 0]}, {'plane': [0, -1, 0, 0], 'light': 1}],"
    " 'objects': ["
    "  {'shape': {'kind': 'plane', 'tiles': [1, 1.3]}, 'scale': 4.1, 'mirror': 0.3,"
    "   'texture': {'pattern': 'noise', 'size': 32}},"
    "  {'shape': 'cube', 'translate': [-1.4, 0.8, 0.5], 'rotate': [25, 0.2, 1, 0.1], 'scale': 0.8,"
    "   'texture': {'pattern': 'text', 'text': 'F', 'size': 32}, 'shading': 'phong',"
    "   'specular': [1, 1, 1]},"
    "  {'shape': 'icosahedron', 'translate': [1.1, 0.9, 1], 'scale': [-0.9, 0.7, 0.8],"
    "   'shading': 'flat', 'color': [1, 0.3, 0.2], 'clip_planes': [[0.3, -1, -0.5, 1.4]]},"
    "  {'shape': 'quad', 'translate': [0, 1.5, -1.5], 'rotate': [10, 0, 1, 1], 'mirror': 0.6},"
    "  {'shape': {'kind': 'cone', 'segments': 7}, 'translate': [0.2, 0.6, -0.3], 'scale': 0.6,"
    "   'color': [0.2, 1, 0.3, 0.6], 'blend': 'alpha', 'cull': 'front',"
    "   'depth_compare': 'less-equal', 'polygon_offset': [1, 1]}]}";

static void a_converted_scene_keeps_its_picture(void **state)
{
    (void)state;
    easel e = open_easel(RICH_SCENE);
    picture expected, got;
    scene_settings settings = e.scene->settings;
    paint(&e, &settings, &expected);
    for (int number = 0; number < CONVENTION_COUNT; number++) {
        char line[512];
        settings.convention = convention_number(number);
        settings.cull_space = (rs_cull_space)(number % (RS_CULL_SPACE_SCREEN + 1));
        paint(&e, &settings, &got);
        int unlike = count_unlike(&got, &expected, false, false);
        if (unlike > STRAY_PIXELS)
            fail_msg("convention %d changes %d pixels", number, unlike);
        assert_false(scene_settings_explain(&settings, line, sizeof line));

        /* The pipeline got the convention's own numbers. */
        const scene_frame *frame = scene_last_frame(e.renderer);
        const rs_convention *c = &settings.convention;
        bool left_world = c->world_handedness == RS_LEFT_HANDED;
        assert_true(rs_convention_equal(&frame->desc.convention, c));
        assert_near(frame->views[0].desc.lights[0].place.z, left_world ? -2.5 : 2.5, 0);
        assert_near(frame->views[0].desc.projection.m[2][3],
                    c->view_handedness == RS_LEFT_HANDED ? 1 : -1, 0);
    }
    close_easel(&e);
}

/* Two sides of one triangle, each with a texture that tells up from down. */
static const char TWO_SIDED_SCENE[] =
    "{'version': 1, 'camera': {'eye': [0.3, 0.2, 3], 'near': 1}, 'objects': ["
    " {'mesh': {'positions': [[-2, -1, 0], [1.7, -0.6, 0.3], [-0.9, 1.4, -0.2]],"
    "  'uvs': [[0, 0.1], [0, 0.1], [0, 0.1]]}, 'shading': 'unlit', 'color': [1, 0, 1],"
    "  'texture': {'pattern': 'checker', 'count': 2, 'size': 2, 'colors': [[1, 1, 0], [1, 1, 1]]},"
    "  'filter': 'nearest'},"
    " {'mesh': {'positions': [[-2, -1, 0], [1.7, -0.6, 0.3], [-0.9, 1.4, -0.2]]},"
    "  'shading': 'unlit', 'color': [0, 1, 0], 'cull': 'front'}]}";

static void make_outline(picture *p)
{
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        uint8_t *color = p->color[i / WIDTH][i % WIDTH];
        memset(color, color[0] | color[1], 4);
    }
}

static bool says(const char *line, const char *symptom) { return strstr(line, symptom) != NULL; }

/* Reads the line, and checks that the picture has those symptoms and no others. */
static void check_symptoms(const easel *e, const scene_settings *settings, const picture *sound)
{
    char line[512];
    picture got, outline = *sound;
    scene_settings_explain(settings, line, sizeof line);
    paint(e, settings, &got);
    const uint8_t *middle = got.color[HEIGHT / 2][WIDTH / 2];
    assert_int_equal(says(line, "scene is lost"), middle[0] + middle[1] == 0);
    if (says(line, "scene is lost"))
        return;
    assert_int_equal(says(line, "inside-out"), middle[1] != 0);
    if (!says(line, "inside-out"))
        assert_int_equal(says(line, "textures flipped"),
                         middle[2] != sound->color[HEIGHT / 2][WIDTH / 2][2]);
    make_outline(&got);
    make_outline(&outline);
    int unlike = count_unlike(&got, &outline, says(line, "mirrored"), says(line, "upside-down"));
    if (says(line, "half a pixel"))
        assert_in_range(unlike, STRAY_PIXELS + 1, WIDTH + HEIGHT);
    else
        assert_in_range(unlike, 0, STRAY_PIXELS);
}

static void a_raw_port_has_the_symptoms_that_it_names(void **state)
{
    (void)state;
    easel e = open_easel(TWO_SIDED_SCENE);
    picture sound;
    scene_settings settings = e.scene->settings;
    paint(&e, &settings, &sound);
    settings.port = SCENE_PORT_RAW;
    for (int number = 0; number < CONVENTION_COUNT; number++) {
        settings.convention = convention_number(number);
        check_symptoms(&e, &settings, &sound);
    }
    close_easel(&e);
}

static void so_has_a_foreign_projection(void **state)
{
    (void)state;
    easel e = open_easel(TWO_SIDED_SCENE);
    picture sound;
    rng random = {1};
    scene_settings settings = e.scene->settings;
    paint(&e, &settings, &sound);
    scene_lens built = settings.camera.lens, own = {.projection = SCENE_OWN_MATRIX};
    assert_ok(scene_lens_matrix(&built, NULL, (double)WIDTH / HEIGHT, &own.matrix, NULL));
    for (int trial = 0; trial < 600; trial++) {
        settings.convention = convention_number(rng_below(&random, CONVENTION_COUNT));
        settings.projection_convention = rs_convention_preset(rng_below(&random, RS_PRESET_COUNT));
        settings.foreign_projection = trial % 5;
        settings.port = (scene_port)(trial % 2);
        settings.camera.lens = trial % 3 ? built : own;
        check_symptoms(&e, &settings, &sound);
    }
    close_easel(&e);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_converted_scene_keeps_its_picture),
        cmocka_unit_test(a_raw_port_has_the_symptoms_that_it_names),
        cmocka_unit_test(so_has_a_foreign_projection),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
