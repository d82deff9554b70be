/* gouraud.c: lights the vertices, and lets the rasterizer interpolate their colours. It is cheap,
 * but misses a highlight that falls between vertices. */
#include <rastrum/shader.h>

RS_INLINE void light_vertex(const rs_uniforms *u, vertex *v)
{
    vec3 position_view = transform_point(&u->view_from_object, v->position);
    vec3 normal_view = normalize(transform_direction(&u->normal_matrix, v->normal));
    v->color = lit(u, v->color, position_view, normal_view);
}

RS_INLINE void shade(const rs_uniforms *u, fragment *f)
{
    (void)u;
    apply_texture(f);
}

RS_SHADER(gouraud, .summary = "Lighting at the vertices", .vertex = light_vertex, .fragment = shade)
