/* lesson.c: reading lessons and saved views. */
#include "lesson.h"

#include "platform/file.h"
#include "scene/demos.h"
#include "support/text.h"

#include <stdlib.h>
#include <string.h>

/* Files are named "NN-name.json", so that they sort in the order of a course. */
extern const embedded_files embedded_lessons;

int lesson_count(void) { return (int)embedded_lessons.count; }

lesson_name lesson_name_at(int index)
{
    const char *file = embedded_lessons.files[index].name;
    file += strspn(file, "0123456789-");
    lesson_name name;
    snprintf(name.text, sizeof name.text, "%.*s", (int)strcspn(file, "."), file);
    return name;
}

bool lesson_recognize(const char *path)
{
    file_info info = file_about(path);
    if (info.kind != FILE_REGULAR || info.size > LESSON_MAX_BYTES)
        return false;
    report ignored = {0};
    json_file file;
    json_node root;
    if (!json_open(path, &file, &root, &ignored))
        return false;
    bool recognized =
        json_kind_of(&root, "objects") == JSON_ABSENT &&
        (json_kind_of(&root, "steps") != JSON_ABSENT || json_kind_of(&root, "view") != JSON_ABSENT);
    json_close(&file);
    return recognized;
}

static bool open_built_in(lesson *l, report *r)
{
    char names[512] = "";
    for (int i = 0; i < lesson_count(); i++) {
        const embedded_file *file = &embedded_lessons.files[i];
        lesson_name name = lesson_name_at(i);
        if (strcmp(name.text, l->name) == 0)
            return json_open_bytes(l->name, file->data, file->size, &l->json, &l->root, r);
        size_t used = strlen(names);
        snprintf(names + used, sizeof names - used, "%s%s", i ? ", " : "", name.text);
    }
    return report_fail(r, "%s: no such file, and no lesson of that name; the lessons are %s",
                       l->name, names);
}

/* A name is a file beside the lesson if there is one, and otherwise may be a demo. */
static bool find_scene(const lesson *l, const char *name, scene_source *source)
{
    char *folder = path_folder(l->name);
    char *path = folder ? path_join(folder, name) : NULL;
    bool is_demo =
        scene_demo_file(name) && !(l->is_file && path && file_about(path).kind == FILE_REGULAR);
    bool found = path && scene_source_set(source, is_demo ? name : path, NULL);
    free(path);
    free(folder);
    return found;
}

/* Leaves the source as it is if the node names no scene. */
static void read_source(const lesson *l, json_node *node, scene_source *source)
{
    json_node written;
    const char *name = NULL;
    bool enough_memory = true;
    if (json_kind_of(node, "scene") == JSON_OBJECT && json_read_object(node, "scene", &written))
        enough_memory = scene_source_set(source, l->name, json_source(&written));
    else if (json_read_text(node, "scene", &name))
        enough_memory = find_scene(l, name, source);
    if (!enough_memory)
        json_fail(node, "scene", "out of memory");
}

static void apply_view(json_node *node, view_state *state)
{
    json_node view;
    if (json_read_object(node, "view", &view))
        view_read(&view, state);
}

static void read_step(lesson *l, json_node *node, lesson_step *step, view_state scratch)
{
    if (json_require(node, "caption"))
        json_read_text(node, "caption", &step->caption);
    json_read_text(node, "title", &step->title);
    json_read_text(node, "try", &step->suggestion);
    read_source(l, node, &step->source);
    apply_view(node, &scratch);
    json_warn_unknown(node);
}

static void read_steps(lesson *l, const scene_source *common, const view_state *scratch)
{
    json_node list, item;
    int count = l->is_saved_view ? 1 : json_read_list(&l->root, "steps", LESSON_MAX_STEPS, &list);
    l->steps = count > 0 ? calloc((size_t)count, sizeof *l->steps) : NULL;
    if (!l->steps) {
        json_fail(&l->root, "steps", count > 0 ? "out of memory" : "expected at least one step");
        return;
    }
    l->step_count = count;
    for (int i = 0; i < count && !l->json.failed; i++) {
        lesson_step *step = &l->steps[i];
        *step = (lesson_step){.title = "", .caption = "", .suggestion = ""};
        if (!scene_source_set(&step->source, common->name ? common->name : SCENE_DEFAULT_DEMO,
                              common->text))
            json_fail(&l->root, "steps", "out of memory");
        else if (!l->is_saved_view && json_item_object(&list, i, &item))
            read_step(l, &item, step, *scratch);
    }
}

static void read_lesson(lesson *l)
{
    json_node *root = &l->root;
    l->is_saved_view = json_kind_of(root, "steps") == JSON_ABSENT;
    if (!json_read_version(root, l->is_saved_view ? "view" : "lesson", VIEW_FILE_VERSION))
        return;
    if (l->is_saved_view && json_kind_of(root, "view") == JSON_ABSENT)
        json_fail(root, "steps", "missing; a lesson has \"steps\" and a saved view has \"view\"");
    l->title = path_name(l->name);
    l->description = "";
    json_read_text(root, "title", &l->title);
    json_read_text(root, "description", &l->description);

    scene_source common = {0};
    view_state scratch = {0};
    read_source(l, root, &common);
    apply_view(root, &scratch);
    read_steps(l, &common, &scratch);
    scene_source_free(&common);
    json_warn_unknown(root);
}

lesson *lesson_load(const char *name, report *r)
{
    lesson *l = calloc(1, sizeof *l);
    char *copy = text_copy(name, strlen(name));
    bool opened = l && copy;
    if (opened) {
        l->name = copy;
        l->is_file = file_about(name).kind == FILE_REGULAR;
        opened = l->is_file ? json_open(copy, &l->json, &l->root, r) : open_built_in(l, r);
    } else {
        report_fail(r, "%s: out of memory", name);
    }
    if (!opened) {
        free(copy);
        free(l);
        return NULL;
    }
    read_lesson(l);
    l->json.report = &l->unheard;
    if (!l->json.failed)
        return l;
    lesson_free(l);
    return NULL;
}

void lesson_apply(lesson *l, int step, view_state *state)
{
    json_node list, item;
    apply_view(&l->root, state);
    if (json_read_list(&l->root, "steps", LESSON_MAX_STEPS, &list) > step &&
        json_item_object(&list, step, &item))
        apply_view(&item, state);
}

void lesson_free(lesson *l)
{
    if (!l)
        return;
    for (int i = 0; i < l->step_count; i++)
        scene_source_free(&l->steps[i].source);
    json_close(&l->json);
    free(l->steps);
    free(l->name);
    free(l);
}
