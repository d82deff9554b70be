/* error.h: how the library fills in an rs_error. */
#ifndef RS_GEOMETRY_ERROR_H
#define RS_GEOMETRY_ERROR_H

#include <rastrum/base.h>

/* To GCC on Windows `printf` means Microsoft's, which has no %zu. The build uses C99's there. */
#if defined(__MINGW32__) && !defined(__clang__)
#define RS_PRINTF gnu_printf
#else
#define RS_PRINTF printf
#endif

/* Writes the sentence to `error`, unless that is NULL. */
__attribute__((format(RS_PRINTF, 2, 3))) void rs_describe(rs_error *error, const char *format, ...);

/* Describes a failure and gives its result: `return rs_fail(error, RS_ERROR_ARGUMENT, "…");` */
#define rs_fail(error, result, ...) (rs_describe(error, __VA_ARGS__), (result))

#endif
