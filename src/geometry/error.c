/* error.c: the texts of results, errors and the version. */
#include "geometry/error.h"

#include <stdarg.h>
#include <stdio.h>

#define QUOTE(number) #number
#define VERSION_TEXT(major, minor, patch) QUOTE(major) "." QUOTE(minor) "." QUOTE(patch)

const char *rs_version(void)
{
    return VERSION_TEXT(RS_VERSION_MAJOR, RS_VERSION_MINOR, RS_VERSION_PATCH);
}

const char *rs_result_text(rs_result result)
{
#define RESULT_TEXT(name, text) text,
    static const char *const texts[] = {RS_RESULT_LIST(RESULT_TEXT)};
    return (size_t)result < sizeof texts / sizeof *texts ? texts[result] : "unknown result";
}

void rs_describe(rs_error *error, const char *format, ...)
{
    if (!error)
        return;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}
