/* panels.c: the side panel's tabs, and the rows of the convention and of the matrices. */
#include "screen.h"

#include <math.h>

side_panel panel_in_front(const screen *s)
{
    if (s->state->panel < PANEL_AUTO)
        return (side_panel)s->state->panel;
    const stage_state *chosen = &s->state->stages;
    bool is_asking = chosen->triangle[0] >= 0 || chosen->pixel[0] >= 0;
    bool is_plain_picture = s->state->stage == STAGE_FINAL && !is_comparing(s) && !is_asking;
    return is_plain_picture ? PANEL_MATRICES : PANEL_STAGE;
}

bool preset_menu(ui *u, box place, const char *label, rs_convention *convention)
{
    const char *titles[RS_PRESET_COUNT + 1];
    for (rs_preset i = 0; i <= RS_PRESET_COUNT; i++)
        titles[i] = rs_preset_title(i);
    int preset = (int)rs_convention_find_preset(convention);
    int count = RS_PRESET_COUNT + (preset == RS_PRESET_COUNT);
    if (!ui_menu(u, place, label, titles, count, &preset) || preset == RS_PRESET_COUNT)
        return false;
    *convention = rs_convention_preset((rs_preset)preset);
    return true;
}

static void projection_menu(ui *u, int *projection_for)
{
    const char *titles[RS_PRESET_COUNT + 2] = {"The same convention"};
    for (rs_preset i = 0; i <= RS_PRESET_COUNT; i++)
        titles[i + 1] = rs_preset_title(i);
    box row = ui_row(u);
    ui_menu(u, row, "Projection for", titles,
            RS_PRESET_COUNT + 1 + (*projection_for > RS_PRESET_COUNT), projection_for);
    ui_tip(u, row, "Build the projection matrix for one convention and use it in another.");
}

static void convention_rows(screen *s)
{
    static const char *const ports[] = {"Convert", "Raw"};
    static const char *const spaces[] = {"Clip space", "Object space", "World space",
                                         "View space", "Screen space", "Forward axis (wrong)"};
    ui *u = s->ui;
    view_state *state = s->state;
    preset_menu(u, ui_row(u), "Preset", &state->convention);
    ui_choice(u, ui_row(u), "Port", ports, 2, &state->port);
    projection_menu(u, &state->projection_for);
    ui_menu(u, ui_row(u), "Cull in", spaces, sizeof spaces / sizeof spaces[0], &state->cull_space);

    ui_heading(u, "Switches");
    for (rs_switch i = 0; i < RS_SWITCH_COUNT; i++) {
        const rs_switch_info *info = rs_switch_describe(i);
        int value = rs_convention_get(&state->convention, i);
        box row = ui_row(u);
        if (ui_choice(u, row, info->title, info->labels, 2, &value))
            rs_convention_set(&state->convention, i, value);
        ui_tip(u, row, info->help);
    }
}

/* What the matrices above do, in the convention's terms. */
static void summary_rows(screen *s)
{
    ui *u = s->ui;
    const rs_convention *c = &s->state->convention;
    const matrix_history *history = &s->viewer->matrices;
    ui_heading(u, rs_preset_title(rs_convention_find_preset(c)));
    ui_value(u, "World space", "%s-handed",
             c->world_handedness == RS_LEFT_HANDED ? "left" : "right");
    ui_value(u, "Camera looks down", "%sz", rs_view_forward_z(c) > 0 ? "+" : "−");
    ui_value(u, "Near, far in NDC", "%s, %s", ui_number(rs_ndc_near_z(c)).text,
             ui_number(rs_ndc_far_z(c)).text);
    ui_value(u, "Vectors are", c->vectors == RS_ROW_VECTORS ? "rows" : "columns");
    ui_space(u, 0);
    bool any_lit =
        history->lit[MATRIX_PROJECTION] | history->lit[MATRIX_VIEW] | history->lit[MATRIX_MODEL];
    ui_paragraph(u, ui_style(u, UI_SMALL),
                 any_lit ? "The last switch changed the entries that are lit."
                         : "Press H, D or C, and the entries that change light up.");
}

static void panel_rows(screen *s, side_panel panel)
{
    if (panel == PANEL_CONVENTION) {
        convention_rows(s);
    } else if (panel == PANEL_CAMERA) {
        camera_rows(s);
    } else if (panel == PANEL_SHADER) {
        shader_rows(s);
    } else if (panel == PANEL_MATRICES && s->has_picture) {
        matrix_rows(s, &s->viewer->matrices.latest, NULL);
        summary_rows(s);
    } else if (s->has_picture) {
        if (is_comparing(s))
            comparison_rows(s);
        stages_draw_panel(s->viewer->stages, &s->state->stages, &s->frame);
    }
}

void draw_side_panel(screen *s, box place)
{
    static const char *const titles[PANEL_AUTO] = {"Stage", "Matrices", "Convention", "Camera",
                                                   "Shader"};
    int panel = (int)panel_in_front(s);
    box tabs = box_cut_top(&place, roundf((UI_ROW + UI_GAP + 2) * s->unit));
    box_cut_top(&tabs, (UI_GAP + 2) * s->unit);
    if (ui_choice(s->ui, box_inset(tabs, 8 * s->unit, 0), "##tabs", titles, PANEL_AUTO, &panel))
        s->state->panel = panel;
    box_cut_top(&place, roundf(2 * s->unit));

    /* Each stage's panel keeps its own scroll. */
    ui_panel_begin(s->ui, place,
                   panel == PANEL_STAGE ? stage_names[s->state->stage] : titles[panel]);
    panel_rows(s, (side_panel)panel);
    ui_panel_end(s->ui);
}
