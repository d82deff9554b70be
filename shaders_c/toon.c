/* toon.c: light in a few flat bands, and ink where the surface turns away from the eye. */
#include <rastrum/shader.h>

enum { BANDS, OUTLINE };

RS_INLINE void shade(const rs_uniforms *u, fragment *f)
{
    vec3 normal = normalize(f->normal);
    vec3 light = diffuse_light(u, f->position, normal);
    float brightness = saturate(dot(light, gray(1.0F / 3)));

    float bands = nearest(u->parameters[BANDS]);
    float band = minimum(round_down(brightness * bands) + 1, bands);
    f->color = scale(f->color, band / bands);
    apply_texture(f);

    float facing = fabsf(dot(normal, to_eye(f->position)));
    f->color = scale(f->color, facing < u->parameters[OUTLINE] ? 0.05F : 1);
}

RS_SHADER(toon, .summary = "Bands of light and an inked outline", .fragment = shade,
          .parameters = {[BANDS] = {"bands", 4, 1, 12}, [OUTLINE] = {"outline", 0.3F, 0, 1}})
