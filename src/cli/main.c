/* main.c: picks the command and runs it. */
#include "cli/command.h"
#include "model/imported/child.h"
#include "platform/heap.h"
#include "platform/process.h"
#include "platform/streams.h"
#include "support/json_write.h"
#include "support/suggest.h"

#include <rastrum/base.h>

#include <errno.h>
#include <string.h>

static const cli_command *find_command(const char *name)
{
    for (const cli_command *const *command = cli_commands; *command; command++) {
        if (strcmp((*command)->name, name) == 0)
            return *command;
    }
    return NULL;
}

static const char *nearest_command(const char *typed)
{
    suggestion s = {.typed = typed};
    for (const cli_command *const *command = cli_commands; *command; command++) {
        if (!(*command)->hidden)
            suggestion_offer(&s, (*command)->name);
    }
    return s.nearest;
}

static int unknown_command(const char *typed)
{
    const char *nearest = nearest_command(typed);
    if (nearest)
        return cli_usage_error(NULL, "there is no command '%s'; did you mean '%s'?", typed,
                               nearest);
    return cli_usage_error(NULL, "there is no command '%s'", typed);
}

/* A first word that is no command is a file for `view`, unless it is a command's name mistyped. */
static bool is_mistyped_command(const char *word)
{
    if (word[0] == '-' || strpbrk(word, "./\\") || !nearest_command(word))
        return false;
    FILE *file = fopen(word, "rb");
    if (file)
        (void)fclose(file);
    return !file;
}

static bool has_word(int argc, char **argv, const char *word)
{
    for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++) {
        if (strcmp(argv[i], word) == 0)
            return true;
    }
    return false;
}

static int help(const char *name)
{
    const cli_command *command = name ? find_command(name) : NULL;
    if (name && !command)
        return unknown_command(name);
    if (command)
        cli_print_help(stdout, command);
    else
        cli_print_overview(stdout);
    return CLI_OK;
}

static int dispatch(int argc, char **argv)
{
    const char *first = argc > 1 ? argv[1] : "";
    const cli_command *named = find_command(first);
    if (has_word(argc, argv, "--help") || has_word(argc, argv, "-h"))
        return help(named ? first : NULL);
    if (strcmp(first, "help") == 0)
        return help(argc > 2 ? argv[2] : NULL);
    if (has_word(argc, argv, "--version")) {
        printf("rastrum %s\n", rs_version());
        return CLI_OK;
    }
    if (!named && is_mistyped_command(first))
        return unknown_command(first);

    const cli_command *command = named ? named : find_command("view");
    cli_args args;
    int status = cli_parse(command, argc, argv, named ? 2 : 1, &args);
    if (status == CLI_OK)
        status = command->run(&args);
    cli_args_free(&args);
    return status;
}

int main(int argc, char **argv)
{
    heap_prepare();
    streams_prepare();
    child_use_command(process_own_program(argv[0]), "import");
    int status = dispatch(argc, argv);
    cli_progress_end();
    if (json_stream_lost())
        return cli_fail("out of memory for the JSON output");
    if ((fflush(stdout) != 0 || ferror(stdout)) && status == CLI_OK && !streams_reader_left())
        return cli_fail("cannot write to standard output: %s", strerror(errno));
    return status;
}
