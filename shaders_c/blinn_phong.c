/* blinn_phong.c: the fixed pipeline's lighting equation at every pixel, written out. A highlight
 * appears where the normal lies halfway between the directions to the light and to the eye. */
#include <rastrum/shader.h>

enum { DIFFUSE, SPECULAR };

RS_INLINE void shade(const rs_uniforms *u, fragment *f)
{
    vec3 normal = normalize(f->normal);
    vec3 eye = to_eye(f->position);
    vec3 diffuse = u->ambient;
    vec3 specular = gray(0);

    FOR_EACH_LIGHT (i, u) {
        vec3 light = to_light(u, i, f->position);
        vec3 halfway = normalize(add(light, eye));
        float facing = maximum(dot(normal, light), 0);
        float highlight = power(dot(normal, halfway), u->shininess);
        diffuse = add_scaled(diffuse, u->light_color[i], facing);
        specular = add_scaled(specular, u->light_color[i], facing > 0 ? highlight : 0);
    }

    diffuse = multiply(diffuse, scale(f->color, u->parameters[DIFFUSE]));
    specular = multiply(specular, scale(u->specular, u->parameters[SPECULAR]));
    f->color = saturate3(add(diffuse, specular));
    apply_texture(f);
}

RS_SHADER(blinn_phong, .summary = "Lighting at every pixel, with highlights", .fragment = shade,
          .parameters = {[DIFFUSE] = {"diffuse", 1, 0, 2}, [SPECULAR] = {"specular", 1, 0, 4}})
