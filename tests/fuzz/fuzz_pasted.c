/* fuzz_pasted.c: the numbers of a matrix that was pasted from source code or a debugger. */
#include "fuzzing.h"

#include "cli/pasted_numbers.h"

#include <stdlib.h>

enum { WANTED = 16 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    size_t length = 0;
    char *text = text_decode(data, size, &length);
    double numbers[WANTED];
    int count = text ? pasted_numbers(text, numbers, WANTED) : 0;
    fuzz_require_no(count < 0 || (size_t)count > length ? "more numbers than characters" : NULL);
    free(text);
    return 0;
}
