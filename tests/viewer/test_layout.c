/* test_layout.c: the window at every size: labels fit, every pixel is painted, nothing breaks. */
#include "samples.h"

#include <string.h>

/* The shell's own screens. The stage views have tests of their own. */
static void check_each_screen(driver *d, const char *where)
{
    d->state->convention = rs_convention_preset(RS_PRESET_D3D);
    d->state->convention.view_handedness = RS_RIGHT_HANDED; /* has the longest label */
    d->state->port = SCENE_PORT_RAW;
    for (int panel = PANEL_MATRICES; panel < PANEL_AUTO; panel++) {
        d->state->panel = panel;
        settle(d);
        assert_shows(d, "Matrices");
        assert_labels_fit(d, 0, where);
    }
    d->state->panel = PANEL_CONVENTION;
    press(d, 'v');
    assert_labels_fit(d, 0, where);
    int under_help = d->label_count;
    press(d, KEY_F1);
    assert_shows(d, "Flip the handedness");
    assert_labels_fit(d, under_help, where);
}

static void labels_fit_on_a_projector(void **state)
{
    check_each_screen(start_still(state), "1280×720");
}

static void labels_fit_at_4k(void **state)
{
    driver *d = start_still(state);
    float small = place_of(d, "Matrices").w;
    resize(d, 3840, 2160);
    assert_float_equal(place_of(d, "Matrices").w, 3 * small, 3);
    check_each_screen(d, "3840×2160");
}

static void labels_fit_at_the_largest_scale(void **state)
{
    driver *d = start_still(state);
    float usual = place_of(d, "Matrices").h;
    for (int i = 0; i < 8; i++)
        press(d, '=' | KEY_CONTROL);
    assert_true(place_of(d, "Matrices").h > 1.5F * usual);
    check_each_screen(d, "the largest scale");
}

static void labels_fit_in_a_4_by_3_window(void **state)
{
    driver *d = start_still(state);
    resize(d, 1024, 768);
    check_each_screen(d, "1024×768");
}

/* A small window on a dense display has as many pixels as a large one on an ordinary display. */
static void text_keeps_its_size_on_a_dense_display(void **state)
{
    driver *d = start_still(state);
    resize(d, 640, 400);
    float ordinary = place_of(d, "Demos").w;
    d->density = 2;
    resize(d, 1280, 800);
    assert_float_equal(place_of(d, "Demos").w, 2 * ordinary, 2);
}

static void the_light_theme_is_light(void **state)
{
    driver *d = start_still(state);
    box panel = {900, 600, 300, 80};
    assert_true(count_pixels(d, panel, theme_get(THEME_DARK)->panel) > 10000);
    click(d, "View");
    click(d, "Light or dark");
    assert_true(count_pixels(d, panel, theme_get(THEME_LIGHT)->panel) > 10000);
}

static void short_formulas_are_not_broken_over_lines(void **state)
{
    driver *d = *state;
    canvas c = d->canvas;
    c.fonts = font_cache_create();
    text_style style = {FONT_MONO, 10, 0, 0};
    box room = {0, 0, 14.5F * text_width(&c, style, "m"), 100};
    text_wrap(&c, style, room,
              "up is (0, 1, 0) so 1 / w\n(a very long aside that has to be broken)");
    font_cache_destroy(c.fonts);
    static const char *const lines[] = {"up is", "(0, 1, 0) so", "1 / w", "(a very long"};
    for (int i = 0; i < 4; i++)
        assert_string_equal(d->labels[i].text, lines[i]);
}

/* SDL hands over memory that may hold anything. */
static void assert_paints_every_pixel(driver *d)
{
    const ink unpainted = 0x00fe01fd;
    for (size_t i = 0; i < d->canvas.pitch * (size_t)d->canvas.height; i++)
        d->canvas.pixels[i] = unpainted;
    draw(d, (input){0});
    assert_int_equal(count_pixels(d, d->canvas.clip, unpainted), 0);
}

static void any_size_is_painted_all_over(void **state)
{
    static const int sizes[][2] = {{1, 1},     {1, 500},   {700, 1},   {3, 2},    {303, 239},
                                   {305, 241}, {310, 700}, {900, 245}, {625, 351}};
    driver *d = start_still(state);
    for (size_t i = 0; i < sizeof sizes / sizeof sizes[0]; i++) {
        resize(d, sizes[i][0], sizes[i][1]);
        for (stage shown = 0; shown < STAGE_COUNT; shown++) {
            d->state->stage = shown;
            assert_paints_every_pixel(d);
        }
        static const int keys[] = {'v', 'p', KEY_F1, 'm', KEY_DOWN, KEY_ESCAPE, 'v', 'b', 'p', 'b'};
        for (size_t k = 0; k < sizeof keys / sizeof keys[0]; k++) {
            draw(d, (input){.key = keys[k]});
            assert_paints_every_pixel(d);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DRIVEN(labels_fit_on_a_projector),
        DRIVEN(labels_fit_at_4k),
        DRIVEN(labels_fit_at_the_largest_scale),
        DRIVEN(labels_fit_in_a_4_by_3_window),
        DRIVEN(text_keeps_its_size_on_a_dense_display),
        DRIVEN(the_light_theme_is_light),
        DRIVEN(short_formulas_are_not_broken_over_lines),
        DRIVEN(any_size_is_painted_all_over),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
