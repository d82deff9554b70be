/* shaders.h: the built-in shaders by name, and their parameters. */
#ifndef RS_SHADERS_SHADERS_H
#define RS_SHADERS_SHADERS_H

#include "support/report.h"

#include <rastrum/shader_info.h>

enum { SHADER_LONGEST_PARAMETER_NAME = 47 /* bytes */ };

int shader_count(void);

/* The built-in shader `index`, from 0 to shader_count() - 1. */
const rs_shader *shader_at(int index);

/* The built-in shader of that name; else NULL, with an error that lists the names. */
const rs_shader *shader_find(const char *name, report *r);

/* Sets a parameter in a binding that rs_shader_bind made from `shader`. Fails, with the names or
 * the range, if there is no such parameter or the value lies outside its range. */
bool shader_set(const rs_shader *shader, rs_shader_binding *binding, const char *name, double value,
                report *r);

#endif
