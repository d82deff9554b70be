/* checker.c: a pattern that is computed, not stored. The vertex function hands each position in
 * object space to the fragments, so the cubes stick to any model, with or without uvs. */
#include <rastrum/shader.h>

enum { CELLS, DARK, CUT_OUT };

RS_INLINE void pass_position(const rs_uniforms *u, vertex *v)
{
    /* A left-handed port negates z. Undo that, to keep the pattern. */
    float z = u->convention.world_handedness == RS_LEFT_HANDED ? -v->position.z : v->position.z;
    v->custom = vec4(v->position.x, v->position.y, z, 0);
}

RS_INLINE void shade(const rs_uniforms *u, fragment *f)
{
    /* The odd shift keeps a floor or a wall at a round number from lying between two cells. */
    vec3 place = add_scaled(gray(0.013F), xyz(f->custom), u->parameters[CELLS]);
    float sum = round_down(place.x) + round_down(place.y) + round_down(place.z);
    bool odd = fract(sum / 2) > 0;

    vec3 color = scale(f->color, odd ? u->parameters[DARK] : 1);
    f->color = lit(u, color, f->position, normalize(f->normal));
    f->discard = (odd ? u->parameters[CUT_OUT] : 0) >= 0.5F;
}

RS_SHADER(checker, .summary = "A procedural chequerboard", .vertex = pass_position,
          .fragment = shade,
          .parameters = {
              [CELLS] = {"cells", 4, 0.01F, 64},
              [DARK] = {"dark", 0.25F, 0, 1},
              [CUT_OUT] = {"cut_out", 0, 0, 1},
          })
