/* cmd_view.c: `rastrum view`, which is also what `rastrum` alone does. */
#include "cli/viewing.h"

static int run(const cli_args *args)
{
    return cli_view(args, args->argument_count ? args->arguments[0] : NULL, NULL);
}

const cli_command cmd_view = {
    .name = "view",
    .usage = "[FILE]\n[FILE] --screenshot OUT.png\n--lesson NAME",
    .summary = "Open a scene, model, demo, lesson or saved view in a window",
    .description =
        "With no FILE it opens the showcase. F1 lists the keys. Drop a file on the window to open "
        "it; whatever is open reloads when it is saved.\n\n"
        "--size is the size of the window or the screenshot. --screenshot and --save-view need no "
        "display.",
    .examples = "rastrum view teapot.obj\n"
                "rastrum view --lesson clipping\n"
                "rastrum view culling --stage cull --convention d3d --screenshot cull.png\n"
                "rastrum view handedness --convention d3d --port raw --compare opengl",
    .make_flags = cli_view_flags,
    .shared = CLI_DRAWING_FLAGS,
    .max_arguments = 1,
    .run = run,
};
