/* fuzz_mtl.c: the MTL reader, and the search for the textures that it names. */
#include "fuzzing.h"

#include "model/formats/mtl.h"
#include "model/mesh/builder.h"

/* Reads a library, and makes a model of one point with each of its materials. */
static bool read_library(loader *load, infile *in)
{
    mtl_library library = {0};
    mesh_builder b = {.load = load};
    bool ok = mtl_read(&library, load, in) && !in->failed &&
              mtl_add_materials(&library, load, &library.names) &&
              builder_add_position(&b, (double[3]){0}) && ARRAY_PUSH(b.uvs, (rs_vec2){1, 1});
    for (; ok && (size_t)b.material < load->materials.count; b.material++)
        ok = builder_add_corner(&b, (corner){0}) && builder_end_face(&b, RS_POINTS);
    ok = ok && builder_finish_model(&b);
    builder_free(&b);
    mtl_free(&library);
    return ok;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_model(data, size, read_library);
    return 0;
}
