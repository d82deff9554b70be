/* fuzzing.h: what every fuzz target defines, and what they share. */
#ifndef RS_TESTS_FUZZING_H
#define RS_TESTS_FUZZING_H

#include "model/formats/formats.h"

/* Where a fuzzed file pretends to be: beside the test models and their textures. */
#define FUZZ_FOLDER SOURCE_DIR "/tests/model/inputs/mtl"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Aborts, which the fuzzer and the replay both report, if `fault` is not NULL. */
void fuzz_require_no(const char *fault);

/* A report that checks each warning as fuzz_check_error does an error. */
report fuzz_report(void);

/* A refusal must have a message, and one that is safe to print. */
void fuzz_check_error(const report *r);

/* Reads the bytes as a model, and checks the outcome. */
void fuzz_model(const uint8_t *data, size_t size, format_reader *reader);

#endif
