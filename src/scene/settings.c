/* settings.c: the words for a scene's settings, and the reason why a careless port looks wrong. */
#include "scene/settings.h"

#include <stdio.h>
#include <string.h>

const char *const scene_port_names[] = {"convert", "raw", NULL};

const char *const scene_cull_space_names[] = {"clip",   "object",       "world", "view",
                                              "screen", "forward-axis", NULL};

void scene_preset_names(const char *names[RS_PRESET_COUNT + 1])
{
    for (int i = 0; i < RS_PRESET_COUNT; i++)
        names[i] = rs_preset_name((rs_preset)i);
    names[RS_PRESET_COUNT] = NULL;
}

typedef struct sentence {
    char *text;
    size_t size;
} sentence;

static void add_if(sentence *line, bool applies, const char *symptom)
{
    size_t used = strlen(line->text);
    if (applies)
        (void)snprintf(line->text + used, line->size - used, "%s%s", used ? "; " : "", symptom);
}

static void explain_raw_port(sentence *line, const rs_convention *used, bool upside_down)
{
    bool mirrored = used->world_handedness == RS_LEFT_HANDED;
    bool clockwise = used->front_face == RS_CLOCKWISE;
    /* Each mirroring of the picture reverses its winding. */
    bool winding_reversed = mirrored != upside_down;
    add_if(line, mirrored, "mirrored, as right-handed numbers are read as left-handed");
    add_if(line, upside_down, "upside-down, as NDC y points down and the projection ignores it");
    add_if(line, clockwise && !winding_reversed,
           "inside-out, as counter-clockwise triangles meet clockwise fronts");
    add_if(line, !clockwise && winding_reversed, "inside-out, as the flip reverses the winding");
    add_if(line, used->texture_origin == RS_ORIGIN_TOP_LEFT,
           "textures flipped, as v = 0 is their top row");
    add_if(line, used->pixel_center == RS_PIXEL_CENTER_INTEGER,
           "half a pixel off, as pixel centres are integers");
}

static void explain_foreign_projection(sentence *line, const rs_convention *built,
                                       const rs_convention *used)
{
    if (built->view_handedness != used->view_handedness) {
        add_if(line, true,
               "the scene is behind the camera, as the projection looks down the other half of z");
        return;
    }
    bool too_deep = built->depth_range == RS_DEPTH_MINUS_ONE_TO_ONE;
    bool range_differs = built->depth_range != used->depth_range;
    add_if(line, range_differs && too_deep && !built->reversed_z,
           "the nearest geometry is lost, as the projection gives z from -1 and clipping keeps "
           "z from 0");
    add_if(line, range_differs && too_deep && built->reversed_z,
           "the farther geometry is lost, as the projection gives z down to -1 and clipping "
           "keeps z from 0");
    add_if(line, range_differs && !too_deep,
           "half the depth range is wasted, as the projection gives z from 0 and clipping keeps "
           "z from -1");
    add_if(line, built->reversed_z != used->reversed_z,
           "far hides near, as only one of projection and depth test is reversed");
    add_if(line, built->ndc_y != used->ndc_y,
           "upside-down and inside-out, as the projection has NDC y the other way up");
}

bool scene_settings_explain(const scene_settings *settings, char *out, size_t size)
{
    sentence line = {out, size};
    const rs_convention *used = &settings->convention;
    out[0] = '\0';
    if (settings->port == SCENE_PORT_RAW)
        explain_raw_port(&line, used,
                         !settings->foreign_projection && used->ndc_y == RS_NDC_Y_DOWN);
    if (settings->foreign_projection)
        explain_foreign_projection(&line, &settings->projection_convention, used);
    return out[0] != '\0';
}
