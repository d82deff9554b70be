/* help.c: the text of --help, made from the tables of commands and flags. */
#include "cli/command.h"
#include "support/suggest.h"

#include <ctype.h>
#include <string.h>

enum { PAGE_WIDTH = 80, HELP_COLUMN = 28 };

/* Prints `length` bytes of words from column `at`, starting further lines at column `indent`. */
static void print_wrapped(FILE *out, const char *text, size_t length, int at, int indent)
{
    const char *end = text + length;
    for (bool first = true; text < end; first = false) {
        int word = (int)strcspn(text, " \n");
        if (!first && at + 1 + word > PAGE_WIDTH)
            at = fprintf(out, "\n%*s", indent, "") - 1;
        else if (!first)
            at += fprintf(out, " ");
        at += fprintf(out, "%.*s", word, text);
        text += word + (text + word < end);
    }
    (void)fputc('\n', out);
}

static const char *next_line(const char *line)
{
    line += strcspn(line, "\n");
    return *line ? line + 1 : line;
}

static void print_paragraphs(FILE *out, const char *text)
{
    for (; *text; text = next_line(text)) {
        size_t length = strcspn(text, "\n");
        if (text[0] == ' ')
            (void)fprintf(out, "%.*s\n", (int)length, text);
        else
            print_wrapped(out, text, length, 0, 0);
    }
}

static void print_flag(FILE *out, const cli_flag *flag)
{
    const char *value = cli_placeholder(flag);
    int at = fprintf(out, "  %s%s%s%s%s", flag->alias ? flag->alias : "", flag->alias ? ", " : "",
                     flag->name, value ? " " : "", value ? value : "");
    if (at + 2 > HELP_COLUMN)
        at = fprintf(out, "\n") - 1;
    (void)fprintf(out, "%*s", HELP_COLUMN - at, "");

    char list[512];
    char text[1024];
    const char *const *choices = cli_listed_choices(flag);
    (void)snprintf(text, sizeof text, "%c%s%s%s", toupper(flag->help[0]), flag->help + 1,
                   choices ? ": " : "", choices ? word_list(choices, list, sizeof list) : "");
    print_wrapped(out, text, strlen(text), HELP_COLUMN, HELP_COLUMN);
}

static void print_flags(FILE *out, const char *title, const cli_flag *flags)
{
    if (!flags)
        return;
    (void)fprintf(out, "\n%s:\n", title);
    for (; flags->name; flags++)
        print_flag(out, flags);
}

void cli_print_help(FILE *out, const cli_command *command)
{
    const char *form = command->usage;
    do {
        (void)fprintf(out, "%s rastrum %s %.*s\n", form == command->usage ? "Usage:" : "      ",
                      command->name, (int)strcspn(form, "\n"), form);
        form = next_line(form);
    } while (*form);
    (void)fprintf(out, "\n%s.\n", command->summary);
    if (command->description) {
        (void)fputc('\n', out);
        print_paragraphs(out, command->description);
    }
    print_flags(out, "Flags", cli_own_flags(command));
    for (const cli_group *group = cli_groups(); group->flags; group++) {
        if (command->shared & group->bit)
            print_flags(out, group->title, group->flags);
    }
    if (!command->examples)
        return;
    (void)fputs("\nExamples:\n", out);
    for (const char *line = command->examples; *line; line = next_line(line))
        (void)fprintf(out, "  %.*s\n", (int)strcspn(line, "\n"), line);
}

void cli_print_overview(FILE *out)
{
    (void)fputs("Usage: rastrum [FILE]\n"
                "       rastrum COMMAND [ARGUMENT...]\n\n"
                "A software rasterizer that shows its work. FILE is a scene file, a model or the\n"
                "name of a demo. With no command it opens in the window.\n\n"
                "Commands:\n",
                out);
    for (const cli_command *const *command = cli_commands; *command; command++) {
        if ((*command)->hidden)
            continue;
        int at = fprintf(out, "  %-10s ", (*command)->name);
        print_wrapped(out, (*command)->summary, strlen((*command)->summary), at, at);
    }
    (void)fputs("\n'rastrum COMMAND --help' gives a command's flags, and 'rastrum --version' the\n"
                "version. The exit status is 0 for success, 1 for bad input or a failed check,\n"
                "and 2 for wrong usage.\n",
                out);
}
