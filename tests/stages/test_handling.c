/* test_handling.c: the observer, the morphs, picking and overlays, as a user works them. */
#include "known_scene.h"

#include <math.h>
#include <rastrum/stages.h>

/* The middle of the pixels in the diagram that are mostly red, as only the triangle "whole" is. */
static int find_red(const driver *d, box part, rs_vec2 *middle)
{
    double x_sum = 0, y_sum = 0;
    int count = 0;
    for (int y = (int)part.y; y < (int)(part.y + part.h); y++) {
        for (int x = (int)part.x; x < (int)(part.x + part.w); x++) {
            ink pixel = d->canvas.pixels[(size_t)y * d->canvas.pitch + x];
            if ((pixel >> 16 & 255) > 150 && (pixel & 0xe0e0) == 0) {
                x_sum += x;
                y_sum += y;
                count++;
            }
        }
    }
    *middle = (rs_vec2){(float)(x_sum / fmax(count, 1)), (float)(y_sum / fmax(count, 1))};
    return count;
}

static void a_click_in_a_stage_s_space_follows_the_triangle(void **state)
{
    static const stage shown[] = {STAGE_WORLD, STAGE_VIEW, STAGE_PROJECTION, STAGE_DIVIDE};
    driver *d = start_known(state, STAGE_MODEL);
    for (int i = 0; i < 8; i++) {
        d->state->convention = rs_convention_preset(i % 2 ? RS_PRESET_D3D : RS_PRESET_OPENGL);
        follow(d, CUT);
        go_to(d, shown[i / 2]);
        box part = DIAGRAM;
        box_cut_left(&part, shown[i / 2] == STAGE_PROJECTION ? 420 : 0);
        rs_vec2 red;
        assert_true(find_red(d, part, &red) > 200);
        click_at(d, red);
        assert_int_equal(d->state->stages.triangle[0], WHOLE);
    }
}

/* A correct port changes the numbers and the axes, but not what the scene looks like. */
static void the_box_holds_the_same_picture_in_every_convention(void **state)
{
    driver *d = start_known(state, STAGE_DIVIDE);
    follow(d, CUT);
    rs_vec2 expected, found;
    int count = find_red(d, DIAGRAM, &expected);
    d->state->convention.world_handedness = d->state->convention.view_handedness = RS_LEFT_HANDED;
    d->state->convention.front_face = RS_CLOCKWISE;
    settle(d);
    assert_in_range(find_red(d, DIAGRAM, &found), count * 0.97, count * 1.03);
    assert_true(hypotf(found.x - expected.x, found.y - expected.y) < 2);
}

static void the_observer_moves_and_goes_back(void **state)
{
    driver *d = start_known(state, STAGE_VIEW);
    box thumbnail = {900, 80, 370, 220};
    uint64_t home = hash_of(d, DIAGRAM), picture = hash_of(d, thumbnail);
    drag(d, BUTTON_LEFT, (rs_vec2){300, 300}, (rs_vec2){380, 320});
    assert_int_not_equal(hash_of(d, DIAGRAM), home);
    assert_int_equal(hash_of(d, thumbnail), picture);
    click(d, "Put back");
    assert_int_equal(hash_of(d, DIAGRAM), home);
    press(d, KEY_UP | KEY_SHIFT);
    assert_int_not_equal(hash_of(d, DIAGRAM), home);
    press(d, 'o');
    assert_int_equal(hash_of(d, DIAGRAM), home);
}

static void the_next_space_is_reached_by_a_morph(void **state)
{
    driver *d = start_known(state, STAGE_WORLD);
    press(d, KEY_RIGHT);
    assert_shows(d, "view 0%");
    uint64_t start = hash_of(d, DIAGRAM);
    int frames = 0;
    while (viewer_get_status(d->viewer).again && frames++ < 100)
        draw(d, (input){.seconds = 0.2F});
    assert_in_range(frames, 5, 15);
    assert_shows(d, "view 100%");
    assert_int_not_equal(hash_of(d, DIAGRAM), start);
    press(d, KEY_HOME);
    assert_int_equal(hash_of(d, DIAGRAM), start);
    press(d, '.');
    assert_shows(d, "view 5%");
}

static void steps_play_to_their_end(void **state)
{
    driver *d = start_known(state, STAGE_CLIP);
    click(d, "Line");
    click(d, "Play");
    assert_shows(d, "1 / 3");
    for (int frames = 0; viewer_get_status(d->viewer).again && frames < 100; frames++)
        draw(d, (input){.seconds = 0.25F});
    assert_shows(d, "3 / 3");
    assert_shows(d, "Play");
}

/* Moves the second and third corners halfway to the first. */
static int halve(void *user, const rs_convention *convention, const rs_clip_vertex triangle[3],
                 rs_clip_vertex polygon[RS_MAX_POLYGON])
{
    (void)user, (void)convention;
    for (int i = 0; i < 3; i++) {
        rs_vec4 a = triangle[0].position, p = triangle[i].position;
        polygon[i] = triangle[i];
        polygon[i].position =
            (rs_vec4){(a.x + p.x) / 2, (a.y + p.y) / 2, (a.z + p.z) / 2, (a.w + p.w) / 2};
    }
    return 3;
}

static void clip_by_halving(void *user, scene_settings *settings)
{
    (void)user;
    static const rs_stages halving = {.clip = halve};
    settings->stages = &halving;
}

static bool never_changes(void *user) { return user != NULL; }

static const char *says_nothing(void *user, bool *is_error)
{
    *is_error = false;
    return user;
}

static void the_new_vertices_of_someone_s_own_clipper_are_numbered(void **state)
{
    static const viewer_variant own = {
        .title = "Mine", .apply = clip_by_halving, .poll = never_changes, .message = says_nothing};
    write_file("known.json", KNOWN_SCENE);
    driver *d = start_with(*state, (viewer_options){.file = "known.json", .variant = &own});
    follow(d, CUT);
    go_to(d, STAGE_CLIP);
    assert_shows(d, "a, p1, p2");
}

static void keys_go_through_objects_and_back_to_automatic(void **state)
{
    driver *d = start_known(state, STAGE_MODEL);
    follow(d, BEHIND);
    press(d, 'k' | KEY_SHIFT);
    assert_shows(d, "0:0  whole");
    press(d, 'j' | KEY_SHIFT);
    press(d, 'j' | KEY_SHIFT);
    assert_shows(d, "4:0  back");
    press(d, KEY_BACKSPACE);
    assert_int_equal(d->state->stages.triangle[0], STAGE_AUTOMATIC);
    assert_false(shows(d, "4:0  back"));
}

/* The final picture has 613 pixels to a side, and the other stages' 400. */
static void the_chosen_pixel_keeps_its_spot_in_the_next_stage(void **state)
{
    driver *d = start_known(state, STAGE_FINAL);
    click_at(d, (rs_vec2){710, 360});
    assert_int_equal(d->state->stages.triangle[0], CUT);
    assert_true(d->state->stages.pixel[0] > 400);
    press(d, KEY_LEFT);
    assert_false(shows(d, "outside the picture"));
    assert_shows(d, "✓ passed cut  1:0");
}

static ink pixel_at(const driver *d, int x, int y)
{
    return d->canvas.pixels[(size_t)y * d->canvas.pitch + x];
}

/* The picture is 613 pixels square, and centred on (440, 385). */
static void the_wireframe_leaves_out_hidden_edges(void **state)
{
    driver *d = start_known(state, STAGE_FINAL);
    box over_hidden_edge = {425, 340, 60, 60}, over_visible_edge = {280, 400, 14, 20};
    uint64_t hidden = hash_of(d, over_hidden_edge), visible = hash_of(d, over_visible_edge);
    assert_int_equal(pixel_at(d, 430, 340), pixel_at(d, 484, 399));
    press(d, '1');
    assert_int_equal(hash_of(d, over_hidden_edge), hidden);
    assert_int_not_equal(hash_of(d, over_visible_edge), visible);
    press(d, '1');
    assert_int_equal(hash_of(d, over_visible_edge), visible);
}

static void mip_levels_tint_only_textures_and_rise_with_distance(void **state)
{
    write_file(
        "floor.json",
        "{\"size\": [640, 360], \"camera\": {\"eye\": [0, 1, 0], \"target\": [0, 1, -1]},"
        " \"objects\": [{\"shape\": {\"kind\": \"plane\", \"tiles\": [40, 40]}, \"scale\": 40,"
        " \"color\": [0, 0, 0], \"texture\": {\"pattern\": \"checker\", \"size\": 128}}]}");
    driver *d = start(*state, "floor.json");
    ink sky = pixel_at(d, 440, 200);
    press(d, '3');
    assert_int_equal(pixel_at(d, 440, 200), sky);
    int green_near = (int)(pixel_at(d, 440, 560) >> 8 & 255),
        green_far = (int)(pixel_at(d, 440, 350) >> 8 & 255);
    assert_true(green_near > 150 && green_far < 50);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DRIVEN(a_click_in_a_stage_s_space_follows_the_triangle),
        DRIVEN(the_box_holds_the_same_picture_in_every_convention),
        DRIVEN(the_observer_moves_and_goes_back),
        DRIVEN(the_next_space_is_reached_by_a_morph),
        DRIVEN(steps_play_to_their_end),
        DRIVEN(the_new_vertices_of_someone_s_own_clipper_are_numbered),
        DRIVEN(keys_go_through_objects_and_back_to_automatic),
        DRIVEN(the_chosen_pixel_keeps_its_spot_in_the_next_stage),
        DRIVEN(the_wireframe_leaves_out_hidden_edges),
        DRIVEN(mip_levels_tint_only_textures_and_rise_with_distance),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
