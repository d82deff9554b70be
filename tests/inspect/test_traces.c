/* test_traces.c: traces, histories and maps say what the frame really drew. */
#include "studio.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static const rs_draw_desc white = {.material.shading = RS_SHADING_UNLIT,
                                   .state.cull = RS_CULL_NONE};

static rs_vec3 random_point(rng *random, float reach)
{
    float x = rng_between(random, -reach, reach);
    float y = rng_between(random, -reach, reach);
    return (rs_vec3){x, y, rng_between(random, -2 * reach, 2 * reach)};
}

static rs_primitive_trace *trace_of(studio *s, size_t draw, size_t primitive)
{
    rs_primitive_trace *trace = NULL;
    assert_ok(rs_trace_primitive(s->context, draw, primitive, &trace));
    return trace;
}

static rs_fate fate_of(studio *s, size_t draw, size_t primitive)
{
    rs_primitive_trace *trace = trace_of(s, draw, primitive);
    rs_fate fate = trace->primitive.fate;
    rs_inspect_free(s->context, trace);
    return fate;
}

static void assert_spans_are_the_picture(const studio *s, const rs_primitive_trace *trace)
{
    int counts[HEIGHT][WIDTH] = {{0}};
    for (size_t i = 0; i < trace->span_count; i++) {
        rs_traced_span span = trace->spans[i];
        assert_true(span.x0 < span.x1);
        assert_true(i == 0 || span.y > trace->spans[i - 1].y || span.x0 > trace->spans[i - 1].x1);
        for (int x = span.x0; x < span.x1; x++)
            counts[span.y][x]++;
    }
    uint64_t drawn = 0;
    for (int i = 0; i < PIXELS; i++) {
        assert_int_equal(counts[i / WIDTH][i % WIDTH], s->color[i / WIDTH][i % WIDTH][0] == 255);
        drawn += (uint64_t)counts[i / WIDTH][i % WIDTH];
    }
    assert_int_equal(trace->visible, drawn);
    assert_int_equal(trace->primitive.fate == RS_FATE_DRAWN, drawn > 0);
}

static void spans_are_exactly_the_pixels_drawn(void **state)
{
    (void)state;
    rng random = {1};
    int cut = 0;
    for (int preset = 0; preset < RS_PRESET_COUNT; preset++) {
        studio *s = studio_create((rs_preset)preset);
        for (int round = 0; round < 150; round++) {
            rs_vec3 vertices[3];
            for (int i = 0; i < 3; i++)
                vertices[i] = random_point(&random, round % 2 ? 2 : 9);
            int topology = round % 5 < 3 ? RS_TRIANGLES : round % 5 - 2;
            rs_vec4 plane = {1, 1, 0, 1};
            rs_draw_desc desc = white;
            desc.state.depth.compare = RS_COMPARE_ALWAYS;
            desc.state.line_width = 3;
            desc.clip_planes = &plane;
            desc.clip_plane_count = round % 7 == 0;
            s->view.scissor = round % 3 ? (rs_rect){0} : (rs_rect){9, 5, 40, 30};
            studio_begin(s);
            studio_draw(s, (rs_topology)topology, vertices, (size_t)(3 - topology), desc);
            studio_end(s);

            rs_primitive_trace *trace = trace_of(s, 0, 0);
            assert_spans_are_the_picture(s, trace);
            cut += trace->primitive.cut && trace->span_count > 0;
            rs_inspect_free(s->context, trace);
        }
        studio_destroy(s);
    }
    assert_true(cut > 100);
}

static void draw_random_layers(studio *s, rng *random)
{
    studio_begin(s);
    for (int draw = 0; draw < 12; draw++) {
        rs_vec3 vertices[6];
        for (int i = 0; i < 6; i++)
            vertices[i] = random_point(random, 3);
        rs_draw_desc desc = white;
        desc.tag = 100 + (uint64_t)draw;
        desc.material.color.r = rng_between(random, 0, 1);
        desc.material.color.g = rng_between(random, 0, 1);
        desc.material.color.a = rng_between(random, 0, 1);
        desc.state.blend.mode = (rs_blend_mode)rng_below(random, RS_BLEND_FACTORS);
        desc.state.depth.write_off = draw % 4 == 3;
        desc.state.alpha_compare = RS_COMPARE_GREATER;
        desc.state.alpha_reference = 0.2F;
        desc.state.stencil =
            (rs_stencil_state){RS_COMPARE_GREATER, 3, .on_pass = RS_STENCIL_INCREMENT};
        studio_draw(s, RS_TRIANGLES, vertices, 6, desc);
    }
    studio_end(s);
}

typedef struct maps {
    uint32_t fragments[PIXELS], passed[PIXELS], draw[PIXELS], primitive[PIXELS];
    float depth[PIXELS];
} maps;

static void assert_history_fits_maps(const rs_pixel_history *history, const maps *m, int *verdicts)
{
    uint32_t passed = 0, draw = RS_NOTHING, primitive = RS_NOTHING;
    const rs_pixel_value *value = &history->cleared;
    for (size_t i = 0; i < history->fragment_count; i++) {
        const rs_traced_fragment *f = &history->fragments[i];
        assert_memory_equal(f->before.color, value->color, 4);
        assert_int_equal(f->tag, 100 + f->draw);
        value = &f->after;
        verdicts[f->verdict]++;
        if (f->verdict == RS_VERDICT_PASSED) {
            passed++;
            draw = (uint32_t)f->draw;
            primitive = (uint32_t)f->primitive;
        }
    }
    assert_memory_equal(history->final.color, value->color, 4);
    int place = history->y * WIDTH + history->x;
    assert_int_equal(m->fragments[place], history->fragment_count);
    assert_int_equal(m->passed[place], passed);
    assert_int_equal(m->draw[place], draw);
    assert_int_equal(m->primitive[place], primitive);
}

static void histories_end_in_the_picture_and_agree_with_the_maps(void **state)
{
    (void)state;
    static maps m;
    rng random = {2};
    int verdicts[RS_VERDICT_COUNT] = {0};
    for (int preset = 0; preset < RS_PRESET_COUNT; preset++) {
        studio *s = studio_create((rs_preset)preset);
        s->frame.clear_color = (rs_color){0.2F, 0.4F, 0.6F, 1};
        draw_random_layers(s, &random);
        assert_ok(rs_trace_maps(s->context, &(rs_pixel_maps){m.fragments, m.passed, m.depth, m.draw,
                                                             .primitive = m.primitive}));
        assert_memory_equal(m.depth, s->depth, sizeof m.depth);
        for (int i = 0; i < PIXELS; i += 3) {
            rs_pixel_history *history = NULL;
            assert_ok(rs_trace_pixel(s->context, i % WIDTH, i / WIDTH, &history));
            assert_memory_equal(history->final.color, s->color[i / WIDTH][i % WIDTH], 4);
            assert_true(history->final.depth == s->depth[i / WIDTH][i % WIDTH]);
            assert_history_fits_maps(history, &m, verdicts);
            rs_inspect_free(s->context, history);
        }
        studio_destroy(s);
    }
    assert_true(verdicts[RS_VERDICT_PASSED] && verdicts[RS_VERDICT_ALPHA] &&
                verdicts[RS_VERDICT_STENCIL] && verdicts[RS_VERDICT_DEPTH]);
}

/* 256 texels across a square that is 16 pixels wide is level 4. */
static void maps_give_distance_normal_and_mip_level(void **state)
{
    (void)state;
    static uint8_t texels[256 * 256 * 4];
    static float distance[PIXELS], level[PIXELS];
    static rs_vec3 normal[PIXELS];
    studio *s = studio_create(RS_PRESET_OPENGL);
    float side = 16 * 10 * tanf(0.5235988F) / HEIGHT;
    rs_mesh_desc mesh = {.vertex_count = 3,
                         .positions = (float[]){0, 0, 0, side, 0, 0, 0, side, 0},
                         .uvs = (float[]){0, 0, 1, 0, 0, 1}};
    rs_draw_desc desc = {0};
    assert_ok(rs_mesh_create(s->context, &mesh, &desc.mesh));
    assert_ok(rs_texture_create(s->context, &(rs_texture_desc){256, 256, .rgba8 = texels},
                                &desc.material.texture));
    studio_begin(s);
    assert_ok(rs_draw(s->context, &desc));
    assert_ok(rs_trace_maps(
        s->context, &(rs_pixel_maps){.distance = distance, .mip_level = level, .normal = normal}));

    int inside = (HEIGHT / 2 - 3) * WIDTH + WIDTH / 2 + 3;
    assert_float_equal(distance[inside], 5, 1e-4F);
    assert_float_equal(level[inside], 4, 0.05F);
    assert_float_equal(normal[inside].z, 1, 1e-6F);
    assert_true(distance[0] == 0 && level[0] < 0 && normal[0].z == 0);
    studio_destroy(s);
}

static void assert_between(rs_vec4 from, rs_vec4 to, float tau, rs_vec4 crossing)
{
    rs_vec4 error = rs_vec4_sub(rs_vec4_lerp(from, to, tau), crossing);
    assert_true(tau >= 0 && tau <= 1 && rs_vec4_dot(error, error) < 1e-8F);
}

static void assert_steps_build_the_polygon(const rs_clip_pass *pass, rs_vec4 plane)
{
    rs_vec4 built[2 * RS_MAX_POLYGON];
    int count = 0;
    for (const rs_edge_step *step = pass->steps; step < pass->steps + pass->step_count; step++) {
        assert_float_equal(step->to_distance, rs_vec4_dot(plane, step->to), 1e-4F);
        assert_int_equal(step->crosses, (step->from_distance < 0) != (step->to_distance < 0));
        if (step->crosses) {
            assert_between(step->from, step->to, step->tau, step->crossing);
            built[count++] = step->crossing;
        }
        if (step->keeps_to)
            built[count++] = step->to;
        assert_int_equal(step->emitted, count);
    }
    assert_int_equal(pass->polygon_count, count);
    assert_memory_equal(pass->polygon, built, (size_t)count * sizeof *built);
}

/* The planes are taken from plane.h by name, so this also holds the names to the convention. */
static void edge_steps_build_each_polygon(void **state)
{
    (void)state;
    rng random = {3};
    for (int round = 0; round < 100; round++) {
        studio *s = studio_create((rs_preset)(round % RS_PRESET_COUNT));
        s->frame.convention.reversed_z = round % 2;
        rs_vec4 planes[RS_SIDE_COUNT];
        rs_view_volume_planes(&s->frame.convention, rs_mat4_identity(), planes);
        rs_vec3 vertices[3];
        for (int i = 0; i < 3; i++)
            vertices[i] = random_point(&random, 12);
        studio_begin(s);
        studio_draw(s, RS_TRIANGLES, vertices, 3, white);

        rs_primitive_trace *trace = trace_of(s, 0, 0);
        assert_int_equal(trace->pass_count, 6);
        for (int i = 0; i < 6; i++) {
            int side = 0;
            while (strcmp(rs_volume_side_name((rs_volume_side)side),
                          rs_traced_plane_name(&s->frame.convention, i)) != 0)
                side++;
            assert_steps_build_the_polygon(&trace->passes[i], planes[side]);
        }
        assert_int_equal(trace->primitive.polygon_count, trace->passes[5].polygon_count);
        rs_inspect_free(s->context, trace);
        studio_destroy(s);
    }
}

static void a_line_is_clipped_an_end_at_a_time(void **state)
{
    (void)state;
    rs_line_clipping line;
    rs_trace_line_clipping(NULL, (rs_vec4){-3, 0, 0, 1}, (rs_vec4){5, 0, 0, 1}, &line);
    assert_int_equal(line.step_count, 3);
    assert_true(line.steps[0].outcodes[0] == 1 && line.steps[0].outcodes[1] == 2);
    assert_true(line.steps[0].end == 0 && line.steps[0].plane == 0 && line.steps[0].tau == 0.25F);
    assert_true(line.steps[1].end == 1 && line.steps[1].plane == 1 &&
                line.steps[1].crossing.x == 1);
    assert_between(line.steps[1].ends[0], line.steps[1].ends[1], line.steps[1].tau,
                   line.steps[1].crossing);
    assert_int_equal(line.steps[2].action, RS_LINE_ACCEPT);

    /* This one passes the top left corner. */
    rs_trace_line_clipping(NULL, (rs_vec4){-3, 0, 0, 1}, (rs_vec4){0, 3, 0, 1}, &line);
    assert_int_equal(line.step_count, 2);
    assert_int_equal(line.steps[1].action, RS_LINE_REJECT);
    assert_int_equal(line.steps[1].outcodes[0] & line.steps[1].outcodes[1], 8);
}

/* A right triangle on the centres of pixels (4, 4), (12, 4) and (4, 12): its top and left edges
 * keep their ties, and its slanted edge loses them. */
static void ties_follow_the_top_left_rule(void **state)
{
    (void)state;
    studio *s = studio_create(RS_PRESET_OPENGL);
    s->view.view = rs_mat4_identity();
    assert_ok(
        rs_orthographic_off_center(NULL, 0, WIDTH, HEIGHT, 0, -1, 1, &s->view.projection, NULL));
    studio_begin(s);
    studio_draw(s, RS_TRIANGLES, (rs_vec3[]){{4.5F, 4.5F, 0}, {12.5F, 4.5F, 0}, {4.5F, 12.5F, 0}},
                3, white);
    studio_end(s);
    rs_primitive_trace *trace = trace_of(s, 0, 0);
    assert_int_equal(trace->tie_count, 24);
    for (const rs_tie *tie = trace->ties; tie < trace->ties + trace->tie_count; tie++) {
        assert_true(tie->x == 4 || tie->y == 4 || tie->x + tie->y == 16);
        assert_int_equal(tie->covered, tie->x + tie->y != 16);
        assert_int_equal(tie->covered, s->color[tie->y][tie->x][0] == 255);
    }
    rs_inspect_free(s->context, trace);
    studio_destroy(s);
}

static const rs_vec3 one_of_each_fate[] = {
    {0, 0, 0},        {1, 0, 0},        {0, 1, 0},        /* drawn */
    {30, 0, 0},       {31, 0, 0},       {30, 1, 0},       /* outside */
    {0, 0, 1},        {0, 1, 1},        {1, 0, 1},        /* back-face */
    {0, 0, 0},        {1, 1, 0},        {2, 2, 0},        /* degenerate */
    {0, 0, 1},        {1e-3F, 0, 1},    {0, 1e-3F, 1},    /* no-samples */
    {0.1F, 0.1F, -1}, {0.7F, 0.1F, -1}, {0.1F, 0.7F, -1}, /* hidden */
    {0, 0, 1},        {1e-5F, 0, 1},    {0, 1e-5F, 1},    /* snapped to a point */
    {NAN, 0, 0},      {1, 0, 0},        {0, 1, 0},
};

static bool list_fate(void *user, const rs_traced_primitive *p)
{
    char *text = user;
    snprintf(text + strlen(text), 32, "%zu:%s:%d ", p->index, rs_fate_name(p->fate),
             p->facing.side);
    return p->index < 5;
}

static void every_fate_is_told(void **state)
{
    (void)state;
    studio *s = studio_create(RS_PRESET_OPENGL);
    studio_begin(s);
    studio_draw(s, RS_TRIANGLES, one_of_each_fate, 24, (rs_draw_desc){0});
    for (int fate = 0; fate < RS_FATE_COUNT; fate++)
        assert_int_equal(fate_of(s, 0, (size_t)fate), fate);
    assert_int_equal(fate_of(s, 0, 6), RS_FATE_NO_SAMPLES);
    assert_int_equal(fate_of(s, 0, 7), RS_FATE_DEGENERATE);

    char text[256] = "";
    assert_ok(rs_visit_primitives(s->context, 0, 1, 0, list_fate, text));
    assert_string_equal(text,
                        "1:outside:1 2:back-face:-1 3:degenerate:0 4:no-samples:1 5:drawn:1 ");
    text[0] = '\0';
    assert_ok(rs_visit_primitives(s->context, 0, 2, SIZE_MAX, list_fate, text));
    assert_string_equal(text, "2:back-face:-1 ");

    /* A pane in front leaves it drawn; a wall, even one that comes later, does not. */
    rs_draw_desc cover = {.model = rs_mat4_translation((rs_vec3){0, 0, 2}),
                          .material.color = {1, 0, 0, 0.5F},
                          .state = {.blend.mode = RS_BLEND_ALPHA, .depth.write_off = true}};
    studio_draw_square(s, 2, cover);
    assert_int_equal(fate_of(s, 0, 0), RS_FATE_DRAWN);
    cover.state.blend.mode = RS_BLEND_NONE;
    studio_draw_square(s, 2, cover);
    assert_int_equal(fate_of(s, 0, 0), RS_FATE_HIDDEN);
    studio_destroy(s);
}

static void a_pass_that_only_marks_is_no_overdraw(void **state)
{
    (void)state;
    studio *s = studio_create(RS_PRESET_OPENGL);
    studio_begin(s);
    studio_draw_square(s, 1,
                       (rs_draw_desc){.state = {.blend.protected_channels = RS_ALL_CHANNELS,
                                                .depth.write_off = true}});
    studio_draw_square(s, 1, (rs_draw_desc){0});
    static uint32_t fragments[HEIGHT][WIDTH], passed[HEIGHT][WIDTH];
    assert_ok(rs_trace_maps(s->context,
                            &(rs_pixel_maps){.fragments = fragments[0], .passed = passed[0]}));
    assert_int_equal(fragments[HEIGHT / 2][WIDTH / 2], 2);
    assert_int_equal(passed[HEIGHT / 2][WIDTH / 2], 1);
    studio_destroy(s);
}

static void facing_is_traced_in_any_space(void **state)
{
    (void)state;
    static const rs_vec3 corners[3] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}};
    studio *s = studio_create(RS_PRESET_OPENGL);
    studio_begin(s);
    studio_draw(s, RS_TRIANGLES, corners, 3,
                (rs_draw_desc){.model = rs_mat4_scaling((rs_vec3){2, 2, 2})});
    studio_draw(s, RS_LINES, corners, 2, (rs_draw_desc){0});

    /* The eye is 5 from the triangle in the world, and half that in the mesh's own units. */
    rs_traced_facing test;
    assert_ok(rs_trace_facing(s->context, 0, 0, RS_CULL_SPACE_OBJECT, &test));
    assert_float_equal(test.value, 1 * 2.5, 1e-4);
    assert_ok(rs_trace_facing(s->context, 0, 0, RS_CULL_SPACE_WORLD, &test));
    assert_float_equal(test.value, 4 * 5, 1e-4);
    assert_true(test.space == RS_CULL_SPACE_WORLD && test.side == 1 && !test.culled);

    assert_int_equal(rs_trace_facing(s->context, 1, 0, RS_CULL_SPACE_VIEW, &test),
                     RS_ERROR_ARGUMENT);
    assert_int_equal(rs_trace_facing(s->context, 0, 1, RS_CULL_SPACE_VIEW, &test),
                     RS_ERROR_ARGUMENT);
    assert_int_equal(rs_trace_facing(s->context, 0, 0, (rs_cull_space)6, &test), RS_ERROR_ARGUMENT);
    studio_destroy(s);
}

static rs_span stripe(void *user, const rs_subpixel triangle[3], int y)
{
    (void)user, (void)triangle;
    return (rs_span){y, y + 2};
}

static void a_replaced_stage_shows_in_the_trace(void **state)
{
    (void)state;
    studio *s = studio_create(RS_PRESET_OPENGL);
    s->frame.stages = &(rs_stages){.span = stripe};
    studio_begin(s);
    studio_draw(s, RS_TRIANGLES, one_of_each_fate, 3, white);
    studio_end(s);
    rs_primitive_trace *trace = trace_of(s, 0, 0);
    assert_true(trace->span_count > 0 && trace->spans[0].x0 == trace->spans[0].y);
    assert_spans_are_the_picture(s, trace);
    rs_inspect_free(s->context, trace);
    studio_destroy(s);
}

static int always_edge_on(void *user, const rs_convention *convention, const rs_vec4 triangle[3])
{
    (void)user, (void)convention, (void)triangle;
    return 0;
}

static bool note_side(void *user, const rs_traced_primitive *p)
{
    *(int *)user = p->facing.side;
    return true;
}

static void every_trace_asks_a_replaced_facing_test(void **state)
{
    (void)state;
    const rs_vec3 far_to_the_right[] = {{50, 0, 0}, {51, 0, 0}, {50, 1, 0}};
    studio *s = studio_create(RS_PRESET_OPENGL);
    s->frame.stages = &(rs_stages){.facing = always_edge_on};
    studio_begin(s);
    studio_draw(s, RS_TRIANGLES, far_to_the_right, 3, white);
    rs_primitive_trace *trace = trace_of(s, 0, 0);
    int visited_side = 1;
    assert_ok(rs_visit_primitives(s->context, 0, 0, 1, note_side, &visited_side));
    assert_int_equal(trace->primitive.fate, RS_FATE_OUTSIDE);
    assert_int_equal(trace->primitive.facing.side, 0);
    assert_int_equal(visited_side, 0);
    rs_inspect_free(s->context, trace);
    studio_destroy(s);
}

static bool draw_markers(void *user, const rs_traced_primitive *p)
{
    for (int i = 0; i < 20; i++)
        studio_draw(user, RS_POINTS, &p->vertices[0].world, 1, white);
    return true;
}

static void a_visitor_may_draw(void **state)
{
    (void)state;
    studio *s = studio_create(RS_PRESET_OPENGL);
    studio_begin(s);
    studio_draw_square(s, 1, white);
    assert_ok(rs_visit_primitives(s->context, 0, 0, 1, draw_markers, s));
    assert_int_equal(rs_recorded_draw_count(s->context), 1 + 2 * 20);
    studio_destroy(s);
}

static void a_long_history_keeps_its_end(void **state)
{
    (void)state;
    enum { POINTS = RS_MAX_HISTORY + 10 };
    static rs_vec3 points[POINTS];
    studio *s = studio_create(RS_PRESET_OPENGL);
    rs_draw_desc desc = white;
    desc.state.line_width = 4;
    studio_begin(s);
    studio_draw(s, RS_POINTS, points, POINTS, desc);
    rs_pixel_history *history = NULL;
    assert_ok(rs_trace_pixel(s->context, WIDTH / 2, HEIGHT / 2, &history));
    assert_int_equal(history->fragment_count, RS_MAX_HISTORY);
    assert_int_equal(history->omitted, 10);
    assert_int_equal(history->fragments[0].primitive, 10);
    assert_int_equal(history->fragments[RS_MAX_HISTORY - 1].primitive, POINTS - 1);
    rs_inspect_free(s->context, history);
    studio_destroy(s);
}

#define assert_refused(s, call, result, words)                                                     \
    (assert_int_equal(call, result), assert_non_null(strstr(rs_context_error((s)->context), words)))

static void numbers_out_of_range_get_the_range(void **state)
{
    (void)state;
    studio *s = studio_create(RS_PRESET_OPENGL);
    rs_primitive_trace *trace = NULL;
    rs_pixel_history *history = NULL;
    assert_refused(s, rs_trace_pixel(s->context, 0, 0, &history), RS_ERROR_STATE, "no frame");
    studio_begin(s);
    assert_refused(s, rs_trace_primitive(s->context, 0, 0, &trace), RS_ERROR_ARGUMENT, "has none");
    studio_draw_square(s, 1, (rs_draw_desc){.tag = 7});
    assert_refused(s, rs_trace_primitive(s->context, 1, 0, &trace), RS_ERROR_ARGUMENT, "0 to 0");
    assert_refused(s, rs_trace_primitive(s->context, 0, 2, &trace), RS_ERROR_ARGUMENT, "0 to 1");
    assert_refused(s, rs_trace_pixel(s->context, WIDTH, 0, &history), RS_ERROR_ARGUMENT, "0 to 63");
    assert_refused(s, rs_trace_pixel(s->context, 0, -1, &history), RS_ERROR_ARGUMENT, "0 to 47");
    assert_refused(s, rs_trace_maps(s->context, NULL), RS_ERROR_ARGUMENT, "NULL");
    assert_true(!trace && !history);

    rs_draw_record record;
    rs_frame_desc frame;
    assert_int_equal(rs_recorded_draw_count(s->context), 1);
    assert_ok(rs_recorded_frame(s->context, &frame));
    assert_ok(rs_recorded_draw(s->context, 0, &record));
    assert_true(frame.target.width == WIDTH && record.primitive_count == 2 && record.draw.tag == 7);
    assert_true(record.view.viewport.height == HEIGHT && record.draw.model.m[0][0] == 1);
    studio_destroy(s);
}

static void reserved_words_must_be_zero(void **state)
{
    (void)state;
    studio *s = studio_create(RS_PRESET_OPENGL);
    rs_diagnosis *diagnosis = NULL;
    rs_pixel_maps arrays = {.reserved[5] = 1};
    rs_diagnose_desc desc = {.reserved[0] = 1};
    studio_begin(s);
    assert_refused(s, rs_trace_maps(s->context, &arrays), RS_ERROR_ARGUMENT, "rs_pixel_maps");
    assert_refused(s, rs_diagnose(s->context, &desc, &diagnosis), RS_ERROR_ARGUMENT, "reserved");
    desc = (rs_diagnose_desc){.projection_convention = &(rs_convention){.reserved[1] = 1}};
    assert_refused(s, rs_diagnose(s->context, &desc, &diagnosis), RS_ERROR_ARGUMENT, "convention");
    studio_destroy(s);
}

static rs_result ask(studio *s, int question)
{
    rs_primitive_trace *trace = NULL;
    rs_pixel_history *history = NULL;
    rs_diagnosis *diagnosis = NULL;
    rs_result result = question == 0   ? rs_trace_primitive(s->context, 0, 0, &trace)
                       : question == 1 ? rs_trace_pixel(s->context, 32, 24, &history)
                       : question == 2 ? rs_diagnose(s->context, NULL, &diagnosis)
                                       : rs_trace_maps(s->context, &(rs_pixel_maps){0});
    rs_inspect_free(s->context, trace);
    rs_inspect_free(s->context, history);
    rs_inspect_free(s->context, diagnosis);
    return result;
}

static void any_allocation_may_fail(void **state)
{
    (void)state;
    studio *s = studio_create(RS_PRESET_OPENGL);
    studio_begin(s);
    studio_draw_square(s, 1, white);
    studio_draw_square(s, 1, white);
    for (int question = 0; question < 4; question++) {
        long blocks = s->blocks;
        long allowed = 0;
        for (rs_result result = RS_ERROR_MEMORY; result != RS_OK; allowed++) {
            assert_int_equal(result, RS_ERROR_MEMORY);
            s->allocations_left = allowed;
            result = ask(s, question);
            assert_int_equal(s->blocks, blocks);
        }
        assert_true(allowed > 1);
    }
    studio_destroy(s);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(spans_are_exactly_the_pixels_drawn),
        cmocka_unit_test(histories_end_in_the_picture_and_agree_with_the_maps),
        cmocka_unit_test(maps_give_distance_normal_and_mip_level),
        cmocka_unit_test(edge_steps_build_each_polygon),
        cmocka_unit_test(a_line_is_clipped_an_end_at_a_time),
        cmocka_unit_test(ties_follow_the_top_left_rule),
        cmocka_unit_test(every_fate_is_told),
        cmocka_unit_test(a_pass_that_only_marks_is_no_overdraw),
        cmocka_unit_test(facing_is_traced_in_any_space),
        cmocka_unit_test(a_replaced_stage_shows_in_the_trace),
        cmocka_unit_test(every_trace_asks_a_replaced_facing_test),
        cmocka_unit_test(a_visitor_may_draw),
        cmocka_unit_test(a_long_history_keeps_its_end),
        cmocka_unit_test(numbers_out_of_range_get_the_range),
        cmocka_unit_test(reserved_words_must_be_zero),
        cmocka_unit_test(any_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
