/* test_registry.c: the built-in shaders, their parameters, and loading a user's file. */
#include "testing.h"

#include "platform/scratch.h"
#include "shaders/shader_file.h"
#include "shaders/shaders.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static void fill(rng *random, void *floats, size_t bytes)
{
    for (size_t at = 0; at < bytes; at += sizeof(float)) {
        float value = rng_below(random, 20) ? rng_between(random, -2, 2) : 0;
        memcpy((char *)floats + at, &value, sizeof value);
    }
}

static rs_uniforms random_uniforms(rng *random, const rs_shader *shader, int lights)
{
    rs_uniforms u = {.convention = rs_convention_preset((rs_preset)(lights % RS_PRESET_COUNT)),
                     .ambient = {0.1F, 0.2F, 0.3F},
                     .light_count = lights,
                     .specular = {0.5F, 0.6F, 0.7F},
                     .shininess = rng_between(random, 1, 200),
                     .front_sign = 1,
                     .time = 1.5F,
                     .has_texture = {true, lights % 2}};
    fill(random, &u.view_from_object, sizeof(rs_mat4));
    fill(random, &u.normal_matrix, sizeof(rs_mat4));
    fill(random, u.light_place, sizeof u.light_place);
    fill(random, u.light_color, sizeof u.light_color);
    u.clip_from_view = (rs_mat4){{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, -2, -1}, {0, 0, -3, 0}}};
    for (int i = 0; i < shader->parameter_count; i++)
        u.parameters[i] =
            rng_between(random, shader->parameters[i].least, shader->parameters[i].most);
    return u;
}

typedef struct batches {
    rs_vertex_batch vertices;
    rs_fragment_batch fragments;
} batches;

static void run(const rs_shader *shader, rs_uniforms u, rs_isa isa, batches *b)
{
    u.isa = isa;
    if (shader->vertex)
        shader->vertex(&u, &b->vertices, RS_BATCH);
    if (shader->fragment)
        shader->fragment(&u, &b->fragments, RS_BATCH);
}

static void every_instruction_set_gives_the_same_bits(void **state)
{
    (void)state;
    static batches input, plain, wide;
    rng random = {1};
    for (int index = 0; index < shader_count(); index++) {
        const rs_shader *shader = shader_at(index);
        for (int lights = 0; lights <= RS_MAX_LIGHTS; lights++) {
            rs_uniforms u = random_uniforms(&random, shader, lights);
            fill(&random, &input, sizeof input);
            plain = input;
            run(shader, u, RS_ISA_PLAIN, &plain);
            assert_memory_not_equal(&plain, &input, sizeof plain);
            for (int isa = RS_ISA_PLAIN + 1; isa < RS_ISA_COUNT; isa++) {
                if (!rs_isa_available((rs_isa)isa))
                    continue;
                wide = input;
                run(shader, u, (rs_isa)isa, &wide);
                assert_memory_equal(&wide, &plain, sizeof plain);
            }
        }
    }
}

static void assert_error(const report *r, const char *words)
{
    if (!strstr(r->error, words))
        fail_msg("'%s' is not in '%s'", words, r->error);
}

static void shaders_and_parameters_are_found_by_name(void **state)
{
    (void)state;
    report r = {0};
    assert_null(shader_find("tooon", &r));
    assert_error(&r, "did you mean 'toon'");
    assert_null(shader_find("watercolour", &r));
    assert_error(&r, "flat, gouraud, blinn_phong");

    const rs_shader *toon = shader_find("toon", &r);
    rs_shader_binding binding = rs_shader_bind(toon);
    assert_true(binding.parameters[0] == 4);
    assert_true(shader_set(toon, &binding, "outline", 0.5, &r));
    assert_false(shader_set(toon, &binding, "outline", 2, &r));
    assert_error(&r, "0 to 1");
    assert_false(shader_set(toon, &binding, "outline", NAN, &r));
    assert_false(shader_set(toon, &binding, "ink", 1, &r));
    assert_error(&r, "bands or outline");
    assert_true(binding.parameters[0] == 4 && binding.parameters[1] == 0.5F);
}

static void save(const char *path, const char *body, const char *fields)
{
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    fprintf(file,
            "#include <rastrum/shader.h>\n"
            "static void shade(const rs_uniforms *u, fragment *f) { %s }\n"
            "RS_SHADER(mine, %s)\n",
            body, fields);
    assert_int_equal(fclose(file), 0);
}

static float red_of(const shader_file *file)
{
    static rs_fragment_batch batch;
    shader_file_shader(file)->fragment(&(rs_uniforms){.isa = RS_ISA_PLAIN}, &batch, 1);
    return batch.color[0][0];
}

static void a_bad_save_keeps_the_last_good_version(void **state)
{
    (void)state;
    report r = {0};
    scratch_folder *scratch = NULL;
    assert_int_equal(scratch_create(&scratch), 0);
    const char *path = scratch_reserve(scratch, "my shader; 1.c");
    shader_file *file = shader_file_create(path, RS_ISA_BEST, &r);
    assert_false(shader_file_load(file, &r));
    assert_null(shader_file_shader(file));

    save(path, "f->color.x = 1;", ".fragment = shade");
    assert_true(shader_file_changed(file) && shader_file_load(file, &r));
    assert_false(shader_file_changed(file));
    assert_true(red_of(file) == 1);
    assert_int_equal(shader_file_shader(file)->needs, 0);

    static const char *const mistakes[][3] = {
        {"f->colour.x = 2;", ".fragment = shade", "1.c:2:"},
        {"", ".summary = \"idle\"", "names no function"},
        {"", ".fragment = shade, .parameters = {[1] = {\"b\", 0, 0, 1}}", "no gap"},
        {"", ".fragment = shade, .parameters = {{\"a\", 5, 0, 1}}", "starts at 5"},
        {"", ".fragment = shade, .parameters = {{\"a\", 0, 0, 1}, {\"a\", 0, 0, 1}}", "two"},
        {"",
         ".fragment = shade, .parameters = "
         "{{\"the_width_of_each_stripe_as_a_share_of_its_period\"}}",
         "at most 47"},
    };
    for (size_t i = 0; i < sizeof mistakes / sizeof *mistakes; i++) {
        save(path, mistakes[i][0], mistakes[i][1]);
        assert_true(shader_file_changed(file));
        assert_false(shader_file_load(file, &r));
        assert_error(&r, mistakes[i][2]);
        assert_false(shader_file_changed(file));
        assert_true(red_of(file) == 1);
    }

    save(path, "f->color.x = 3 + 0 * texel(f, 0).x;", ".fragment = shade");
    assert_true(shader_file_load(file, &r));
    assert_true(red_of(file) == 3);
    assert_int_equal(shader_file_shader(file)->needs, RS_SHADER_TEXELS);
    shader_file_destroy(file);
    scratch_remove(scratch);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_instruction_set_gives_the_same_bits),
        cmocka_unit_test(shaders_and_parameters_are_found_by_name),
        cmocka_unit_test(a_bad_save_keeps_the_last_good_version),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
