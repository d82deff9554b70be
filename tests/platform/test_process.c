/* test_process.c: child processes and loaded code. The child is this program, told what to do by
 * its first argument. */
#include "platform/module.h"
#include "platform/process.h"
#include "testing.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <windows.h>
#endif

enum { PATIENCE = 120, FLOOD = 5 * PROCESS_OUTPUT_LIMIT };

static void flood(FILE *stream)
{
    for (int i = 0; i < FLOOD / 10; i++)
        (void)fputs("0123456789", stream);
}

/* Reads a long message, prints a great deal, and sends the message back with 1 added. */
static int answer(void)
{
    static unsigned char message[FLOOD];
#ifdef _WIN32
    _setmode(0, _O_BINARY);
    _setmode(1, _O_BINARY);
#endif
    while (fread(message, sizeof message, 1, stdin) == 1) {
        flood(stderr);
        for (int i = 0; i < FLOOD; i++)
            message[i]++;
        if (fwrite(message, sizeof message, 1, stdout) != 1 || fflush(stdout) != 0)
            return 1;
    }
    return 0;
}

static void crash(void)
{
#ifdef _WIN32
    SetErrorMode(SEM_NOGPFAULTERRORBOX);
    TerminateProcess(GetCurrentProcess(), EXCEPTION_ACCESS_VIOLATION);
#else
    (void)signal(SIGSEGV, SIG_DFL);
    raise(SIGSEGV);
#endif
}

static int be_child(char **arguments)
{
    if (strcmp(arguments[0], "answer") == 0)
        return answer();
    if (strcmp(arguments[0], "crash") == 0)
        crash();
    if (strcmp(arguments[0], "flood") == 0)
        flood(stdout);
    for (volatile bool spins = strcmp(arguments[0], "spin") == 0; spins;) {
    }
    while (*++arguments)
        printf("[%s]", *arguments);
    return 3;
}

static process_result run(const char *const *arguments, double seconds)
{
    process_result result;
    assert_int_equal(process_run(&(process_desc){.arguments = arguments}, seconds, &result), 0);
    return result;
}

static process *start(void **state, const char *role)
{
    process *child = NULL;
    process_desc desc = {.arguments = (const char *[]){*state, role, NULL}};
    assert_int_equal(process_start(&desc, &child), 0);
    return child;
}

static void arguments_arrive_unchanged(void **state)
{
    process_result result =
        run((const char *[]){*state, "echo", "a b; $c", "", "\\\"d\\", "\xc3\xa9", NULL}, PATIENCE);
    assert_string_equal(result.output, "[a b; $c][][\\\"d\\][\xc3\xa9]");
    assert_int_equal(result.end, PROCESS_EXITED);
    assert_int_equal(result.status, 3);
    free(result.output);
}

static void a_missing_program_is_an_error(void **state)
{
    (void)state;
    process_result result;
    process_desc desc = {.arguments = (const char *[]){"./no such program", NULL}};
    assert_int_equal(process_run(&desc, PATIENCE, &result), ENOENT);
}

static void output_is_bounded(void **state)
{
    process_result result = run((const char *[]){*state, "flood", NULL}, PATIENCE);
    assert_int_equal(result.end, PROCESS_EXITED);
    assert_int_equal(strlen(result.output), PROCESS_OUTPUT_LIMIT);
    free(result.output);
}

static void a_crash_is_named(void **state)
{
    process *child = start(state, "crash");
    static char bytes[FLOOD];
    assert_int_equal(process_read(child, bytes, 1, PATIENCE), OS_CLOSED);
    assert_int_equal(process_write(child, bytes, sizeof bytes, PATIENCE), OS_CLOSED);
    process_result result;
    process_finish(child, PATIENCE, &result);
    assert_int_equal(result.end, PROCESS_CRASHED);
    assert_string_equal(result.cause, "invalid memory access");
    free(result.output);
}

static void an_endless_loop_is_ended(void **state)
{
    process *child = start(state, "spin");
    static char bytes[FLOOD];
    assert_int_equal(process_read(child, bytes, 1, 0.02), OS_TIMED_OUT);
    assert_int_equal(process_write(child, bytes, sizeof bytes, 0.02), OS_TIMED_OUT);
    process_result result;
    process_finish(child, 0.02, &result);
    assert_int_equal(result.end, PROCESS_TIMED_OUT);
    free(result.output);
}

static void printing_does_not_disturb_the_talk(void **state)
{
    static unsigned char sent[FLOOD], received[FLOOD];
    for (int i = 0; i < FLOOD; i++)
        sent[i] = (unsigned char)i;
    process *child = start(state, "answer");
    assert_int_equal(process_write(child, sent, sizeof sent, PATIENCE), 0);
    assert_int_equal(process_read(child, received, sizeof received, PATIENCE), 0);
    assert_memory_equal(received, sent + 1, FLOOD - 1);

    process_result result;
    process_finish(child, PATIENCE, &result);
    assert_int_equal(result.end, PROCESS_EXITED);
    assert_int_equal(result.status, 0);
    assert_memory_equal(result.output, "0123456789", 10);
    free(result.output);
}

#ifdef __linux__
/* The shell is the child here, because a sanitized program cannot start under a limit. */
static void the_folder_and_memory_limit_apply(void **state)
{
    (void)state;
    process_desc desc = {.arguments = (const char *[]){"sh", "-c", "pwd; ulimit -v", NULL},
                         .folder = "/",
                         .memory_bytes = (uint64_t)64 << 20};
    process_result result;
    assert_int_equal(process_run(&desc, PATIENCE, &result), 0);
    assert_string_equal(result.output, "/\n65536\n");
    free(result.output);
}
#endif

static void code_is_loaded(void **state)
{
    (void)state;
    char why[200] = "";
    assert_null(module_open("./no such module" MODULE_SUFFIX, why, sizeof why));
    assert_string_not_equal(why, "");

    code_module *module = module_open(TEST_MODULE, why, sizeof why);
    assert_non_null(module);
    assert_null(module_symbol(module, "missing"));
    int (*doubled)(int) = (int (*)(int))module_symbol(module, "doubled");
    assert_int_equal(doubled(21), 42);
    module_close(module);
}

int main(int argc, char **argv)
{
    if (argc > 1)
        return be_child(argv + 1);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(arguments_arrive_unchanged, argv[0]),
        cmocka_unit_test_prestate(a_missing_program_is_an_error, argv[0]),
        cmocka_unit_test_prestate(output_is_bounded, argv[0]),
        cmocka_unit_test_prestate(a_crash_is_named, argv[0]),
        cmocka_unit_test_prestate(an_endless_loop_is_ended, argv[0]),
        cmocka_unit_test_prestate(printing_does_not_disturb_the_talk, argv[0]),
#ifdef __linux__
        cmocka_unit_test_prestate(the_folder_and_memory_limit_apply, argv[0]),
#endif
        cmocka_unit_test_prestate(code_is_loaded, argv[0]),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
