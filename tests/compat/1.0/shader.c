/* shader.c: paints the left of the picture with a parameter, and the right with a value that the
 * vertex function hands on. */
#include <rastrum/shader.h>

enum { RED };

RS_INLINE void mark(const rs_uniforms *u, vertex *v)
{
    (void)u;
    v->custom = vec4(0, 0.6F, 0, 0);
}

RS_INLINE void paint(const rs_uniforms *u, fragment *f)
{
    f->color = f->pixel.x < 32 ? vec3(u->parameters[RED], 0, 0) : xyz(f->custom);
    f->alpha = 1;
    apply_texture(f);
}

RS_SHADER(halves, .vertex = mark, .fragment = paint, .parameters = {[RED] = {"red", 1, 0, 1}})
