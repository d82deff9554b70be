/* fuzz_stl.c: the STL reader, and all that makes meshes of its faces. */
#include "fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_model(data, size, read_stl);
    return 0;
}
