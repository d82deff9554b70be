/* cmd_matrix.c: `rastrum matrix`, which builds a matrix and prints it in its convention. */
#include "cli/matrix_kinds.h"
#include "cli/pasted_numbers.h"
#include "cli/shared.h"
#include "geometry/angles.h"
#include "geometry/precise.h"
#include "support/json_write.h"
#include "support/suggest.h"
#include "support/text_number.h"

#include <rastrum/matrix.h>
#include <string.h>

static const char *const kind_names[MATRIX_KIND_COUNT + 1] = {
    "perspective", "frustum",   "frustum-size", "ortho",    "ortho-size",       "custom",
    "lookat",      "view-axes", "view-placed",  "viewport", "plane-projection", "reflection",
    NULL};

static const struct {
    int count;
    const char *arguments, *title, *from, *to;
} kinds[MATRIX_KIND_COUNT] = {
    {4, "FOVY_DEGREES ASPECT NEAR FAR", "Perspective projection", "view", "clip"},
    {6, "LEFT RIGHT BOTTOM TOP NEAR FAR", "Perspective projection", "view", "clip"},
    {4, "WIDTH HEIGHT NEAR FAR", "Perspective projection", "view", "clip"},
    {6, "LEFT RIGHT BOTTOM TOP NEAR FAR", "Orthographic projection", "view", "clip"},
    {4, "WIDTH HEIGHT NEAR FAR", "Orthographic projection", "view", "clip"},
    {16, "N1 ... N16", "Ported projection", "view", "clip"},
    {9, "EYE(3) TARGET(3) UP(3)", "View matrix", "world", "view"},
    {12, "EYE(3) U(3) V(3) N(3)", "View matrix", "world", "view"},
    {7, "EYE(3) DEGREES AXIS(3)", "View matrix", "world", "view"},
    {4, "X Y WIDTH HEIGHT", "Viewport transform", "ndc", "window"},
    {8, "PLANE(4) LIGHT(4)", "Projection onto a plane", "point", "shadow"},
    {4, "PLANE(4)", "Reflection in a plane", "point", "image"},
};

/* Numbers may come with the punctuation of a call: "(0, 1, 0)". */
#define SEPARATORS " ,()"

/* Reads "1.5", "1.5f", "16/9", "16:9" or "inf", and returns what follows; otherwise NULL. */
static const char *read_number(const char *text, double *out)
{
    const char *rest = text_parse_number(text, false, out);
    double divisor = 1;
    if (rest && (*rest == '/' || *rest == ':'))
        rest = text_parse_number(rest + 1, false, &divisor);
    if (!rest)
        return NULL;
    rest += *rest == 'f';
    *out /= divisor;
    return strcspn(rest, SEPARATORS) == 0 ? rest : NULL;
}

static int read_numbers(const cli_args *args, matrix_request *request)
{
    const char *name = args->arguments[0];
    const char *names = kinds[request->kind].arguments;
    int wanted = kinds[request->kind].count;
    int count = 0;
    for (int i = 1; i < args->argument_count; i++) {
        const char *text = args->arguments[i];
        for (; *(text += strspn(text, SEPARATORS)); count++) {
            text = read_number(text, &request->numbers[count % wanted]);
            if (!text)
                return cli_usage_error(args, "'%s' is not a number: %s takes %s",
                                       args->arguments[i], name, names);
        }
    }
    if (count != wanted)
        return cli_usage_error(args, "%s takes %d numbers, not %d: %s", name, wanted, count, names);
    return CLI_OK;
}

static int read_kind(const cli_args *args, matrix_kind *out)
{
    const char *name = args->arguments[0];
    int kind = word_index(name, kind_names);
    if (kind < 0) {
        char list[256];
        const char *nearest = suggest_among(name, kind_names);
        if (nearest)
            return cli_usage_error(args, "unknown kind '%s'; did you mean '%s'?", name, nearest);
        return cli_usage_error(args, "unknown kind '%s'; it must be %s", name,
                               word_list(kind_names, list, sizeof list));
    }
    *out = (matrix_kind)kind;
    return CLI_OK;
}

static int read_flags(const cli_args *args, matrix_request *request)
{
    request->preset = (rs_preset)cli_choice(args, "--convention", RS_PRESET_OPENGL);
    cli_apply_convention(args, &request->convention);

    const char *from = cli_value(args, "--from");
    rs_preset preset = RS_PRESET_OPENGL;
    rs_error error;
    if (from && request->kind != MATRIX_CUSTOM)
        return cli_usage_error(args, "--from applies only to a custom matrix");
    if (from && rs_preset_from_name(from, &preset, &error) != RS_OK)
        return cli_usage_error(args, "--from: %s", error.message);
    request->written_for = rs_convention_preset(preset);

    const char *plane = cli_value(args, "--oblique");
    if (!plane)
        return CLI_OK;
    double n[4];
    if (request->kind > MATRIX_CUSTOM)
        return cli_usage_error(args, "--oblique applies only to a projection");
    if (pasted_numbers(plane, n, 4) != 4)
        return cli_usage_error(args, "--oblique is '%s'; it must be four numbers, A,B,C,D", plane);
    request->oblique = true;
    request->oblique_plane = (rs_vec4){(float)n[0], (float)n[1], (float)n[2], (float)n[3]};
    return CLI_OK;
}

static int read_request(const cli_args *args, matrix_request *request)
{
    int status = read_kind(args, &request->kind);
    if (status == CLI_OK)
        status = read_numbers(args, request);
    return status == CLI_OK ? read_flags(args, request) : status;
}

static void print_json(rs_mat4 m)
{
    json_writer w = {.out = stdout};
    json_begin_object(&w, NULL);
    json_begin_list(&w, "matrix");
    rs_mat4 rows = rs_mat4_transpose(m);
    for (int i = 0; i < 4; i++)
        json_write_floats(&w, NULL, rows.m[i], 4);
    json_end(&w);
    json_end(&w);
}

static const char *label(const rs_convention *convention, rs_switch which)
{
    return rs_switch_describe(which)->labels[rs_convention_get(convention, which)];
}

/* Names only the switches that the matrix depends on. */
static void print_heading(const matrix_request *request)
{
    const rs_convention *c = &request->convention;
    rs_preset preset = rs_convention_find_preset(c);
    printf("%s", kinds[request->kind].title);
    if (preset != RS_PRESET_COUNT)
        printf(" for %s", rs_preset_title(preset));
    if (request->kind <= MATRIX_CUSTOM)
        printf(": %s view, %sdepth %s, y %s", label(c, RS_SWITCH_VIEW_HANDEDNESS),
               c->reversed_z ? "reversed " : "", label(c, RS_SWITCH_DEPTH_RANGE),
               label(c, RS_SWITCH_NDC_Y));
    else if (request->kind == MATRIX_LOOKAT || request->kind == MATRIX_VIEW_PLACED)
        printf(": %s world, %s view", label(c, RS_SWITCH_WORLD_HANDEDNESS),
               label(c, RS_SWITCH_VIEW_HANDEDNESS));
    else if (request->kind == MATRIX_VIEWPORT)
        printf(": origin %s, depth %s, y %s", label(c, RS_SWITCH_WINDOW_ORIGIN),
               label(c, RS_SWITCH_DEPTH_RANGE), label(c, RS_SWITCH_NDC_Y));
    printf(c->vectors == RS_ROW_VECTORS ? "\nRow vectors: %s = %s * M\n\n"
                                        : "\nColumn vectors: %s = M * %s\n\n",
           kinds[request->kind].to, kinds[request->kind].from);
}

/* Direct3D, XNA and GLM take radians, and a field of view below pi degrees is seldom meant. */
static void warn_of_radians(const matrix_request *request)
{
    double degrees_if_radians = request->numbers[0] / RS_RADIANS_PER_DEGREE;
    report r = cli_report();
    if (request->kind == MATRIX_PERSPECTIVE && degrees_if_radians < 180)
        report_warn(&r, "the field of view is read as %g degrees; if that is radians, give %.5g",
                    request->numbers[0], degrees_if_radians);
}

static int run(const cli_args *args)
{
    matrix_request request = {0};
    int status = read_request(args, &request);
    if (status != CLI_OK)
        return status;
    rs_mat4 m;
    rs_error error;
    if (matrix_build(&request, &m, &error) != RS_OK)
        return cli_fail("%s: %s", args->arguments[0], error.message);
    warn_of_radians(&request);
    if (cli_has(args, "--json")) {
        print_json(m);
        return CLI_OK;
    }
    print_heading(&request);
    matrix_print(stdout, &request.convention, m);
    char call[768];
    printf("\n%s\n", matrix_native_call(&request, call, sizeof call)
                         ? call
                         : "The API's own maths library has no call for this.");
    return CLI_OK;
}

static const cli_flag flags[] = {
    {.name = "--json", .help = "Print {\"matrix\": [four rows]}, always for column vectors"},
    {.name = "--oblique",
     .value = "A,B,C,D",
     .help = "Move the near plane onto this view-space plane"},
    {.name = "--from",
     .value = "PRESET",
     .help = "The convention and notation of a custom matrix; default opengl"},
    {0},
};

const cli_command cmd_matrix = {
    .name = "matrix",
    .usage = "KIND NUMBER... [--json]",
    .summary = "Build a view, projection or shadow matrix in any convention",
    .description =
        "Prints the matrix in the convention's notation, with the native call that builds it. "
        "NEAR and FAR are distances in front of the camera, and a perspective FAR may be inf. A "
        "number may be a ratio, such as 16/9. The kinds are:\n"
        "  perspective       FOVY_DEGREES ASPECT NEAR FAR\n"
        "  frustum           LEFT RIGHT BOTTOM TOP NEAR FAR\n"
        "  frustum-size      WIDTH HEIGHT NEAR FAR\n"
        "  ortho             LEFT RIGHT BOTTOM TOP NEAR FAR\n"
        "  ortho-size        WIDTH HEIGHT NEAR FAR\n"
        "  custom            N1 ... N16: your own projection, ported from --from\n"
        "  lookat            EYE(3) TARGET(3) UP(3)\n"
        "  view-axes         EYE(3) U(3) V(3) N(3)\n"
        "  view-placed       EYE(3) DEGREES AXIS(3): the inverse of a placed camera\n"
        "  viewport          X Y WIDTH HEIGHT\n"
        "  plane-projection  PLANE(4) LIGHT(4): w is 1 for a position, 0 for a direction\n"
        "  reflection        PLANE(4)",
    .examples = "rastrum matrix perspective 60 16/9 0.1 100 --convention d3d\n"
                "rastrum matrix perspective 60 1.6 0.1 inf --convention vulkan --reversed-z\n"
                "rastrum matrix ortho -4 4 -3 3 0.1 100 --handedness lh --json\n"
                "rastrum matrix lookat 3 4 5  0 0 0  0 1 0 --convention unity",
    .flags = flags,
    .shared = CLI_CONVENTION_FLAGS,
    .min_arguments = 1,
    .max_arguments = CLI_ANY_NUMBER,
    .words = kind_names,
    .run = run,
};
