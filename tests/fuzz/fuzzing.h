/* fuzzing.h: what every fuzz target defines, and what they share. */
#ifndef RS_TESTS_FUZZING_H
#define RS_TESTS_FUZZING_H

#include "model/formats/formats.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Aborts, which the fuzzer and the replay both report, if `fault` is not NULL. */
void fuzz_require_no(const char *fault);

/* A refusal must have a message, and one that is safe to print. */
void fuzz_check_error(const report *r);

/* Reads the bytes as if they were a file beside the test textures, and checks the outcome. */
void fuzz_model(const uint8_t *data, size_t size, format_reader *reader);

#endif
