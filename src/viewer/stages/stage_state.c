/* stage_state.c: the defaults of the stage views' state, the names of its fields, and the keys. */
#include "stage_state.h"

#include "scene/scene.h"

#include <limits.h>

const char *const stage_vertex_names[] = {"a", "b", "c", NULL};
static const char *const subject_names[] = {"triangle", "line", NULL};
static const char *const depth_names[] = {"all", "raw", "linear", "overdraw", "resolution", NULL};

#define AT(member) offsetof(stage_state, member)

const field stage_fields[] = {
    {"triangle", FIELD_PAIR, AT(triangle), "the triangle to follow, as OBJECT:INDEX",
     STAGE_AUTOMATIC, INT_MAX, NULL},
    {"suggested", FIELD_PAIR, AT(suggested), "the triangle to follow while it suits the stage",
     STAGE_AUTOMATIC, INT_MAX, NULL},
    {"line", FIELD_PAIR, AT(line), "the line to clip, as OBJECT:INDEX", STAGE_AUTOMATIC, INT_MAX,
     NULL},
    {"vertex", FIELD_CHOICE, AT(vertex), "the vertex in the formulas", 0, 0, stage_vertex_names},
    {"pixel", FIELD_PAIR, AT(pixel), "the pixel to explain, as X,Y from the top left",
     STAGE_AUTOMATIC, INT_MAX, NULL},
    {"history", FIELD_BOOL, AT(history), "show the pixel's history, not the triangle", 0, 0, NULL},
    {"in_viewport", FIELD_INT, AT(in_viewport), "the viewport to explain", 0,
     SCENE_MAX_VIEWPORTS - 1, NULL},
    {"shadow", FIELD_INT, AT(shadow), "the planar shadow that the world stage explains",
     STAGE_AUTOMATIC, SCENE_MAX_SHADOWS - 1, NULL},
    {"observer", FIELD_ORBIT, AT(observer), "the observer's camera", 0, 0, NULL},
    {"morph", FIELD_FLOAT, AT(morph), "0: the space before the stage; 1: the one after", 0, 1,
     NULL},
    {"subject", FIELD_CHOICE, AT(subject), "what the clip stage steps through", 0, 0,
     subject_names},
    {"clip_step", FIELD_INT, AT(clip_step), "the clipper's step", STAGE_AUTOMATIC, INT_MAX, NULL},
    {"scanline", FIELD_INT, AT(scanline), "the scanline, from the triangle's first",
     STAGE_AUTOMATIC, INT_MAX, NULL},
    {"grid_zoom", FIELD_FLOAT, AT(grid_zoom), "each 1 doubles the pixel grid", LEAST_GRID_ZOOM,
     MOST_GRID_ZOOM, NULL},
    {"grid_x", FIELD_FLOAT, AT(grid_x), "moves the pixel grid, in pixels", -RS_MAX_SIZE,
     RS_MAX_SIZE, NULL},
    {"grid_y", FIELD_FLOAT, AT(grid_y), "moves the pixel grid up or down", -RS_MAX_SIZE,
     RS_MAX_SIZE, NULL},
    {"depth_map", FIELD_CHOICE, AT(depth_map), "what the depth stage shows", 0, 0, depth_names},
    {"wireframe", FIELD_BOOL, AT(wireframe), "draw edges over the final picture", 0, 0, NULL},
    {"normals", FIELD_BOOL, AT(normals), "draw normals over the final picture", 0, 0, NULL},
    {"mip_levels", FIELD_BOOL, AT(mip_levels), "tint the final picture by mip level", 0, 0, NULL},
    {0}};

const key_help stage_keys[] = {{",  .", "Step back, step forward"},
                               {"Home  End", "First step, last step"},
                               {"Up  Down", "Previous, next plane or scanline"},
                               {"G", "Play the steps or the morph"},
                               {"1 to 6", "The stage's choices and overlays"},
                               {"J  K", "Previous, next triangle"},
                               {"Shift+J", "Previous object"},
                               {"Shift+K", "Next object"},
                               {"N", "Next vertex"},
                               {"U", "Triangle or pixel history"},
                               {"O", "Put the observer back"},
                               {"Backspace", "Let the stage choose the triangle"},
                               {NULL, NULL}};

void stage_state_reset(stage_state *state)
{
    *state = (stage_state){0};
    stage_state_enter(state);
    stage_state_deselect(state);
}

void stage_state_enter(stage_state *state)
{
    state->observer = (orbit){0};
    state->morph = 1;
    state->grid_zoom = state->grid_x = state->grid_y = 0;
}

void stage_state_deselect(stage_state *state)
{
    for (int i = 0; i < 2; i++)
        state->triangle[i] = state->suggested[i] = state->line[i] = state->pixel[i] =
            STAGE_AUTOMATIC;
    state->history = false;
    state->in_viewport = 0;
    state->shadow = state->clip_step = state->scanline = STAGE_AUTOMATIC;
}
