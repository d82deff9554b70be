/* fuzz_obj.c: the OBJ reader, and all that makes meshes of its faces. */
#include "fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_model(data, size, read_obj);
    return 0;
}
