/* diagnosis.h: why a scene's objects are missing from its picture. */
#ifndef RS_SCENE_DIAGNOSIS_H
#define RS_SCENE_DIAGNOSIS_H

#include "scene/renderer.h"

#include <rastrum/diagnose.h>

/* Examines `frame`, which must be the one that is recorded in the context, with these settings.
 * The findings name the scene's objects. Free the result with rs_inspect_free; NULL on failure. */
rs_diagnosis *scene_diagnose(rs_context *context, const scene *s, const scene_frame *frame,
                             const scene_settings *settings, report *r);

#endif
