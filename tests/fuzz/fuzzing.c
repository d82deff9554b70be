/* fuzzing.c: the checks that the fuzz targets share. */
#include "fuzzing.h"

#include "model/model_checks.h"

#include <stdlib.h>
#include <string.h>

void fuzz_require_no(const char *fault)
{
    if (fault) {
        fprintf(stderr, "%s\n", fault);
        abort();
    }
}

static void check_message(void *user, const char *text)
{
    (void)user;
    fuzz_require_no(*text ? NULL : "a message is empty");
    fuzz_require_no(text_is_utf8(text, strlen(text)) ? NULL : "a message is not UTF-8");
    for (; *text; text++)
        fuzz_require_no((unsigned char)*text < ' ' ? "a message has a control character" : NULL);
}

report fuzz_report(void) { return (report){.on_warning = check_message}; }

void fuzz_check_error(const report *r) { check_message(NULL, r->error); }

void fuzz_model(const uint8_t *data, size_t size, format_reader *reader)
{
    FILE *file = size ? fmemopen((void *)data, size, "rb") : NULL;
    if (!file)
        return;
    report r = fuzz_report();
    infile in;
    model m = {0};
    if (infile_start(&in, file, size, FUZZ_FOLDER "/fuzzed", &r) && infile_check_content(&in) &&
        model_read(&in, reader, true, &m))
        fuzz_require_no(model_fault(&m));
    else
        fuzz_check_error(&r);
    infile_close(&in);
    model_free(&m);
}
