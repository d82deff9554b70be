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

/* A careless port calls the other API's builders with the same arguments, or keeps a matrix of its
 * own as it is. It leaves out the steps that only a port needs, such as turning y over. */
rs_convention scene_projection_convention(const scene_settings *settings, const scene_lens *lens)
{
    bool raw = settings->port == SCENE_PORT_RAW;
    if (raw && lens->projection == SCENE_OWN_MATRIX)
        return lens->matrix_convention;
    if (settings->foreign_projection)
        return settings->projection_convention;
    rs_convention built = settings->convention;
    if (raw)
        built.ndc_y = RS_NDC_Y_UP;
    return built;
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

static void explain_orientation(sentence *line, bool raw, const rs_convention *built,
                                const rs_convention *used)
{
    bool mirrored = raw && used->world_handedness == RS_LEFT_HANDED;
    bool upside_down = built->ndc_y != used->ndc_y;
    bool fronts_differ = raw && used->front_face == RS_CLOCKWISE;
    /* Each mirroring of the picture reverses its winding. */
    bool winding_reversed = mirrored != upside_down;
    add_if(line, mirrored, "mirrored, as right-handed numbers are read as left-handed");
    add_if(line, upside_down,
           used->ndc_y == RS_NDC_Y_DOWN
               ? "upside-down, as NDC y points down and the projection ignores it"
               : "upside-down, as NDC y points up and the projection negates it");
    add_if(line, fronts_differ && !winding_reversed,
           "inside-out, as counter-clockwise triangles meet clockwise fronts");
    add_if(line, !fronts_differ && winding_reversed,
           "inside-out, as the flip reverses the winding");
}

static void explain_origins(sentence *line, const scene_settings *settings)
{
    const rs_convention *used = &settings->convention;
    add_if(line, settings->has_textures && used->texture_origin == RS_ORIGIN_TOP_LEFT,
           "textures flipped, as v = 0 is their top row");
    add_if(line, settings->has_uneven_rects && used->window_origin == RS_ORIGIN_TOP_LEFT,
           "viewports misplaced, as window y counts from the top");
    add_if(line, used->pixel_center == RS_PIXEL_CENTER_INTEGER,
           "half a pixel off, as pixel centres are integers");
}

static void explain_depth(sentence *line, const rs_convention *built, const rs_convention *used)
{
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
}

bool scene_settings_explain(const scene_settings *settings, char *out, size_t size)
{
    sentence line = {out, size};
    const rs_convention *used = &settings->convention;
    rs_convention built = scene_projection_convention(settings, &settings->camera.lens);
    bool raw = settings->port == SCENE_PORT_RAW;
    out[0] = '\0';
    if (built.view_handedness != used->view_handedness) {
        add_if(&line, true,
               "the scene is lost, as the projection is for the other view handedness and looks "
               "behind the camera");
        add_if(&line, built.depth_range != used->depth_range,
               built.view_handedness == RS_LEFT_HANDED
                   ? "set the handedness to lh to see what its depth range does"
                   : "set the handedness to rh to see what its depth range does");
        return true;
    }
    explain_orientation(&line, raw, &built, used);
    if (raw)
        explain_origins(&line, settings);
    explain_depth(&line, &built, used);
    return out[0] != '\0';
}
