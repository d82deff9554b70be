/* imported.c: reads a file whole, checks it, and hands it to Assimp. */
#include "model/imported/imported.h"

#include "model/formats/formats.h"

#include <stdlib.h>
#include <string.h>

enum { GLB_HEADER_SIZE = 12, CHUNK_HEADER_SIZE = 8 };

typedef struct byte_span {
    const uint8_t *bytes;
    size_t size;
} byte_span;

static bool check_glb_header(loader *load, const infile *in)
{
    if (in->head_size < GLB_HEADER_SIZE + CHUNK_HEADER_SIZE)
        return loader_fail(load, "the file is truncated: it is shorter than a GLB header");
    if (memcmp(in->head, "glTF", 4) != 0)
        return loader_fail(load, "this is not a GLB file: it does not start with \"glTF\"");
    unsigned long long version = bytes_to_unsigned(in->head + 4, 4, false);
    unsigned long long promised = bytes_to_unsigned(in->head + 8, 4, false);
    if (version != 2)
        return loader_fail(load, "this is GLB version %llu; only version 2 is read", version);
    if (promised > in->size)
        return loader_fail(load,
                           "the file is truncated: its header promises %llu bytes, but it has %llu",
                           promised, (unsigned long long)in->size);
    return true;
}

/* Takes the next chunk off `rest`, if it is of this type. */
static bool take_chunk(loader *load, byte_span *rest, const char *type, byte_span *chunk)
{
    *chunk = (byte_span){rest->bytes, 0};
    if (rest->size < CHUNK_HEADER_SIZE || memcmp(rest->bytes + 4, type, 4) != 0)
        return true;
    size_t size = bytes_to_unsigned(rest->bytes, 4, false);
    if (size > rest->size - CHUNK_HEADER_SIZE)
        return loader_fail(load, "the file is truncated in its %s chunk", type);
    *chunk = (byte_span){rest->bytes + CHUNK_HEADER_SIZE, size};
    size_t taken = CHUNK_HEADER_SIZE + (size + 3) / 4 * 4;
    taken = taken < rest->size ? taken : rest->size;
    *rest = (byte_span){rest->bytes + taken, rest->size - taken};
    return true;
}

static bool import_gltf(loader *load, imported_format format, byte_span file, importer *import)
{
    byte_span text = file;
    byte_span binary = {0};
    if (format == IMPORTED_GLB) {
        byte_span rest = {file.bytes + GLB_HEADER_SIZE, file.size - GLB_HEADER_SIZE};
        if (!take_chunk(load, &rest, "JSON", &text) || !take_chunk(load, &rest, "BIN", &binary))
            return false;
        if (text.size == 0)
            return loader_fail(load, "the file is damaged: its first chunk is not JSON");
        while (text.size > 0 && text.bytes[text.size - 1] == 0)
            text.size--;
    }
    json_file json;
    json_node root;
    if (!json_open_bytes(load->path, text.bytes, text.size, &json, &root, load->report))
        return false;
    /* Assimp refuses an index that is written as 1.0, and cannot say what is wrong with NaN. */
    bool ok = gltf_check(load, &root, binary.size) && gltf_add_cameras(load, &root) &&
              json_tidy_numbers(&root);
    if (ok && format == IMPORTED_GLTF) {
        const char *plain = json_source(&root);
        file = (byte_span){(const uint8_t *)plain, strlen(plain)};
        ok = loader_memory(load, file.size > 0);
    }
    ok = ok && import(load, format, file.bytes, file.size);
    return json_close(&json) && ok;
}

static bool import_text(loader *load, imported_format format, byte_span file, importer *import)
{
    size_t length = 0;
    char *text = text_decode(file.bytes, file.size, &length);
    bool ok = loader_memory(load, text != NULL) &&
              (format == IMPORTED_DAE ? dae_check(load, text, length)
                                      : fbx_check_text(load, text, length)) &&
              import(load, format, text, length);
    free(text);
    return ok;
}

bool check_and_import(loader *load, infile *in, imported_format format, importer *import)
{
    if (format == IMPORTED_GLB && !check_glb_header(load, in))
        return false;
    in->progress_share = load->progress = 0.1;
    byte_span file = {infile_bytes(in, in->size), in->size};
    if (!file.bytes)
        return infile_fail(in, "the file was truncated while it was being read");
    if (format == IMPORTED_GLTF || format == IMPORTED_GLB)
        return import_gltf(load, format, file, import);
    if (format == IMPORTED_DAE || !fbx_is_binary(file.bytes, file.size))
        return import_text(load, format, file, import);
    return fbx_check_binary(load, file.bytes, file.size) &&
           import(load, format, file.bytes, file.size);
}

#ifndef RASTRUM_HAS_ASSIMP
bool assimp_import(loader *load, imported_format format, const void *bytes, size_t size)
{
    (void)format;
    (void)bytes;
    (void)size;
    return loader_fail(load,
                       "glTF, GLB, FBX and DAE need Assimp, and this rastrum was built without "
                       "it; install libassimp-dev and build again, or export the model as OBJ");
}
#endif

bool read_gltf(loader *load, infile *in)
{
    return check_and_import(load, in, IMPORTED_GLTF, assimp_import);
}

bool read_glb(loader *load, infile *in)
{
    return check_and_import(load, in, IMPORTED_GLB, assimp_import);
}

bool read_fbx(loader *load, infile *in)
{
    return check_and_import(load, in, IMPORTED_FBX, assimp_import);
}

bool read_dae(loader *load, infile *in)
{
    return check_and_import(load, in, IMPORTED_DAE, assimp_import);
}
