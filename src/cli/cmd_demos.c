/* cmd_demos.c: `rastrum demos`, which lists the built-in scenes or prints one. */
#include "cli/command.h"
#include "scene/demos.h"
#include "support/json_write.h"

static void print_json(void)
{
    json_writer w = {.out = stdout, .open_levels = 2};
    json_begin_object(&w, NULL);
    json_begin_list(&w, "demos");
    for (int i = 0; i < scene_demo_count(); i++) {
        scene_demo demo = scene_demo_at(i);
        json_begin_object(&w, NULL);
        json_write_text(&w, "name", demo.name);
        json_write_text(&w, "title", demo.title);
        json_write_text(&w, "description", demo.description);
        json_end(&w);
    }
    json_end(&w);
    json_end(&w);
}

static int run(const cli_args *args)
{
    if (args->argument_count > 0) {
        const embedded_file *file = scene_demo_file(args->arguments[0]);
        if (!file)
            return cli_fail("there is no demo '%s'; 'rastrum demos' lists them",
                            args->arguments[0]);
        (void)fwrite(file->data, 1, file->size, stdout);
    } else if (cli_has(args, "--json")) {
        print_json();
    } else {
        for (int i = 0; i < scene_demo_count(); i++) {
            scene_demo demo = scene_demo_at(i);
            printf("%-16s %s\n", demo.name, demo.title);
        }
    }
    return CLI_OK;
}

static const cli_flag flags[] = {
    {.name = "--json", .help = "List them as JSON, with their descriptions"},
    {0},
};

const cli_command cmd_demos = {
    .name = "demos",
    .usage = "[NAME]",
    .summary = "List the demos, or print one's scene file",
    .description = "A demo's name can stand wherever a command takes a FILE.",
    .examples = "rastrum demos\nrastrum demos shadows > mine.json",
    .flags = flags,
    .max_arguments = 1,
    .run = run,
};
