/* stage_state.c: the defaults of the stage views' state, and the table of its fields. */
#include "stage_state.h"

#include <limits.h>
#include <math.h>

const char *const stage_names[STAGE_COUNT + 1] = {"model",  "world", "view",   "projection",
                                                  "clip",   "cull",  "divide", "viewport",
                                                  "raster", "depth", "final",  NULL};

static const char *const card_names[] = {"none", "triangle", "pixel", NULL};
static const char *const subject_names[] = {"triangle", "line", NULL};
static const char *const depth_map_names[] = {"raw", "linear", "overdraw", NULL};

#define FIELD(name, kind, least, most, choices, help)                                              \
    {                                                                                              \
        (#name), kind, offsetof(stage_state, name), least, most, choices, help                     \
    }
#define CHOICE(name, names, last, help) FIELD(name, STAGE_FIELD_CHOICE, 0, last, names, help)
#define INDEX(name, help) FIELD(name, STAGE_FIELD_INT, STAGE_AUTOMATIC, INT_MAX, NULL, help)
#define NUMBER(name, least, most, help) FIELD(name, STAGE_FIELD_FLOAT, least, most, NULL, help)
#define SWITCH(name, help) FIELD(name, STAGE_FIELD_BOOL, 0, 1, NULL, help)

const stage_field stage_fields[] = {
    CHOICE(stage, stage_names, STAGE_FINAL, "the stage that is shown"),
    CHOICE(card, card_names, CARD_PIXEL, "a triangle's coordinates or a pixel's history"),
    INDEX(object, "the object of the triangle that is followed"),
    INDEX(triangle, "the triangle that is followed"),
    INDEX(line_object, "the object of the line that is clipped"),
    INDEX(line, "the line that is clipped"),
    INDEX(pixel_x, "the column of the pixel whose history is shown"),
    INDEX(pixel_y, "its row, from the top"),
    CHOICE(subject, subject_names, SUBJECT_LINE, "what the clip stage steps through"),
    INDEX(step, "the step of the clipper, or the scanline of the rasterizer"),
    SWITCH(playing, "steps or morphs by itself"),
    NUMBER(morph, STAGE_AUTOMATIC, 1, "0 is the space before the stage, 1 the space after it"),
    NUMBER(turn, -360, 360, "degrees by which the observer is turned"),
    NUMBER(tilt, -180, 180, "degrees by which the observer is raised"),
    NUMBER(zoom, 1.0 / 1024, 4096, "the magnification of the observer or the pixel grid"),
    NUMBER(pan_x, -1e6, 1e6, "heights of the view by which it is moved right"),
    NUMBER(pan_y, -1e6, 1e6, "heights of the view by which it is moved down"),
    CHOICE(depth_map, depth_map_names, DEPTH_OVERDRAW, "what the depth stage shows"),
    SWITCH(wireframe, "draws the triangles' edges over the final picture"),
    SWITCH(normals, "draws the normals over the final picture"),
    SWITCH(mip_levels, "tints the final picture by mipmap level"),
    {0}};

stage_state stage_state_default(void)
{
    stage_state state = {0};
    stage_state_enter(&state, STAGE_FINAL);
    stage_state_deselect(&state);
    return state;
}

void stage_state_enter(stage_state *state, stage next)
{
    state->stage = (int)next;
    state->step = STAGE_AUTOMATIC;
    state->playing = false;
    state->morph = STAGE_AUTOMATIC;
    state->turn = state->tilt = state->pan_x = state->pan_y = 0;
    state->zoom = 1;
}

void stage_state_deselect(stage_state *state)
{
    state->card = CARD_NONE;
    state->object = state->triangle = STAGE_AUTOMATIC;
    state->line_object = state->line = STAGE_AUTOMATIC;
    state->pixel_x = state->pixel_y = STAGE_AUTOMATIC;
}

double stage_field_get(const stage_state *state, const stage_field *field)
{
    const void *place = (const char *)state + field->offset;
    if (field->kind == STAGE_FIELD_BOOL)
        return *(const bool *)place;
    if (field->kind == STAGE_FIELD_FLOAT)
        return *(const float *)place;
    return *(const int *)place;
}

bool stage_field_set(stage_state *state, const stage_field *field, double value)
{
    if (!(value >= field->least && value <= field->most))
        return false;
    if (field->kind != STAGE_FIELD_FLOAT && value != floor(value))
        return false;
    void *place = (char *)state + field->offset;
    if (field->kind == STAGE_FIELD_BOOL)
        *(bool *)place = value != 0;
    else if (field->kind == STAGE_FIELD_FLOAT)
        *(float *)place = (float)value;
    else
        *(int *)place = (int)value;
    return true;
}
