/* diagnosis.c: tells rs_diagnose which draws are which objects, and what the lenses are for. */
#include "scene/diagnosis.h"

#include <stdlib.h>

/* NULL if a matrix is the user's own: what that was built for is for the diagnosis to find out. */
static const rs_convention *projection_convention(const scene_frame *frame,
                                                  const scene_settings *settings)
{
    for (int i = 0; i < frame->view_count; i++)
        if (frame->views[i].lens.projection == SCENE_OWN_MATRIX)
            return NULL;
    return settings->foreign_projection ? &settings->projection_convention : &settings->convention;
}

rs_diagnosis *scene_diagnose(rs_context *context, const scene *s, const scene_frame *frame,
                             const scene_settings *settings, report *r)
{
    if (frame->draw_count != rs_recorded_draw_count(context)) {
        report_fail(r, "the scene must be recorded, with its draws, before it is diagnosed");
        return NULL;
    }
    int *object_of_draw = calloc(frame->draw_count + 1, sizeof *object_of_draw);
    const char **names = calloc((size_t)s->object_count + 1, sizeof *names);
    rs_diagnosis *diagnosis = NULL;
    if (object_of_draw && names) {
        for (size_t i = 0; i < frame->draw_count; i++)
            object_of_draw[i] =
                frame->draws[i].pass == SCENE_PASS_OBJECT ? frame->draws[i].object : RS_NO_OBJECT;
        for (int i = 0; i < s->object_count; i++)
            names[i] = s->objects[i].name;
        rs_diagnose_desc desc = {.object_of_draw = object_of_draw,
                                 .names = names,
                                 .projection_convention = projection_convention(frame, settings)};
        if (rs_diagnose(context, &desc, &diagnosis) != RS_OK)
            report_fail(r, "%s", rs_context_error(context));
    } else {
        report_fail(r, "out of memory");
    }
    free(object_of_draw);
    free(names);
    return diagnosis;
}
