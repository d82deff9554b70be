/* normal_map.c: bumps that exist only in the lighting. The shader's texture holds a normal for each
 * texel, with red to the texture's right, green to its top and blue out of the surface. Without
 * that texture, the bumps are a grid of sine waves. */
#include <rastrum/shader.h>

enum { STRENGTH, BUMPS };

/* The part of v that lies in the plane with this normal, at unit length. */
RS_INLINE vec3 along_surface(vec3 v, vec3 normal)
{
    return normalize(add_scaled(v, normal, -dot(v, normal)));
}

RS_INLINE vec3 mapped_normal(const rs_uniforms *u, fragment *f)
{
    vec3 stored = add_scaled(gray(-1), xyz(texel(f, SHADER_TEXTURE)), 2);
    vec2 uv = upright_uv(u, f->uv);
    float frequency = 6.2831853F * u->parameters[BUMPS];
    vec3 waves = vec3(0.4F * sine(uv.x * frequency), 0.4F * sine(uv.y * frequency), 1);
    return mix3(waves, stored, u->has_texture[SHADER_TEXTURE]);
}

RS_INLINE void shade(const rs_uniforms *u, fragment *f)
{
    /* Along both edges, position = right·uv.x + up·uv.y. Cramer's rule solves that for the two
     * directions; of its determinant only the sign matters. */
    surface_edge a = triangle_edge(f, 0);
    surface_edge b = triangle_edge(f, 1);
    float sign = copysignf(1, a.uv.x * b.uv.y - b.uv.x * a.uv.y);
    vec3 right = scale(subtract(scale(a.position, b.uv.y), scale(b.position, a.uv.y)), sign);
    vec3 up = scale(subtract(scale(b.position, a.uv.x), scale(a.position, b.uv.x)), sign * v_up(u));

    vec3 normal = normalize(f->normal);
    vec3 mapped = mapped_normal(u, f);
    vec3 tilt = add(scale(along_surface(right, normal), mapped.x),
                    scale(along_surface(up, normal), mapped.y));
    vec3 bumped = normalize(add_scaled(scale(normal, mapped.z), tilt, u->parameters[STRENGTH]));

    f->color = lit(u, f->color, f->position, bumped);
    apply_texture(f);
}

RS_SHADER(normal_map, .summary = "Bumps from a texture of normals", .fragment = shade,
          .parameters = {[STRENGTH] = {"strength", 1, 0, 4}, [BUMPS] = {"bumps", 16, 1, 128}})
