/* shaders.c: the list of the shaders in shaders_c/, and setting their parameters by name. */
#include "shaders/shaders.h"

#include "support/suggest.h"

#include <string.h>

/* In the order of menus. Each is made by the RS_SHADER of shaders_c/NAME.c. */
#define BUILT_IN_SHADERS(X)                                                                        \
    X(flat)                                                                                        \
    X(gouraud) X(blinn_phong) X(toon) X(normal_map) X(matcap) X(checker) X(normals) X(depth) X(wave)

#define DECLARE(name) rs_shader name##_shader(void);
BUILT_IN_SHADERS(DECLARE)

#define MAKER(name) name##_shader,
static rs_shader (*const makers[])(void) = {BUILT_IN_SHADERS(MAKER)};

enum { SHADER_COUNT = sizeof makers / sizeof *makers, LIST_SIZE = 1024 };

static rs_shader built_in[SHADER_COUNT];

/* This runs before main, so every thread finds the list complete, and nothing changes it again. */
__attribute__((constructor)) static void make_built_in_shaders(void)
{
    for (int i = 0; i < SHADER_COUNT; i++)
        built_in[i] = makers[i]();
}

int shader_count(void) { return SHADER_COUNT; }

const rs_shader *shader_at(int index) { return &built_in[index]; }

const rs_shader *shader_find(const char *name, report *r)
{
    const char *names[SHADER_COUNT + 1] = {NULL};
    for (int i = 0; i < SHADER_COUNT; i++)
        names[i] = built_in[i].name;
    int index = word_index(name, names);
    if (index >= 0)
        return &built_in[index];

    char list[LIST_SIZE];
    const char *nearest = suggest_among(name, names);
    if (nearest)
        report_fail(r, "there is no built-in shader '%s'; did you mean '%s'?", name, nearest);
    else
        report_fail(r, "there is no built-in shader '%s'; choose %s", name,
                    word_list(names, list, sizeof list));
    return NULL;
}

bool shader_set(const rs_shader *shader, rs_shader_binding *binding, const char *name, double value,
                report *r)
{
    const char *names[RS_MAX_PARAMETERS + 1] = {NULL};
    for (int i = 0; i < shader->parameter_count; i++)
        names[i] = shader->parameters[i].name;
    int index = word_index(name, names);

    char list[LIST_SIZE];
    if (index < 0)
        return report_fail(r, "the shader '%s' has no parameter '%s'; %s%s", shader->name, name,
                           names[0] ? "choose " : "it has none",
                           names[0] ? word_list(names, list, sizeof list) : "");
    const rs_shader_parameter *parameter = &shader->parameters[index];
    if (!((float)value >= parameter->least && (float)value <= parameter->most))
        return report_fail(r, "the parameter '%s' of the shader '%s' is %g; give %g to %g", name,
                           shader->name, value, parameter->least, parameter->most);
    binding->parameters[index] = (float)value;
    return true;
}
