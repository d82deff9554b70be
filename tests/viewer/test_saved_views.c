/* test_saved_views.c: any view can be saved, and reopens as it was. */
#include "samples.h"

#include "platform/file.h"
#include "shaders/shaders.h"
#include "viewer/view_file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void save_as(const driver *d, const char *path)
{
    report r = {0};
    if (!viewer_save_view(d->viewer, path, &r))
        fail_msg("%s", r.error);
}

/* Any value that the field allows. */
static void randomize(const field *f, view_state *state, rng *random)
{
    const char *words[FIELD_MAX_CHOICES];
    field_words(f, words);
    int word_count = 0;
    while (words[word_count])
        word_count++;
    bool is_whole = f->kind == FIELD_INT || f->kind == FIELD_PAIR;
    int count = f->kind == FIELD_ORBIT  ? 6
                : f->kind == FIELD_VEC3 ? 3
                : f->kind == FIELD_PAIR ? 2
                                        : 1;
    char text[200] = "";
    for (int i = 0; i < count; i++) {
        double value = f->low < f->high ? rng_between(random, (float)f->low, (float)f->high * 0.9F)
                                        : rng_between(random, -9, 9);
        snprintf(text + strlen(text), 32, "%s%.*f", i ? "," : "", is_whole ? 0 : 9, value);
    }
    report r = {0};
    if (!field_parse(f, state, word_count ? words[rng_below(random, word_count)] : text, &r))
        fail_msg("%s: %s is not %s", f->name, text, r.error);
}

static void assert_same_view(const view_state *a, const view_state *b)
{
    for (int i = 0; i < view_field_count(); i++) {
        field f = view_field_at(i);
        if (!field_equal(&f, a, b))
            fail_msg("%s differs", f.name);
    }
    assert_true(rs_convention_equal(&a->convention, &b->convention));
    assert_ptr_equal(a->shader, b->shader);
    rs_shader_binding first = view_state_bind(a, a->shader), second = view_state_bind(b, b->shader);
    assert_memory_equal(first.parameters, second.parameters, sizeof first.parameters);
}

/* Most of these views make no sense, so they also show that drawing any of them is safe. */
static void random_views_reopen_exactly(void **state)
{
    rng random = {5};
    driver *d = start_still(state);
    resize(d, 640, 360);
    for (int round = 0; round < 40; round++) {
        for (int i = 0; i < view_field_count(); i++) {
            field f = view_field_at(i);
            if (rng_below(&random, 4) < 1 + round % 4)
                randomize(&f, d->state, &random);
        }
        for (rs_switch i = 0; i < RS_SWITCH_COUNT; i++)
            rs_convention_set(&d->state->convention, i, rng_below(&random, 2));
        const rs_shader *shader = d->state->shader = shader_at(round % shader_count());
        for (int i = 0; i < shader->parameter_count; i++)
            view_state_set_parameter(d->state, shader->parameters[i].name,
                                     rng_between(&random, 0, 1));
        view_state saved = *d->state;
        save_as(d, "view.json");
        draw(d, (input){0});

        viewer *other = viewer_create(&(viewer_options){.file = "view.json"}, &(report){0});
        viewer_wait(other);
        assert_null(viewer_get_status(other).fatal);
        assert_same_view(viewer_state(other), &saved);
        viewer_destroy(other);
        start(d, "still.json");
    }
}

static void the_window_saves_and_its_menu_reopens(void **state)
{
    driver *d = start_still(state);
    write_file("rastrum-view-9.json", "precious");
    drag(d, BUTTON_LEFT, PICTURE_MIDDLE, (rs_vec2){500, 350});
    press(d, 'c');
    uint64_t saved = hash_of(d, PICTURE);
    press(d, 's' | KEY_CONTROL);
    assert_shows(d, "Saved rastrum-view-10.json");
    assert_int_equal(file_about("rastrum-view-9.json").size, strlen("precious"));
    press(d, KEY_F1 + 11);
    assert_int_equal(file_about("rastrum-screenshot-1.png").kind, FILE_REGULAR);

    start(d, "handedness");
    press(d, 'o' | KEY_CONTROL);
    press(d, KEY_ENTER);
    assert_int_equal(hash_of(d, PICTURE), saved);
    assert_shows(d, "Direct3D");
}

static void a_view_moves_with_its_folder(void **state)
{
    assert_int_equal(folder_make("talk/scenes"), 0);
    write_file("talk/scenes/still.json", STILL_SCENE);
    driver *d = start(*state, "talk/scenes/still.json");
    uint64_t saved = hash_of(d, PICTURE);
    save_as(d, "talk/view.json");
    assert_int_equal(rename("talk", "moved"), 0);
    assert_int_equal(hash_of(start(d, "moved/view.json"), PICTURE), saved);
}

static void a_scene_inside_a_lesson_is_saved_with_its_view(void **state)
{
    assert_int_equal(folder_make("course"), 0);
    write_file("course/one.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    write_file("course/lesson.json", "{\"scene\": {\"objects\": [{\"model\": \"one.obj\"}]},"
                                     " \"steps\": [{\"caption\": \"One.\"}]}");
    driver *d = start(*state, "course/lesson.json");
    click(d, "✕");
    uint64_t saved = hash_of(d, PICTURE);
    save_as(d, "view.json");
    assert_int_equal(hash_of(start(d, "view.json"), PICTURE), saved);
}

static void a_view_never_replaces_what_it_shows(void **state)
{
    write_file("still.json", STILL_SCENE);
    write_file("lesson.json", "{\"scene\": \"still.json\", \"steps\": [{\"caption\": \"One.\"}]}");
    driver *d = start(*state, "lesson.json");
    static const char *const paths[] = {"./still.json", "lesson.json", "no/such/folder.json"};
    for (size_t i = 0; i < sizeof paths / sizeof paths[0]; i++) {
        report r = {0};
        uint64_t stamp = file_about(paths[i]).stamp;
        assert_false(viewer_save_view(d->viewer, paths[i], &r));
        assert_non_null(strstr(r.error, paths[i]));
        assert_int_equal(file_about(paths[i]).stamp, stamp);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DRIVEN(random_views_reopen_exactly),
        DRIVEN(the_window_saves_and_its_menu_reopens),
        DRIVEN(a_view_moves_with_its_folder),
        DRIVEN(a_scene_inside_a_lesson_is_saved_with_its_view),
        DRIVEN(a_view_never_replaces_what_it_shows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
