/* module.h: loading compiled code into the running program. */
#ifndef RS_PLATFORM_MODULE_H
#define RS_PLATFORM_MODULE_H

#include <stddef.h>

#ifdef _WIN32
#define MODULE_SUFFIX ".dll"
#define PROGRAM_SUFFIX ".exe"
#else
#define MODULE_SUFFIX ".so"
#define PROGRAM_SUFFIX ""
#endif

typedef struct code_module code_module;

/* Resolves every symbol at once. On failure returns NULL, with the system's reason in `why`. */
code_module *module_open(const char *path, char *why, size_t why_size);

/* The address of a function or variable, or NULL. */
void *module_symbol(code_module *module, const char *name);

/* Accepts NULL. */
void module_close(code_module *module);

#endif
