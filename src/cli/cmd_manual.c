/* cmd_manual.c: prints the manual page or a completion script, for the build to install. */
#include "cli/command.h"
#include "cli/manual.h"

#include <string.h>

static const char *const kinds[] = {"man", "bash", "zsh", "fish", NULL};
static void (*const printers[])(void) = {manual_print_page, manual_print_bash, manual_print_zsh,
                                         manual_print_fish};

static int run(const cli_args *args)
{
    for (size_t i = 0; i < sizeof printers / sizeof *printers; i++) {
        if (strcmp(args->arguments[0], kinds[i]) == 0) {
            printers[i]();
            return CLI_OK;
        }
    }
    return cli_usage_error(args, "'%s' is not man, bash, zsh or fish", args->arguments[0]);
}

const cli_command cmd_manual = {
    .name = "manual",
    .usage = "man|bash|zsh|fish",
    .summary = "Print the manual page, or a shell's completion script",
    .min_arguments = 1,
    .max_arguments = 1,
    .hidden = true,
    .run = run,
};
