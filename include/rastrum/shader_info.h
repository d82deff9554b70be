/* shader_info.h: a finished shader, with its name and its parameters. shader.h makes one. */
#ifndef RASTRUM_SHADER_INFO_H
#define RASTRUM_SHADER_INFO_H

#include "shader_batch.h"

RS_BEGIN_DECLS

/** A number that a scene file or a slider can set. */
typedef struct rs_shader_parameter {
    const char *name;
    float initial, least, most;
} rs_shader_parameter;

/** A function on a batch of vertices. */
typedef void (*rs_vertex_function)(const rs_uniforms *uniforms, rs_vertex_batch *batch, int count);

/** A function on a batch of fragments. */
typedef void (*rs_fragment_function)(const rs_uniforms *uniforms, rs_fragment_batch *batch,
                                     int count);

/** A shader. Parameter i is `parameters[i]` of its binding. */
typedef struct rs_shader {
    const char *name;
    const char *summary; /**< one line */
    int parameter_count;
    const rs_shader_parameter *parameters;
    rs_vertex_function vertex;
    rs_fragment_function fragment;
    unsigned needs; /**< RS_SHADER_TEXELS and its kin */
    RS_RESERVED(4);
} rs_shader;

/** What a draw needs to use the shader, with every parameter at its initial value. */
static inline rs_shader_binding rs_shader_bind(const rs_shader *shader)
{
    static rs_shader_binding zero; /* never written; C and C++ spell an empty struct differently */
    rs_shader_binding binding = zero;
    binding.vertex = shader->vertex;
    binding.fragment = shader->fragment;
    binding.needs = shader->needs;
    for (int i = 0; i < shader->parameter_count && i < RS_MAX_PARAMETERS; i++)
        binding.parameters[i] = shader->parameters[i].initial;
    return binding;
}

RS_END_DECLS
#endif
