/* matcap.c: a "material capture". The shader's texture is a picture of a lit ball, and each point
 * copies the place on the ball that has its normal. The scene's lights play no part. */
#include <rastrum/shader.h>

enum { TURN };

/* A ball's normal at (x, y) is (x, y, z), so a normal's x and y are the place to look. */
RS_INLINE void find_place(const rs_uniforms *u, vertex *v)
{
    vec3 normal = normalize(transform_direction(&u->normal_matrix, v->normal));
    float angle = u->parameters[TURN] * 0.017453293F;
    float x = normal.x * cosine(angle) + normal.y * sine(angle);
    float y = normal.y * cosine(angle) - normal.x * sine(angle);
    v->custom = vec4(x, y, 0, 0);
    /* A little less than a half, to keep off the picture's background. */
    v->uv = upright_uv(u, vec2(0.5F + 0.49F * x, 0.5F + 0.49F * y));
}

/* The ball for a draw that has no picture of one: glazed clay, lit from the upper left. */
RS_INLINE vec3 clay_ball(float x, float y)
{
    vec3 normal = vec3(x, y, sqrtf(maximum(1 - x * x - y * y, 0)));
    float key = saturate(0.5F + 0.5F * dot(normal, vec3(-0.48F, 0.6F, 0.64F)));
    float glint = power(dot(normal, vec3(-0.28F, 0.36F, 0.89F)), 90);
    float rim = power(1 - normal.z, 3) * saturate(x - 0.5F * y);
    vec3 clay = mix3(vec3(0.14F, 0.03F, 0.04F), vec3(0.92F, 0.45F, 0.28F), key * key);
    return add_scaled(add(clay, gray(0.6F * glint)), vec3(0.4F, 0.65F, 1), rim);
}

RS_INLINE void shade(const rs_uniforms *u, fragment *f)
{
    vec3 pictured = xyz(texel(f, SHADER_TEXTURE));
    f->color = mix3(clay_ball(f->custom.x, f->custom.y), pictured, u->has_texture[SHADER_TEXTURE]);
}

RS_SHADER(matcap, .summary = "Colour from a picture of a lit ball", .vertex = find_place,
          .fragment = shade, .parameters = {[TURN] = {"turn", 0, -180, 180}})
