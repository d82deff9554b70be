/* flat.c: every point of a triangle is lit with the triangle's own normal, so the facets show. */
#include <rastrum/shader.h>

RS_INLINE void shade(const rs_uniforms *u, fragment *f)
{
    f->color = saturate3(multiply(f->color, diffuse_light(u, f->position, face_normal(u, f))));
    apply_texture(f);
}

RS_SHADER(flat, .summary = "One normal for each triangle", .fragment = shade)
