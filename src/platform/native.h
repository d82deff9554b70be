/* native.h: what the rest of this folder needs from the files for each system. */
#ifndef RS_PLATFORM_NATIVE_H
#define RS_PLATFORM_NATIVE_H

#include "platform/os_error.h"
#include "platform/process.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* Fails with EEXIST if the name is taken. */
os_error native_make_folder(const char *path, bool is_private);

/* Makes the file that will replace `destination`, with its permissions if it exists. Fails with
 * EEXIST if the name is taken, and with EACCES if `destination` is read-only. */
os_error native_create_replacement(const char *path, const char *destination, FILE **file);

os_error native_flush_to_disk(FILE *file);
os_error native_replace(const char *from, const char *to);

/* Removes a file, a link or an empty folder. Safe in a signal handler. */
bool native_remove(const char *path);

/* Where the link at `path` points, to be freed. `*target` is NULL if `path` is no link. */
os_error native_read_link(const char *path, char **target);

/* Standard output, set to pass bytes unchanged. */
FILE *native_binary_stdout(void);

const char *native_temporary_folder(void);

/* Mixes three numbers into one that is never 0, and changes when any of them does. */
static inline uint64_t native_stamp(uint64_t a, uint64_t b, uint64_t c)
{
    const uint64_t odd = 0x9e3779b97f4a7c15U;
    uint64_t mixed = ((a * odd + b) * odd + c) * odd;
    return mixed != 0 ? mixed : 1;
}

/* A number for a temporary name, different each time. */
uint64_t native_unique_number(void);

/* If it `talks`, the child's standard output is ours to read; if not, it joins its errors. */
os_error native_process_start(const process_desc *desc, bool talks, process **started);
os_error native_process_transfer(process *child, bool writes, char *bytes, size_t size,
                                 double seconds);

#ifdef _WIN32
/* GetLastError, as an errno value. */
os_error native_windows_error(void);
#endif

#endif
