/* load_job.c: the loading thread. It shares nothing with the window but its progress. */
#include "load_job.h"

#include "platform/file.h"
#include "support/text.h"

#include <stdlib.h>
#include <string.h>

bool scene_source_set(scene_source *source, const char *name, const char *text)
{
    scene_source copy = {text_copy(name, strlen(name)),
                         text ? text_copy(text, strlen(text)) : NULL};
    scene_source_free(source);
    if (!copy.name || (text && !copy.text))
        scene_source_free(&copy);
    *source = copy;
    return copy.name != NULL;
}

bool scene_source_equal(const scene_source *a, const scene_source *b)
{
    return a->name && b->name && strcmp(a->name, b->name) == 0 &&
           strcmp(a->text ? a->text : "", b->text ? b->text : "") == 0;
}

void scene_source_free(scene_source *source)
{
    free(source->name);
    free(source->text);
    *source = (scene_source){0};
}

void document_free(document *d)
{
    scene_renderer_destroy(d->second_renderer);
    scene_renderer_destroy(d->renderer);
    rs_context_destroy(d->context);
    scene_free(d->scene);
    scene_source_free(&d->source);
    *d = (document){0};
}

static void note_warning(void *user, const char *text)
{
    load_job *l = user;
    if (l->warning_count++ == 0)
        snprintf(l->first_warning, sizeof l->first_warning, "%s", text);
    if (l->on_warning)
        l->on_warning(l->user, text);
}

static bool note_progress(void *user, const char *what, double fraction)
{
    load_job *l = user;
    rs_mutex_lock(&l->lock);
    snprintf(l->progress.what, sizeof l->progress.what, "%s", what);
    l->progress.fraction = fraction;
    bool wanted = !l->cancelled;
    rs_mutex_unlock(&l->lock);
    return wanted;
}

static scene *read_scene(const scene_source *source, report *r)
{
    if (!source->text)
        return scene_load(source->name, r);
    char *folder = path_folder(source->name);
    if (!folder) {
        report_fail(r, "%s: out of memory", source->name);
        return NULL;
    }
    scene *s = scene_parse(source->name, folder, source->text, strlen(source->text), r);
    free(folder);
    return s;
}

/* Recording a frame puts the meshes and textures in the context, which for a large model takes
 * long enough to belong on this thread. */
static bool prepare(document *d, const rs_context_desc *desc, report *r)
{
    rs_error error = {""};
    if (!report_progress(r, "Preparing to draw", 1))
        return false;
    if (rs_context_create(desc, &d->context, &error) != RS_OK)
        return report_fail(r, "%s", error.message);
    d->renderer = scene_renderer_create(d->context, d->scene, r);
    uint32_t pixel = 0;
    rs_target target = {.width = 1, .height = 1, .color = &pixel};
    return d->renderer && scene_record(d->renderer, &d->scene->settings, &target, r);
}

static void load(void *argument)
{
    load_job *l = argument;
    document *d = &l->result;
    d->scene = read_scene(&d->source, &l->report);
    if (!d->scene || !prepare(d, &l->context_desc, &l->report))
        document_free(d);
    rs_mutex_lock(&l->lock);
    l->progress.done = true;
    rs_mutex_unlock(&l->lock);
}

void load_job_start(load_job *l, scene_source source)
{
    l->busy = true;
    l->cancelled = false;
    l->warning_count = 0;
    l->progress = (load_progress){0};
    l->result = (document){.source = source};
    l->report = (report){.on_warning = note_warning, .on_progress = note_progress, .user = l};
    rs_mutex_init(&l->lock);
    l->threaded = rs_thread_start(&l->thread, load, l);
    if (!l->threaded)
        load(l);
}

load_progress load_job_progress(load_job *l)
{
    rs_mutex_lock(&l->lock);
    load_progress progress = l->progress;
    rs_mutex_unlock(&l->lock);
    return progress;
}

void load_job_cancel(load_job *l)
{
    rs_mutex_lock(&l->lock);
    l->cancelled = true;
    rs_mutex_unlock(&l->lock);
}

bool load_job_finish(load_job *l, document *out)
{
    if (l->threaded)
        rs_thread_join(&l->thread);
    rs_mutex_destroy(&l->lock);
    l->busy = false;
    *out = l->result;
    l->result = (document){0};
    return out->scene != NULL;
}
