/* viewer.c: making and ending a viewer, and what it tells its window. */
#include "shell.h"

#include "platform/file.h"
#include "scene/demos.h"

#include <stdarg.h>
#include <stdlib.h>

#define TOAST_SECONDS 5

viewer *viewer_create(const viewer_options *options, report *r)
{
    viewer *v = calloc(1, sizeof *v);
    if (v)
        v->fonts = font_cache_create();
    if (v && options->shader_path)
        v->shader_file = shader_file_create(options->shader_path, options->context.isa, r);
    if (!v || !v->fonts || (options->shader_path && !v->shader_file)) {
        report_fail(r, "out of memory while starting the viewer");
        viewer_destroy(v);
        return NULL;
    }
    v->options = *options;
    v->state.scale = 1;
    v->hidden_panel = PANEL_AUTO;
    v->loader.context_desc = options->context;
    v->loader.on_warning = options->on_warning;
    v->loader.user = options->user;

    if (options->lesson)
        viewer_open_lesson(v, options->lesson, options->lesson_step);
    else
        viewer_open(v, options->file ? options->file : SCENE_DEFAULT_DEMO);
    if (v->shader_file)
        viewer_load_shader(v);
    return v;
}

void viewer_destroy(viewer *v)
{
    if (!v)
        return;
    viewer_stop_loading(v);
    viewer_close_lesson(v);
    if (v->stages)
        stages_destroy(v->stages);
    document_free(&v->document);
    shader_file_destroy(v->shader_file);
    watch_free(&v->scene_watch);
    picture_free(&v->picture);
    picture_free(&v->second_picture);
    canvas_free(&v->difference);
    font_cache_destroy(v->fonts);
    free(v);
}

view_state *viewer_state(viewer *v) { return &v->state; }

const rs_shader *viewer_file_shader(const viewer *v)
{
    return v->shader_file ? shader_file_shader(v->shader_file) : NULL;
}

bool viewer_in_lesson(const viewer *v) { return v->lesson && !v->lesson->is_saved_view; }

void viewer_toast(viewer *v, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(v->toast, sizeof v->toast, format, arguments);
    va_end(arguments);
    report_make_printable(v->toast);
    v->toast_ends = v->now + TOAST_SECONDS;
}

static void write_title(const viewer *v, char *out, size_t size)
{
    if (!v->document.scene) {
        snprintf(out, size, "rastrum");
        return;
    }
    char subject[256];
    if (viewer_in_lesson(v))
        snprintf(subject, sizeof subject, "%.200s %d/%d", v->lesson->title, v->step + 1,
                 v->lesson->step_count);
    else
        snprintf(subject, sizeof subject, "%s", path_name(v->document.source.name));
    const view_state *state = &v->state;
    snprintf(out, size, "%s%s%s - %s - %s%s - rastrum", subject, v->loader.busy ? " (loading)" : "",
             v->load_error[0] || v->shader_error[0] ? " (error)" : "", stage_names[state->stage],
             rs_preset_title(rs_convention_find_preset(&state->convention)),
             state->port == SCENE_PORT_RAW ? ", raw" : "");
    report_make_printable(out);
}

viewer_status viewer_get_status(const viewer *v)
{
    viewer_status status = {.quit = v->quit,
                            .full_screen = v->full_screen,
                            .loading = v->loader.busy,
                            .again = v->ui.again,
                            .tip_waiting = v->ui.tip_waiting,
                            .fatal = v->fatal[0] ? v->fatal : NULL};
    write_title(v, status.title, sizeof status.title);
    return status;
}

bool viewer_save_view(const viewer *v, const char *path, report *r)
{
    if (v->lesson && v->lesson->is_file && file_is_same(path, v->lesson->name))
        return report_fail(r, "%s: this is the lesson itself; give the view another name", path);
    return view_save(path, &v->document, &v->state, &v->defaults, r);
}

bool viewer_save_still(const viewer *v, const canvas *c, const char *path, report *r)
{
    return scene_may_write(v->document.scene, path, r) && picture_save(c, path, r);
}
