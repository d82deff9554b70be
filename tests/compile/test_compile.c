/* test_compile.c: a user's C file is compiled, wherever it is and whatever it is called. */
#include "platform/file.h"
#include "platform/module.h"
#include "platform/output.h"
#include "platform/process.h"
#include "support/compile.h"
#include "testing.h"

#include <stdlib.h>
#include <string.h>

static const char good[] = "#include <rastrum/base.h>\n"
                           "int answer(void) { return sizeof(rs_mat4); }\n";

static int make_scratch(void **state) { return scratch_create((scratch_folder **)state); }

static int remove_scratch(void **state)
{
    scratch_remove(*state);
    return 0;
}

static const char *save(void **state, const char *name, const char *text)
{
    const char *path = scratch_reserve(*state, name);
    assert_int_equal(output_save(path, text, strlen(text)), 0);
    return path;
}

static void assert_fails(const char *source, const char *words)
{
    report r = {0};
    compiled result;
    assert_false(compile_c(&(compile_desc){.source = source}, &result, &r));
    if (!strstr(r.error, words))
        fail_msg("'%s' is not in '%s'", words, r.error);
    compiled_free(&result);
}

static void a_module_loads_and_leaves_nothing(void **state)
{
    report r = {0};
    compiled result;
    compile_desc desc = {.source = save(state, "my; $(shader) 'one'.C", good)};
    assert_true(compile_c(&desc, &result, &r));
    char why[200];
    code_module *module = module_open(result.path, why, sizeof why);
    assert_non_null(module);
    assert_int_equal(((int (*)(void))module_symbol(module, "answer"))(), 64);
    module_close(module);

    char *folder = path_folder(result.path);
    compiled_free(&result);
    assert_int_equal(file_about(folder).kind, FILE_MISSING);
    free(folder);
}

static void an_extra_is_linked_in(void **state)
{
    static const char wrapper[] = "int answer(void);\nint main(void) { return answer(); }\n";
    compile_desc desc = {.source = save(state, "an \"odd\" \\name.c", good),
                         .product = COMPILE_PROGRAM,
                         .extras = {&(embedded_file){"main.c", wrapper, sizeof wrapper - 1}, 1}};
    report r = {0};
    compiled result;
    assert_true(compile_c(&desc, &result, &r));
    process_result ran;
    process_desc program = {.arguments = (const char *[]){result.path, NULL}};
    assert_int_equal(process_run(&program, 120, &ran), 0);
    assert_int_equal(ran.status, 64);
    free(ran.output);
    compiled_free(&result);
}

static void failures_name_their_cause(void **state)
{
    assert_fails(save(state, "bad.c", "int one;\nint two = three;\n"), "bad.c:2:");
    assert_fails(scratch_reserve(*state, "none.c"), "none.c: no such file");
}

static void a_missing_compiler_says_what_to_install(void **state)
{
    const char *source = save(state, "good.c", good);
    setenv("PATH", scratch_path(*state), 1);
    setenv("CC", "no-such-compiler -O2", 1);
    assert_fails(source, "'no-such-compiler -O2', the C compiler that CC names");
    unsetenv("CC");
    assert_fails(source, "no C compiler was found: ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_module_loads_and_leaves_nothing),
        cmocka_unit_test(an_extra_is_linked_in), cmocka_unit_test(failures_name_their_cause),
        cmocka_unit_test(a_missing_compiler_says_what_to_install), /* last: it empties PATH */
    };
    return cmocka_run_group_tests(tests, make_scratch, remove_scratch);
}
