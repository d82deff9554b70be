/* depth.c: the distance in front of the camera as a grey, from white to black. It is linear, unlike
 * the depth buffer, which spends most of its range close to the near plane. */
#include <rastrum/shader.h>

enum { WHITE, BLACK };

RS_INLINE void shade(const rs_uniforms *u, fragment *f)
{
    float z_near = plane_distance(u, 0);
    float z_far = plane_distance(u, 1);
    z_far = fabsf(z_far) < 1e30F ? z_far : 1000 * z_near;

    /* The parameters narrow the range: 0 is the near plane and 1 the far one. */
    float white = mix(z_near, z_far, u->parameters[WHITE]);
    float black = mix(z_near, z_far, u->parameters[BLACK]);
    float ahead = f->position.z * z_forward(u);
    f->color = gray(saturate((black - ahead) / (black - white)));
}

RS_SHADER(depth, .summary = "Linear depth as a grey", .fragment = shade,
          .parameters = {[WHITE] = {"white", 0, 0, 1}, [BLACK] = {"black", 1, 0, 1}})
