/* replay.c: runs a fuzz target once on each file named, with no fuzzer. */
#include "fuzzing.h"

#include "platform/file.h"

#include <stdlib.h>

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        char *data = NULL;
        size_t size = 0;
        fprintf(stderr, "%s\n", argv[i]);
        os_error error = file_read(argv[i], 1 << 24, &data, &size);
        fuzz_require_no(error ? os_error_text(error) : NULL);
        LLVMFuzzerTestOneInput((const uint8_t *)data, size);
        free(data);
    }
    return argc > 1 ? EXIT_SUCCESS : EXIT_FAILURE;
}
