/* os_error.h: why the operating system refused something. */
#ifndef RS_PLATFORM_OS_ERROR_H
#define RS_PLATFORM_OS_ERROR_H

/* 0 for success, an errno value such as ENOENT or ENOMEM, or one of the values below. */
typedef int os_error;

enum {
    OS_NOT_REGULAR = -1, /* a device, a pipe or a socket; a folder gives EISDIR */
    OS_TOO_LARGE = -2,
    OS_TIMED_OUT = -3,
    OS_CLOSED = -4, /* the other process has closed its end, or has ended */
};

/* A few words to follow a file's name: report_fail(r, "%s: %s", path, os_error_text(error)). */
const char *os_error_text(os_error error);

/* errno, or EIO if the call that failed left it at 0. */
os_error os_last_error(void);

#endif
