/* model.c: decides what format a file has, and runs its reader. */
#include "model/model.h"

#include "model/formats/formats.h"

#include <stdlib.h>
#include <string.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

static const struct {
    const char *extension;
    format_reader *reader;
} formats[] = {{".obj", read_obj}, {".stl", read_stl}, {".ply", read_ply}};

static format_reader *reader_for_name(const char *path)
{
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++)
        if (text_ends_fold(path, formats[i].extension))
            return formats[i].reader;
    return NULL;
}

bool model_has_extension(const char *path) { return reader_for_name(path) != NULL; }

static format_reader *choose_reader(infile *in)
{
    format_reader *reader = reader_for_name(in->path);
    if (!reader)
        infile_fail(in, "not a model in a known format");
    return reader;
}

bool model_read(infile *in, format_reader *reader, bool confined, model *out)
{
    *out = (model){0};
    loader load = {.path = in->path, .report = in->report, .confined = confined};
    in->progress_share = LOADER_READING_SHARE;
    bool ok = loader_memory(&load, name_set_enter(&load.sources, in->path) != NO_ID) &&
              reader(&load, in) && loader_finish(&load, out);
    loader_free(&load);
    if (!ok)
        model_free(out);
    return ok;
}

bool model_load(const char *path, model *out, report *r)
{
    *out = (model){0};
    infile in;
    format_reader *reader =
        infile_open(&in, path, r) && infile_check_content(&in) ? choose_reader(&in) : NULL;
    bool ok = reader && model_read(&in, reader, false, out);
    infile_close(&in);
#ifdef __GLIBC__
    /* Otherwise the pages that a big load has finished with stay with the process. */
    if (in.size > 1000000)
        malloc_trim(0);
#endif
    return ok;
}

void model_mesh_free(model_mesh *mesh)
{
    free(mesh->positions);
    free(mesh->normals);
    free(mesh->uvs);
    free(mesh->colors);
    free(mesh->indices);
    *mesh = (model_mesh){0};
}

void model_free(model *m)
{
    for (int i = 0; i < m->mesh_count; i++)
        model_mesh_free(&m->meshes[i]);
    for (int i = 0; i < m->image_count; i++)
        image_free(&m->images[i]);
    for (int i = 0; i < m->source_count; i++)
        free(m->sources[i]);
    free(m->meshes);
    free(m->materials);
    free(m->images);
    free(m->instances);
    free(m->cameras);
    free(m->sources);
    *m = (model){0};
}
