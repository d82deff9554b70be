/* viewer.h: the interactive program, without its window: state, and a function that draws it.
 *
 * window.h shows it on a display. Screenshots and tests drive it with no display at all. */
#ifndef RS_VIEWER_VIEWER_H
#define RS_VIEWER_VIEWER_H

#include "variant.h"
#include "view_state.h"

/* Everything that it points to must outlive the viewer. */
typedef struct viewer_options {
    const char *file;   /* a scene, model, demo, lesson or saved view; NULL: the default demo */
    scene_up model_up;  /* of that file, if it is a model */
    const char *lesson; /* in its place: a lesson's name or path */
    int lesson_step;    /* from 0 */
    rs_context_desc context;
    const char *shader_path; /* optional: a C file to compile and run */
    const viewer_variant *variant;

    /* Optional: has the last word on the first view. `from_file` may be NULL. */
    bool (*adjust)(void *user, const scene *s, const rs_shader *from_file, view_state *state,
                   report *r);
    /* Optional; may be called on another thread. */
    void (*on_warning)(void *user, const char *text);
    void *user;
} viewer_options;

typedef struct viewer viewer;

/* Starts loading in the background. NULL on failure. */
viewer *viewer_create(const viewer_options *options, report *r);
void viewer_destroy(viewer *v);

/* Opens any file that viewer_options.file could name. If that fails the window says why, and goes
 * on showing what it had. */
void viewer_open(viewer *v, const char *file);

/* Whether the name is that of a file which a model brings along, such as its texture. */
bool viewer_is_companion(const char *file);

/* Takes up finished loads and files that were saved. `now` is in seconds. Returns whether there is
 * something new to draw. */
bool viewer_update(viewer *v, double now);

/* Blocks until nothing is loading. */
void viewer_wait(viewer *v);

/* Applies the input and draws the whole view. `density` is the display's pixels to a point. */
void viewer_draw(viewer *v, canvas c, const input *in, float density);

/* Draws the view as it is once every animation has ended. False if it shows an error. */
bool viewer_draw_still(viewer *v, canvas c, report *r);

/* What the viewer asks of its window. */
typedef struct viewer_status {
    bool quit, full_screen;
    bool loading;
    bool again;        /* wants another frame at once */
    bool tip_waiting;  /* wants one after UI_TIP_DELAY */
    const char *fatal; /* NULL, or why there will never be anything to show */
    char title[400];
} viewer_status;

viewer_status viewer_get_status(const viewer *v);
view_state *viewer_state(viewer *v);

bool viewer_save_view(const viewer *v, const char *path, report *r);

/* Saves what viewer_draw_still drew, but never over a file that the scene reads. */
bool viewer_save_still(const viewer *v, const canvas *c, const char *path, report *r);

#endif
