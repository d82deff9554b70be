/* manual_page.c: rastrum(1), in roff. */
#include "cli/command.h"
#include "cli/manual.h"
#include "scene/demos.h"

#include <rastrum/base.h>

#include <ctype.h>

/* Prints a text up to the end of its first line, and returns the next line. */
static const char *print_escaped(const char *text)
{
    if (*text == '.')
        printf("\\&");
    for (; *text && *text != '\n'; text++) {
        if (*text == '-')
            printf("\\-");
        else if (*text == '\\')
            printf("\\e");
        else if (*text == '\'')
            printf("\\(aq");
        else
            putchar(*text);
    }
    return *text ? text + 1 : text;
}

/* Each line is a paragraph, except that indented lines stay as they are. */
static void print_description(const char *text)
{
    for (bool was_indented = false; text && *text;) {
        bool is_indented = *text == ' ';
        if (*text == '\n') {
            text++;
            continue;
        }
        if (!is_indented || !was_indented)
            puts(".PP");
        if (is_indented)
            puts(".EX");
        text = print_escaped(text);
        puts(is_indented ? "\n.EE" : "");
        was_indented = is_indented;
    }
}

static void print_flag(const cli_flag *flag)
{
    printf(".TP\n\\fB");
    if (flag->alias) {
        print_escaped(flag->alias);
        printf("\\fR, \\fB");
    }
    print_escaped(flag->name);
    if (cli_placeholder(flag)) {
        printf(" \\fI");
        print_escaped(cli_placeholder(flag));
    }
    printf("\\fR\n\\&%c", toupper(flag->help[0]));
    print_escaped(flag->help + 1);
    const char *const *choices = cli_listed_choices(flag);
    for (const char *const *choice = choices; choice && *choice; choice++) {
        printf("%s \\fB", choice == choices ? ":" : ",");
        print_escaped(*choice);
        printf("\\fR");
    }
    puts(".");
}

static void print_flags(const cli_flag *flags)
{
    for (; flags && flags->name; flags++)
        print_flag(flags);
}

static void print_command(const cli_command *command)
{
    printf(".SS %s\n", command->name);
    const char *form = command->usage;
    do {
        printf("\\fBrastrum %s\\fR%s", command->name, *form ? " " : "");
        form = print_escaped(form);
        puts(*form ? "\n.br" : "\n.PP");
    } while (*form);
    print_escaped(command->summary);
    puts(".");
    print_description(command->description);
    print_flags(cli_own_flags(command));

    if (command->examples) {
        puts(".PP\n.EX");
        for (const char *line = command->examples; *line; putchar('\n'))
            line = print_escaped(line);
        puts(".EE");
    }
}

static void print_group(const cli_group *group)
{
    printf(".SS %s\nFor", group->title);
    const char *separator = "";
    for (const cli_command *const *command = cli_commands; *command; command++) {
        if (!(*command)->hidden && ((*command)->shared & group->bit)) {
            printf("%s \\fB%s\\fR", separator, (*command)->name);
            separator = ",";
        }
    }
    puts(".");
    print_flags(group->flags);
}

static void print_demos(void)
{
    puts(".SH DEMOS");
    for (int i = 0; i < scene_demo_count(); i++) {
        scene_demo demo = scene_demo_at(i);
        printf(".TP\n.B ");
        print_escaped(demo.name);
        putchar('\n');
        print_escaped(demo.title);
        putchar('\n');
    }
}

void manual_print_page(void)
{
    printf(".TH RASTRUM 1 \"\" \"rastrum %s\" \"User Commands\"\n", rs_version());
    puts(".nh\n.ad l\n"
         ".SH NAME\n"
         "rastrum \\- software rasterizer that shows every stage of the graphics pipeline\n"
         ".SH SYNOPSIS\n"
         "\\fBrastrum\\fR [\\fIFILE\\fR]\n.br\n"
         "\\fBrastrum\\fR \\fICOMMAND\\fR [\\fIARGUMENT\\fR...]\n.br\n"
         "\\fBrastrum\\fR [\\fICOMMAND\\fR] \\fB\\-\\-help\\fR\n.br\n"
         "\\fBrastrum \\-\\-version\\fR\n"
         ".SH DESCRIPTION\n"
         "\\fIFILE\\fR is a scene file, a model or the name of a demo.\n"
         "With no command it opens in a window, where F1 lists the keys.\n"
         "Results go to standard output, and warnings and errors to standard error.\n"
         ".SH COMMANDS");
    for (const cli_command *const *command = cli_commands; *command; command++) {
        if (!(*command)->hidden)
            print_command(*command);
    }
    puts(".SH SHARED FLAGS");
    for (const cli_group *group = cli_groups(); group->flags; group++)
        print_group(group);
    print_demos();
    puts(".SH ENVIRONMENT\n"
         ".TP\n.B CC\nThe C compiler for shaders and labs; by default cc, gcc or clang.\n"
         ".TP\n.B TMPDIR\nWhere it works.\n"
         ".SH EXIT STATUS\n"
         "0 for success, 1 for bad input or a failed check, and 2 for wrong usage.\n"
         ".SH FILES\n"
         "Below the prefix that rastrum is installed in:\n"
         ".TP\n.I share/doc/rastrum\nThe manual, and examples for the library.\n"
         ".TP\n.I share/rastrum\nCopies of the built-in demos, lessons and shaders.");
}
