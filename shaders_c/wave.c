/* wave.c: a wave that travels along the object's x axis and lifts the vertices. There is no
 * fragment function, so the fixed pipeline lights and textures the result. */
#include <rastrum/shader.h>

enum { AMPLITUDE, WAVELENGTH, SPEED };

RS_INLINE void lift(const rs_uniforms *u, vertex *v)
{
    float amplitude = u->parameters[AMPLITUDE];
    float frequency = 6.2831853F / u->parameters[WAVELENGTH];
    float phase = frequency * (v->position.x - u->parameters[SPEED] * u->time);
    v->position.y += amplitude * sine(phase);

    /* Close up, the wave is a shear: y += slope·x. Normals take its inverse transpose. */
    float slope = amplitude * frequency * cosine(phase);
    v->normal.x -= slope * v->normal.y;
}

RS_SHADER(wave, .summary = "A travelling wave that moves the vertices", .vertex = lift,
          .parameters = {
              [AMPLITUDE] = {"amplitude", 0.06F, 0, 2},
              [WAVELENGTH] = {"wavelength", 0.8F, 0.01F, 20},
              [SPEED] = {"speed", 0.4F, -5, 5},
          })
