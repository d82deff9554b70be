/* manual_completion.c: completion scripts for bash, zsh and fish. Each offers the commands, a
 * command's flags, a flag's choices, the demos and files. */
#include "cli/command.h"
#include "cli/manual.h"
#include "scene/demos.h"

#include <string.h>

typedef void flag_printer(const cli_command *command, const cli_flag *flag);

static void print_each_flag(const cli_command *command, flag_printer *print)
{
    for (const cli_flag *flag = cli_own_flags(command); flag && flag->name; flag++)
        print(command, flag);
    for (const cli_group *group = cli_groups(); group->flags; group++) {
        for (const cli_flag *flag = group->flags; (command->shared & group->bit) && flag->name;
             flag++)
            print(command, flag);
    }
}

static void print_each_command(void (*print)(const cli_command *command))
{
    for (const cli_command *const *command = cli_commands; *command; command++) {
        if (!(*command)->hidden)
            print(*command);
    }
}

static void print_words(const char *const *words)
{
    for (; words && *words; words++)
        printf(" %s", *words);
}

static void print_command_name(const cli_command *command) { printf(" %s", command->name); }

/* What can be a command's first argument, besides a file. */
static void print_arguments(const cli_command *command)
{
    print_words(command->words);
    if (!command->words && strstr(command->usage, "FILE")) {
        for (int i = 0; i < scene_demo_count(); i++)
            printf(" %s", scene_demo_at(i).name);
    }
}

static void print_flag_name(const cli_command *command, const cli_flag *flag)
{
    (void)command;
    printf(" %s", flag->name);
}

static void print_flag_case(const cli_command *command, const cli_flag *flag)
{
    (void)command;
    if (!flag->choices && !flag->value)
        return;
    printf("        %s%s%s) words='", flag->name, flag->alias ? "|" : "",
           flag->alias ? flag->alias : "");
    print_words(flag->choices);
    printf("' %s;;\n", flag->choices ? "files= " : "");
}

static void print_command_case(const cli_command *command)
{
    printf("    %s)\n        flags='--help", command->name);
    print_each_flag(command, print_flag_name);
    printf("'\n        words='");
    print_arguments(command);
    puts("'\n        case $2 in");
    print_each_flag(command, print_flag_case);
    puts("        esac ;;");
}

/* A function that bash and zsh both understand. */
static void print_candidates(void)
{
    printf("# _rastrum_candidates FIRST PREVIOUS CURRENT: sets $words, and $files if files fit.\n"
           "_rastrum_candidates() {\n"
           "    local command=view flags= commands='");
    print_each_command(print_command_name);
    puts("'\n"
         "    files=yes\n"
         "    case \"$commands \" in *\" $1 \"*) command=$1 ;; esac\n"
         "    case $command in");
    print_each_command(print_command_case);
    puts("    esac\n"
         "    if [ -z \"$1\" ]; then words=\"$commands $words\" flags=\"--version $flags\"; fi\n"
         "    if [ \"$1\" = help ]; then words=$commands files=; fi\n"
         "    case $3 in -*) words=$flags files= ;; esac\n"
         "}\n");
}

void manual_print_bash(void)
{
    print_candidates();
    puts("_rastrum() {\n"
         "    local words files first= current=$2 previous=$3\n"
         "    if [ \"$COMP_CWORD\" -gt 1 ]; then first=${COMP_WORDS[1]}; fi\n"
         "    if [ \"$previous\" = = ]; then previous=${COMP_WORDS[COMP_CWORD - 2]}; fi\n"
         "    _rastrum_candidates \"$first\" \"$previous\" \"$current\"\n"
         "    COMPREPLY=($(compgen -W \"$words\" -- \"$current\"))\n"
         "    if [ -n \"$files\" ]; then\n"
         "        local file\n"
         "        while IFS= read -r file; do\n"
         "            COMPREPLY+=(\"$file\")\n"
         "        done < <(compgen -f -- \"$current\")\n"
         "    fi\n"
         "}\n\n"
         "complete -o filenames -F _rastrum rastrum");
}

void manual_print_zsh(void)
{
    puts("#compdef rastrum\n");
    print_candidates();
    puts("local files first= previous=${words[CURRENT - 1]} candidates\n"
         "if (( CURRENT > 2 )); then first=${words[2]}; fi\n"
         "() {\n"
         "    local words\n"
         "    _rastrum_candidates \"$first\" \"$previous\" \"$PREFIX\"\n"
         "    candidates=(${=words})\n"
         "}\n"
         "compadd -a candidates\n"
         "if [ -n \"$files\" ]; then _files; fi");
}

static void print_fish_description(const char *text)
{
    printf(" -d '");
    for (; *text; text++)
        printf("%s%c", strchr("'\\", *text) ? "\\" : "", *text);
    puts("'");
}

static void begin_fish_rule(const cli_command *command)
{
    printf("complete -c rastrum -n 'test (__rastrum_command) = %s'", command->name);
}

static void print_fish_flag(const cli_command *command, const cli_flag *flag)
{
    begin_fish_rule(command);
    printf(" -l %s", flag->name + 2);
    if (flag->alias)
        printf(" -s %s", flag->alias + 1);
    if (flag->choices) {
        printf(" -x -a '");
        print_words(flag->choices);
        printf("'");
    } else if (flag->value) {
        printf(" -r");
    }
    print_fish_description(flag->help);
}

static void print_fish_command(const cli_command *command)
{
    printf("\ncomplete -c rastrum -n __fish_use_subcommand -a %s", command->name);
    print_fish_description(command->summary);
    begin_fish_rule(command);
    printf(" -a '");
    print_arguments(command);
    puts("'");
    print_each_flag(command, print_fish_flag);
}

void manual_print_fish(void)
{
    printf("function __rastrum_command\n"
           "    set -l typed (commandline -opc) view\n"
           "    contains -- $typed[2]");
    print_each_command(print_command_name);
    puts("; and echo $typed[2]; or echo view\n"
         "end\n\n"
         "complete -c rastrum -l help -d 'Show the flags'\n"
         "complete -c rastrum -l version -d 'Show the version'");
    print_each_command(print_fish_command);
}
