/* fuzz_text.c: the small parsers: encodings, numbers, and PNM images. */
#include "fuzzing.h"

#include "support/text_number.h"

#include <stdlib.h>
#include <string.h>

/* Where strtod takes the very same characters, it must find the same value. */
static void check_number(const char *text)
{
    double value = 0;
    char *strtod_end = NULL;
    const char *end = text_parse_number(text, false, &value);
    double expected = strtod(text, &strtod_end);
    if (end == strtod_end && value != expected && !(isnan(value) && isnan(expected)))
        fuzz_require_no("a number differs from strtod's");
    text_parse_number(text, true, &value);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    size_t length = 0;
    char *text = text_decode(data, size, &length);
    fuzz_require_no(text && text_is_utf8(text, length) ? NULL : "the decoded text is not UTF-8");
    for (size_t at = 0; at < length; at += strcspn(text + at, " \n") + 1)
        check_number(text + at);
    free(text);

    if (size > 2 && data[0] == 'P' && (data[1] == '5' || data[1] == '6')) {
        report r = {0};
        image picture;
        if (!image_decode(data, size, "fuzzed", &picture, &r))
            fuzz_check_error(&r);
        image_free(&picture);
    }
    return 0;
}
