/* test_reloading.c: opening other files, and reloading on save. Failures lose nothing. */
#include "samples.h"

#include "platform/file.h"

#include <string.h>

enum { RED = 0xff0101, GREEN = 0x01ff01, BLUE = 0x0101ff, PURE_GREEN = 0x00ff00, PURE_BLUE = 0xff };

#define RED_TEXEL "P6 1 1 255\n\377\1\1"
#define GREEN_TEXEL "P6 1 1 255\n\1\377\1"
#define BLUE_TEXEL "P6 1 1 255\n\1\1\377"

#define SQUARE(size)                                                                               \
    "v -" size " -1 0\nv " size " -1 0\nv " size " 1 0\nv -" size                                  \
    " 1 0\nvt 0 0\nf 1/1 2/1 3/1 4/1\n"
#define SCENE(keys) "{\"objects\": [{\"model\": \"square.obj\", \"shading\": \"unlit\", " keys "}]}"

static driver *start_textured(void **state)
{
    write_file("paint.ppm", RED_TEXEL);
    write_file("square.obj", SQUARE("1"));
    write_file("scene.json", SCENE("\"texture\": \"paint.ppm\""));
    driver *d = start(*state, "scene.json");
    assert_true(count_pixels(d, PICTURE, RED) > 10000);
    return d;
}

static void save(driver *d, const char *name, const char *text)
{
    write_file(name, text);
    notice_saves(d);
}

static void a_scene_its_model_and_its_texture_reload(void **state)
{
    driver *d = start_textured(state);
    press(d, '+');
    press(d, 'c');
    int area = count_pixels(d, PICTURE, RED);

    save(d, "paint.ppm", GREEN_TEXEL);
    assert_int_equal(count_pixels(d, PICTURE, GREEN), area);
    save(d, "square.obj", SQUARE("0.5"));
    assert_in_range(count_pixels(d, PICTURE, GREEN), area * 0.48, area * 0.52);
    save(d, "scene.json", SCENE("\"color\": [0, 0, 1]"));
    assert_in_range(count_pixels(d, PICTURE, PURE_BLUE), area * 0.48, area * 0.52);
    assert_shows(d, "Reloaded scene.json");
    assert_shows(d, "Direct3D");
}

static void a_broken_save_keeps_the_last_good_picture(void **state)
{
    static const struct {
        const char *name, *broken, *error, *good;
    } cases[] = {
        {"scene.json", "{\n\"objects\": [}", "scene.json: line 2",
         SCENE("\"texture\": \"paint.ppm\"")},
        {"square.obj", "v 0 0 0\nf 1 2 3\n", "square.obj: line 2", SQUARE("1")},
        {"paint.ppm", "", "paint.ppm", RED_TEXEL},
    };
    driver *d = start_textured(state);
    uint64_t good = hash_of(d, PICTURE);
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        save(d, cases[i].name, cases[i].broken);
        assert_shows(d, "Error");
        assert_shows(d, cases[i].error);
        assert_false(shows(d, "Reloaded"));
        assert_int_equal(hash_of(d, PICTURE), good);
        save(d, cases[i].name, cases[i].good);
        assert_false(shows(d, "Error"));
    }
}

static void a_texture_that_was_missing_is_taken_when_it_appears(void **state)
{
    driver *d = start_textured(state);
    save(d, "scene.json", SCENE("\"texture\": \"later.ppm\""));
    assert_shows(d, "later.ppm");
    save(d, "later.ppm", BLUE_TEXEL);
    assert_true(count_pixels(d, PICTURE, BLUE) > 10000);
}

static void what_the_user_left_alone_follows_the_file(void **state)
{
    write_file("a.json", "{\"camera\": {\"fov\": 40, \"far\": 50}, \"objects\": []}");
    driver *d = start(*state, "a.json");
    d->state->z_far = 77;
    save(d, "a.json", "{\"camera\": {\"fov\": 30, \"far\": 60}, \"objects\": []}");
    assert_true(d->state->fov == 30 && d->state->z_far == 77);
}

static void a_file_that_cannot_be_opened_changes_nothing(void **state)
{
    driver *d = start_textured(state);
    uint64_t good = hash_of(d, PICTURE);
    write_file("page.obj", "<!DOCTYPE html><html></html>");
    write_file("code.c", "int main(void) { return 0; }");
    static const char *const cases[][2] = {{"page.obj", "web page"},
                                           {"gone.stl", "gone.stl"},
                                           {"code.c", "only from the command line"}};
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        viewer_open(d->viewer, cases[i][0]);
        settle(d);
        assert_shows(d, cases[i][1]);
        assert_int_equal(hash_of(d, PICTURE), good);
    }
    click(d, "✕");
    assert_false(shows(d, "Error"));
}

/* A load is taken up only by viewer_update or viewer_wait, so until then it is under way. */
static void the_window_works_while_a_file_loads(void **state)
{
    driver *d = start_textured(state);
    uint64_t good = hash_of(d, PICTURE);
    viewer_open(d->viewer, "showcase");
    viewer_open(d->viewer, "square.obj");
    draw(d, (input){.key = 't'});
    assert_true(shows(d, "Loading ") || shows(d, "Preparing "));
    assert_int_equal(hash_of(d, PICTURE), good);
    assert_int_equal(d->state->theme, THEME_LIGHT);
    settle(d);
    assert_non_null(strstr(viewer_get_status(d->viewer).title, "square.obj - final"));
}

#define SHADER(body)                                                                               \
    "#include <rastrum/shader.h>\n"                                                                \
    "RS_INLINE void shade(const rs_uniforms *u, fragment *f) { (void)u; " body " }\n"              \
    "RS_SHADER(mine, .fragment = shade, .parameters = {{\"amount\", 1, 0, 1}})\n"

static void a_shader_file_reloads_and_shows_its_errors(void **state)
{
    write_file("still.json", STILL_SCENE);
    write_file("my.c", SHADER("f->color = (vec3){0, u->parameters[0], 0};"));
    driver *d = start_with(*state, (viewer_options){.file = "still.json", .shader_path = "my.c"});
    press(d, '+');
    orbit moved = d->state->orbit;
    assert_true(count_pixels(d, PICTURE, PURE_GREEN) > 10000);

    save(d, "my.c", SHADER("f->color = misspelt;"));
    assert_shows(d, "my.c:2");
    assert_true(count_pixels(d, PICTURE, PURE_GREEN) > 10000);
    save(d, "my.c", SHADER("f->color = (vec3){0, 0, u->parameters[0]};"));
    assert_false(shows(d, "my.c:2"));
    assert_true(count_pixels(d, PICTURE, PURE_BLUE) > 10000);
    assert_true(d->state->orbit.zoom == moved.zoom && moved.zoom > 0);
    click(d, "Shader");
    assert_shows(d, "amount");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DRIVEN(a_scene_its_model_and_its_texture_reload),
        DRIVEN(a_broken_save_keeps_the_last_good_picture),
        DRIVEN(a_texture_that_was_missing_is_taken_when_it_appears),
        DRIVEN(what_the_user_left_alone_follows_the_file),
        DRIVEN(a_file_that_cannot_be_opened_changes_nothing),
        DRIVEN(the_window_works_while_a_file_loads),
        DRIVEN(a_shader_file_reloads_and_shows_its_errors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
