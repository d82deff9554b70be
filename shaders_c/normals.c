/* normals.c: the normal as a colour. Red is to the right, green is up, and blue is towards the
 * viewer. A wrong normal shows as a break in the colours. */
#include <rastrum/shader.h>

RS_INLINE void shade(const rs_uniforms *u, fragment *f)
{
    vec3 normal = normalize(f->normal);
    normal.z *= -z_forward(u);
    f->color = add_scaled(gray(0.5F), normal, 0.5F);
}

RS_SHADER(normals, .summary = "The normal in view space as a colour", .fragment = shade)
