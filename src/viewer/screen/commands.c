/* commands.c: everything that a key does. Buttons and menus run the same commands. */
#include "screen.h"

#include "platform/file.h"

#include <math.h>

static const struct {
    int keys[2];
    const char *label;
} commands[COMMAND_COUNT] = {
    [DO_FLIP_HANDEDNESS] = {{'h'}, NULL},
    [DO_FLIP_DEPTH_RANGE] = {{'d'}, NULL},
    [DO_NEXT_PRESET] = {{'c'}, NULL},
    [DO_PREVIOUS_PRESET] = {{'c' | KEY_SHIFT}, NULL},
    [DO_FLIP_PORT] = {{'p'}, NULL},
    [DO_COMPARE] = {{'v'}, NULL},
    [DO_NEXT_STAGE] = {{KEY_RIGHT}, NULL},
    [DO_PREVIOUS_STAGE] = {{KEY_LEFT}, NULL},
    [DO_NEXT_STEP] = {{KEY_PAGE_DOWN, KEY_ENTER}, NULL},
    [DO_PREVIOUS_STEP] = {{KEY_PAGE_UP, KEY_ENTER | KEY_SHIFT}, NULL},
    [DO_NEXT_PANEL] = {{KEY_F1 + 1}, NULL},
    [DO_HELP] = {{KEY_F1}, NULL},
    [DO_QUIT] = {{KEY_ESCAPE, 'q' | KEY_CONTROL}, NULL},
    [DO_PLAY] = {{' '}, "Play or pause\tSpace"},
    [DO_RESET_CAMERA] = {{'r'}, "Put the camera back\tR"},
    [DO_RESET_ALL] = {{'r' | KEY_SHIFT}, "Put everything back\tShift+R"},
    [DO_FLY] = {{'f'}, "Fly or orbit\tF"},
    [DO_DIAGNOSE] = {{'y'}, "Why is something missing?\tY"},
    [DO_PANEL] = {{'b'}, "Side panel\tB"},
    [DO_AXES] = {{'x'}, "Axes\tX"},
    [DO_THEME] = {{'t'}, "Light or dark\tT"},
    [DO_LARGER] = {{'=' | KEY_CONTROL, '+' | KEY_CONTROL}, "Larger text\tCtrl +"},
    [DO_SMALLER] = {{'-' | KEY_CONTROL}, "Smaller text\tCtrl −"},
    [DO_USUAL_SCALE] = {{'0' | KEY_CONTROL}, "Usual text\tCtrl 0"},
    [DO_FULL_SCREEN] = {{KEY_F1 + 10}, "Full screen\tF11"},
    [DO_SAVE_VIEW] = {{'s' | KEY_CONTROL}, "Save this view\tCtrl+S"},
    [DO_REOPEN_VIEW] = {{'o' | KEY_CONTROL}, "Reopen the last saved view\tCtrl+O"},
    [DO_SCREENSHOT] = {{KEY_F1 + 11}, "Save a screenshot\tF12"},
};

const char *command_label(command which) { return commands[which].label; }

void go_to_stage(view_state *state, stage to)
{
    if (to == state->stage)
        return;
    state->stage = to;
    stage_state_enter(&state->stages);
}

static void step_preset(view_state *state, int direction)
{
    int preset = (int)rs_convention_find_preset(&state->convention);
    int next = preset == RS_PRESET_COUNT ? 0 : (preset + direction + RS_PRESET_COUNT);
    state->convention = rs_convention_preset((rs_preset)(next % RS_PRESET_COUNT));
}

static void flip(rs_convention *convention, rs_switch which)
{
    rs_convention_set(convention, which, !rs_convention_get(convention, which));
}

static void toggle_comparison(view_state *state)
{
    bool is_opengl = rs_convention_find_preset(&state->convention) == RS_PRESET_OPENGL;
    if (state->compare && state->stage == STAGE_FINAL)
        state->compare = 0;
    else if (!state->compare)
        state->compare = 1 + (is_opengl ? RS_PRESET_D3D : RS_PRESET_OPENGL);
    go_to_stage(state, STAGE_FINAL);
}

static void toggle_play(view_state *state)
{
    if (view_state_is_playing(state))
        state->play = PLAY_NEVER;
    else
        state->play = state->stage == STAGE_FINAL ? PLAY_IN_FINAL : PLAY_ALWAYS;
}

static void toggle_panel(viewer *v)
{
    int shown = v->state.panel;
    v->state.panel = shown == PANEL_OFF ? v->hidden_panel : PANEL_OFF;
    if (shown != PANEL_OFF)
        v->hidden_panel = shown;
}

static void reset_all(viewer *v)
{
    if (viewer_in_lesson(v)) {
        viewer_go_to_step(v, v->step);
        return;
    }
    view_state old = v->state;
    v->state = viewer_fresh_state(v);
    v->state.stage = old.stage;
    v->state.panel = old.panel;
}

static void change_scale(view_state *state, float by)
{
    float wanted = roundf((state->scale + by) * 10) / 10;
    state->scale = fminf(fmaxf(wanted, VIEW_LEAST_SCALE), VIEW_MOST_SCALE);
}

/* "rastrum-view-3.json": a file in the working folder, numbered so that none is overwritten. */
typedef struct file_name {
    char text[64];
} file_name;

static file_name numbered_name(const char *stem, const char *extension, int number)
{
    file_name name;
    snprintf(name.text, sizeof name.text, "rastrum-%s-%d.%s", stem, number, extension);
    return name;
}

static int first_free_number(const char *stem, const char *extension)
{
    int number = 1;
    while (file_about(numbered_name(stem, extension, number).text).kind != FILE_MISSING)
        number++;
    return number;
}

static void tell_of_save(viewer *v, const char *name, const report *r)
{
    if (r->error[0])
        snprintf(v->load_error, sizeof v->load_error, "%s", r->error);
    else
        viewer_toast(v, "Saved %s in the working folder", name);
}

static void save_view(viewer *v)
{
    file_name name = numbered_name("view", "json", first_free_number("view", "json"));
    report r = {0};
    viewer_save_view(v, name.text, &r);
    tell_of_save(v, name.text, &r);
}

static void reopen_view(viewer *v)
{
    int last = first_free_number("view", "json") - 1;
    if (last > 0)
        viewer_open(v, numbered_name("view", "json", last).text);
    else
        viewer_toast(v, "No view is saved in the working folder. Drop one on the window.");
}

void save_screenshot(screen *s)
{
    file_name name = numbered_name("screenshot", "png", first_free_number("screenshot", "png"));
    report r = {0};
    picture_save(s->canvas, name.text, &r);
    tell_of_save(s->viewer, name.text, &r);
    s->viewer->wants_screenshot = false;
    s->ui->again = true;
}

/* The commands that change what is drawn, and how. */
static void change_picture(view_state *state, command which)
{
    switch (which) {
    case DO_FLIP_HANDEDNESS:
        flip(&state->convention, RS_SWITCH_WORLD_HANDEDNESS);
        state->convention.view_handedness = state->convention.world_handedness;
        break;
    case DO_FLIP_DEPTH_RANGE:
        flip(&state->convention, RS_SWITCH_DEPTH_RANGE);
        break;
    case DO_NEXT_PRESET:
    case DO_PREVIOUS_PRESET:
        step_preset(state, which == DO_NEXT_PRESET ? 1 : -1);
        break;
    case DO_FLIP_PORT:
        state->port = state->port == SCENE_PORT_RAW ? SCENE_PORT_CONVERT : SCENE_PORT_RAW;
        break;
    case DO_COMPARE:
        toggle_comparison(state);
        break;
    case DO_NEXT_STAGE:
    case DO_PREVIOUS_STAGE:
        go_to_stage(state,
                    (state->stage + (which == DO_NEXT_STAGE ? 1 : STAGE_COUNT - 1)) % STAGE_COUNT);
        break;
    case DO_PLAY:
        toggle_play(state);
        break;
    case DO_RESET_CAMERA:
        state->orbit = (orbit){0};
        break;
    case DO_AXES:
        state->axes = !state->axes;
        break;
    case DO_THEME:
        state->theme = state->theme == THEME_DARK ? THEME_LIGHT : THEME_DARK;
        break;
    case DO_LARGER:
    case DO_SMALLER:
        change_scale(state, which == DO_LARGER ? 0.1F : -0.1F);
        break;
    case DO_USUAL_SCALE:
        state->scale = 1;
        break;
    default:
        break;
    }
}

void command_run(screen *s, command which)
{
    viewer *v = s->viewer;
    s->ui->again = true;
    switch (which) {
    case DO_NEXT_STEP:
    case DO_PREVIOUS_STEP:
        viewer_go_to_step(v, v->step + (which == DO_NEXT_STEP ? 1 : -1));
        break;
    case DO_NEXT_PANEL:
        s->state->panel = (int)(panel_in_front(s) + 1) % PANEL_AUTO;
        break;
    case DO_HELP:
        v->help = !v->help;
        break;
    case DO_QUIT:
        v->quit = true;
        break;
    case DO_RESET_ALL:
        reset_all(v);
        break;
    case DO_FLY:
        v->flying = !v->flying;
        break;
    case DO_DIAGNOSE:
        v->diagnosis = (diagnosis_note){.asked = !v->diagnosis.asked};
        s->state->play = PLAY_NEVER;
        break;
    case DO_PANEL:
        toggle_panel(v);
        break;
    case DO_FULL_SCREEN:
        v->full_screen = !v->full_screen;
        break;
    case DO_SAVE_VIEW:
        save_view(v);
        break;
    case DO_REOPEN_VIEW:
        reopen_view(v);
        break;
    case DO_SCREENSHOT:
        v->wants_screenshot = true;
        break;
    default:
        change_picture(s->state, which);
    }
}

void command_take_keys(screen *s)
{
    for (command which = 0; which < COMMAND_COUNT; which++) {
        bool possible = s->scene || which == DO_QUIT;
        if (possible &&
            (ui_key(s->ui, commands[which].keys[0]) || ui_key(s->ui, commands[which].keys[1])))
            command_run(s, which);
    }
}

void command_route_flying_keys(screen *s)
{
    input *in = &s->ui->input;
    if (!s->viewer->flying && !(in->down & BUTTON_RIGHT))
        in->fly = (rs_vec3){0};
    else if (in->key == 'd')
        in->key = KEY_NONE;
}
