/* test_files.c: reading, listing, and output that is whole or untouched. */
#include "platform/file.h"
#include "platform/output.h"
#include "platform/scratch.h"
#include "testing.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#ifndef _WIN32
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

static int make_scratch(void **state) { return scratch_create((scratch_folder **)state); }

static int remove_scratch(void **state)
{
    char *path = strdup(scratch_path(*state));
    scratch_remove(*state);
    bool is_gone = file_about(path).kind == FILE_MISSING;
    free(path);
    return is_gone ? 0 : 1;
}

static const char *save(void **state, const char *name, const char *text)
{
    const char *path = scratch_reserve(*state, name);
    assert_int_equal(output_save(path, text, strlen(text)), 0);
    return path;
}

static void assert_holds(const char *path, const char *text)
{
    char *data = NULL;
    size_t size = 0;
    assert_int_equal(file_read(path, 100, &data, &size), 0);
    assert_int_equal(size, strlen(text));
    assert_string_equal(data, text);
    free(data);
}

static void assert_file_count(void **state, size_t count)
{
    folder_names list;
    assert_int_equal(folder_list(scratch_path(*state), &list), 0);
    assert_int_equal(list.count, count);
    folder_names_free(&list);
}

static void assert_text(char *text, const char *expected)
{
    assert_string_equal(text, expected);
    free(text);
}

static void paths_split_and_join(void **state)
{
    (void)state;
    assert_text(path_join("a", "b"), "a/b");
    assert_text(path_join("a/", "b"), "a/b");
    assert_text(path_join("a", "/b"), "/b");
    assert_text(path_folder("a/b/c.obj"), "a/b");
    assert_text(path_folder("/c.obj"), "/");
    assert_text(path_folder("c.obj"), ".");
    assert_string_equal(path_name("a/b/c.obj"), "c.obj");
}

static void bytes_come_back_unchanged(void **state)
{
    assert_holds(save(state, "caf\xc3\xa9 %s; x", "one\r\ntwo\n\x1a."), "one\r\ntwo\n\x1a.");
    assert_holds(save(state, "empty", ""), "");
    assert_file_count(state, 2);
}

static void reading_says_why_not(void **state)
{
    char *data = NULL;
    size_t size = 0;
    assert_int_equal(file_read(scratch_reserve(*state, "none"), 9, &data, &size), ENOENT);
    assert_int_equal(file_read(scratch_path(*state), 9, &data, &size), EISDIR);
    assert_int_equal(file_read(save(state, "ten", "0123456789"), 9, &data, &size), OS_TOO_LARGE);
    assert_null(data);
}

static void a_save_changes_the_stamp(void **state)
{
    const char *path = save(state, "file", "old");
    file_info before = file_about(path);
    assert_int_equal(before.kind, FILE_REGULAR);
    assert_int_equal(before.size, 3);
    assert_int_equal(file_about(path).stamp, before.stamp);
    assert_true(file_is_same(path, save(state, "./file", "new")));
    assert_false(file_is_same(path, save(state, "other", "new")));
    assert_int_not_equal(file_about(path).stamp, before.stamp);
}

static void folders_are_made_and_listed_in_order(void **state)
{
    char *deep = path_join(scratch_path(*state), "b/c/d/");
    assert_int_equal(folder_make(deep), 0);
    assert_int_equal(folder_make(deep), 0);
    assert_int_equal(file_about(deep).kind, FILE_FOLDER);
    free(deep);
    save(state, "c", "");
    assert_int_equal(folder_make(save(state, "a", "")), ENOTDIR);

    folder_names list;
    assert_int_equal(folder_list(scratch_path(*state), &list), 0);
    assert_int_equal(list.count, 3);
    for (size_t i = 0; i < list.count; i++)
        assert_int_equal(list.names[i][0], 'a' + i);
    folder_names_free(&list);
}

static void unfinished_output_changes_nothing(void **state)
{
    const char *path = save(state, "file", "old");
    output_file *output = NULL;
    assert_int_equal(output_open(path, &output), 0);
    assert_int_equal(output_write(output, "new", 3), 0);
    assert_holds(path, "old");
    output_discard(output);
    assert_holds(path, "old");
    assert_int_equal(output_save(scratch_path(*state), "", 0), EISDIR);
    assert_int_equal(output_save(scratch_reserve(*state, "none/file"), "", 0), ENOENT);
    assert_file_count(state, 1);
}

#ifndef _WIN32

static void only_regular_files_are_read(void **state)
{
    const char *pipe = scratch_reserve(*state, "pipe");
    assert_int_equal(mkfifo(pipe, 0600), 0);
    FILE *file = NULL;
    assert_int_equal(file_open(pipe, &file, NULL), OS_NOT_REGULAR);
    assert_int_equal(file_open("/dev/zero", &file, NULL), OS_NOT_REGULAR);
}

static void links_and_permissions_are_kept(void **state)
{
    const char *link = scratch_reserve(*state, "link");
    const char *target = scratch_reserve(*state, "target");
    assert_int_equal(symlink("target", link), 0);
    save(state, "link", "made through the link");
    assert_int_equal(chmod(target, 0640), 0);
    save(state, "link", "replaced");
    assert_holds(target, "replaced");

    struct stat status;
    assert_int_equal(lstat(link, &status), 0);
    assert_true(S_ISLNK(status.st_mode));
    assert_int_equal(stat(target, &status), 0);
    assert_int_equal(status.st_mode & 0777, 0640);
    assert_int_equal(stat(scratch_path(*state), &status), 0);
    assert_int_equal(status.st_mode & 0777, 0700);
}

/* A pipe of our own stands for every special file, so that a fault here cannot replace a device. */
static void a_pipe_is_written_directly(void **state)
{
    const char *pipe = scratch_reserve(*state, "pipe");
    assert_int_equal(mkfifo(pipe, 0600), 0);
    FILE *reader = fopen(pipe, "r+b");
    assert_non_null(reader);
    save(state, "pipe", "x");
    assert_int_equal(file_about(pipe).kind, FILE_SPECIAL);
    assert_int_equal(fgetc(reader), 'x');
    assert_int_equal(fclose(reader), 0);
}

static void a_full_disk_changes_nothing(void **state)
{
    const char *path = save(state, "file", "old");
    struct rlimit before;
    getrlimit(RLIMIT_FSIZE, &before);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){.rlim_cur = 4, .rlim_max = before.rlim_max});
    os_error error = output_save(path, "too long", 8);
    setrlimit(RLIMIT_FSIZE, &before);
    assert_int_equal(error, EFBIG);
    assert_holds(path, "old");
    assert_file_count(state, 1);
}

/* Reserves nothing in the parent's folder, which the child would remove as its own. */
static void an_interrupt_changes_nothing(void **state)
{
    char *path = path_join(scratch_path(*state), "file");
    assert_int_equal(output_save(path, "old", 3), 0);
    pid_t child = fork();
    if (child == 0) {
        (void)signal(SIGINT, SIG_DFL);
        setenv("TMPDIR", scratch_path(*state), 1);
        scratch_folder *inner = NULL;
        output_file *output = NULL;
        if (scratch_create(&inner) == 0 && output_save(scratch_reserve(inner, "a"), "a", 1) == 0 &&
            output_open(path, &output) == 0 && output_write(output, "new", 3) == 0)
            raise(SIGINT);
        _exit(1);
    }
    int status = 0;
    waitpid(child, &status, 0);
    assert_true(WIFSIGNALED(status) && WTERMSIG(status) == SIGINT);
    assert_holds(path, "old");
    assert_file_count(state, 1);
    free(path);
}

#endif

#define IN_SCRATCH(test) cmocka_unit_test_setup_teardown(test, make_scratch, remove_scratch)

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(paths_split_and_join),
        IN_SCRATCH(bytes_come_back_unchanged),
        IN_SCRATCH(reading_says_why_not),
        IN_SCRATCH(a_save_changes_the_stamp),
        IN_SCRATCH(folders_are_made_and_listed_in_order),
        IN_SCRATCH(unfinished_output_changes_nothing),
#ifndef _WIN32
        IN_SCRATCH(only_regular_files_are_read),
        IN_SCRATCH(links_and_permissions_are_kept),
        IN_SCRATCH(a_pipe_is_written_directly),
        IN_SCRATCH(a_full_disk_changes_nothing),
        IN_SCRATCH(an_interrupt_changes_nothing),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
