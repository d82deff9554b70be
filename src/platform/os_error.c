/* os_error.c: words for the operating system's refusals. */
#include "platform/os_error.h"

#include <errno.h>
#include <string.h>

const char *os_error_text(os_error error)
{
    switch (error) {
    case OS_NOT_REGULAR:
        return "not a regular file";
    case OS_TOO_LARGE:
        return "the file is too large";
    case OS_TIMED_OUT:
        return "no answer in time";
    case OS_CLOSED:
        return "the other program has ended";
    case ENOENT:
        return "no such file or folder";
    case EISDIR:
        return "a folder, not a file";
    case ENOTDIR:
        return "part of the path is not a folder";
    case EACCES:
        return "permission denied";
    case ENOSPC:
        return "no space left on the disk";
    case ENOMEM:
        return "out of memory";
    default:
        return strerror(error);
    }
}

os_error os_last_error(void)
{
    int error = errno;
    return error != 0 ? error : EIO;
}
