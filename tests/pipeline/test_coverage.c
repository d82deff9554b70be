/* test_coverage.c: which pixels triangles, lines and points cover. The stencil buffer counts. */
#include "pipeline/canvas.h"

/* Twice the area of a, b and p: positive if p is to the right of a → b, with y down. */
static int64_t edge_function(rs_subpixel a, rs_subpixel b, rs_subpixel p)
{
    return (int64_t)(b.x - a.x) * (p.y - a.y) - (int64_t)(b.y - a.y) * (p.x - a.x);
}

/* The top-left rule by brute force. Going clockwise, a left edge runs up and a top edge right. */
static bool covers(const rs_subpixel triangle[3], int x, int y)
{
    int64_t area = edge_function(triangle[0], triangle[1], triangle[2]);
    rs_subpixel centre = {256 * x + 128, 256 * y + 128};
    for (int i = 0; i < 3; i++) {
        rs_subpixel a = triangle[area > 0 ? i : (i + 1) % 3];
        rs_subpixel b = triangle[area > 0 ? (i + 1) % 3 : i];
        int64_t side = edge_function(a, b, centre);
        bool top_or_left = b.y < a.y || (b.y == a.y && b.x > a.x);
        if (side < 0 || (side == 0 && !top_or_left))
            return false;
    }
    return area != 0;
}

/* Of any size from a sub-pixel up. On a coarse grid, edges often run through pixel centres. */
static void random_triangle(rng *random, rs_subpixel triangle[3])
{
    int grid = rng_below(random, 2) ? 128 : 1;
    int reach = 256 << rng_below(random, 8);
    int x = rng_below(random, 256 * WIDTH);
    int y = rng_below(random, 256 * HEIGHT);
    for (int i = 0; i < 3; i++) {
        triangle[i].x = (x + rng_below(random, reach)) % (256 * WIDTH) / grid * grid;
        triangle[i].y = (y + rng_below(random, reach)) % (256 * HEIGHT) / grid * grid;
    }
}

static void spans_equal_the_edge_functions(void **state)
{
    rng *random = &canvas_of(state, 1)->random;
    for (int i = 0; i < 300; i++) {
        rs_subpixel triangle[3];
        random_triangle(random, triangle);
        for (int y = -1; y <= HEIGHT; y++) {
            rs_span span = rs_builtin_stages().span(NULL, triangle, y);
            for (int x = -1; x <= WIDTH; x++)
                if ((x >= span.x0 && x < span.x1) != covers(triangle, x, y))
                    fail_msg("triangle %d differs at (%d, %d)", i, x, y);
        }
    }
}

/* A view in which positions are picture coordinates. Its side is a power of two, so that nothing
 * is rounded on the way. */
static void view_picture(canvas *c, const rs_convention *convention)
{
    enum { SIDE = 256 };
    float down = convention->ndc_y == RS_NDC_Y_UP ? -1 : 1;
    int y = convention->window_origin == RS_ORIGIN_TOP_LEFT ? 0 : HEIGHT - SIDE;
    rs_view_desc view = {.viewport = {0, y, SIDE, SIDE},
                         .projection = rs_mat4_from_rows(v4(2.0F / SIDE, 0, 0, -1),
                                                         v4(0, down * 2 / SIDE, 0, -down),
                                                         v4(0, 0, 0, 0.5F), v4(0, 0, 0, 1))};
    assert_ok(rs_set_view(c->context, &view));
}

static void drawn_pixels_equal_the_edge_functions(void **state)
{
    enum { TRIANGLES = 40 };
    canvas *c = canvas_of(state, 2);
    for (int trial = 0; trial < 24; trial++) {
        rs_convention convention = random_convention(&c->random);
        int shift = convention.pixel_center == RS_PIXEL_CENTER_INTEGER ? 128 : 0;
        rs_subpixel triangles[TRIANGLES][3];
        rs_vec3 positions[3 * TRIANGLES];
        for (int i = 0; i < TRIANGLES; i++) {
            random_triangle(&c->random, triangles[i]);
            for (int k = 0; k < 3; k++) {
                rs_subpixel *at = &triangles[i][k];
                positions[3 * i + k] = v3((float)at->x / 256, (float)at->y / 256, 0);
                *at = (rs_subpixel){at->x + shift, at->y + shift};
            }
        }
        begin(c, (rs_frame_desc){.convention = convention});
        view_picture(c, &convention);
        draw(c,
             (rs_mesh_desc){.vertex_count = COUNT_OF(positions), .positions = (float *)positions},
             (rs_draw_desc){.state = counting_state()});
        end(c);
        FOR_EACH_PIXEL (x, y) {
            int count = 0;
            for (int i = 0; i < TRIANGLES; i++)
                count += covers(triangles[i], x, y);
            if (c->stencil[y][x] != count)
                fail_msg("(%d, %d) has %d fragments, not %d", x, y, c->stencil[y][x], count);
        }
    }
}

static void assert_covered_once(const canvas *c, int trial)
{
    FOR_EACH_PIXEL (x, y)
        if (c->stencil[y][x] != 1)
            fail_msg("trial %d: (%d, %d) has %d fragments", trial, x, y, c->stencil[y][x]);
}

enum { MOST_CELLS = 40 };

/* The square from −1 to 1 at z = 1, in cells whose inner corners are shaken, but too little to
 * fold. The result points into static memory. */
static rs_mesh_desc shaken_grid(rng *random, int cells)
{
    static rs_vec3 positions[(MOST_CELLS + 1) * (MOST_CELLS + 1)];
    static uint32_t indices[6 * MOST_CELLS * MOST_CELLS];
    rs_mesh_desc mesh = {.positions = (float *)positions, .indices = indices};
    for (int y = 0; y <= cells; y++)
        for (int x = 0; x <= cells; x++) {
            rs_vec3 shake = random_vec3(random, x % cells && y % cells ? 0.15F : 0);
            positions[mesh.vertex_count++] = v3(2 * ((float)x + shake.x) / (float)cells - 1,
                                                2 * ((float)y + shake.y) / (float)cells - 1, 1);
        }
    for (int i = 0; i < cells * cells; i++) {
        uint32_t first = (uint32_t)(i + i / cells);
        uint32_t corners[4] = {first, first + 1, first + cells + 2, first + cells + 1};
        int diagonal = rng_below(random, 2);
        for (int k = 0; k < 6; k++)
            indices[mesh.index_count++] = corners[(diagonal + k - k / 3) % 4];
    }
    return mesh;
}

/* The grid reaches past the sides of the picture. Every other time it is drawn in two halves, one
 * on each side of a clip plane. */
static void a_clipped_sheet_covers_each_pixel_once(void **state)
{
    canvas *c = canvas_of(state, 3);
    for (int trial = 0; trial < 60; trial++) {
        rs_convention convention = random_convention(&c->random);
        rs_mesh_desc mesh = shaken_grid(&c->random, 1 + rng_below(&c->random, MOST_CELLS));
        rs_mat4 turn = rs_mat4_rotation(rng_between(&c->random, 0, 360), v3(0, 0, 1));
        float size = exp2f(rng_between(&c->random, 0.6F, 8));
        rs_draw_desc desc = {.model = rs_mat4_mul(turn, rs_mat4_scaling(v3(size, size, 0.5F))),
                             .state = counting_state()};
        rs_vec4 plane = rs_vec4_from_vec3(random_vec3(&c->random, 1), 0);
        desc.clip_planes = &plane;
        desc.clip_plane_count = trial % 2;
        begin(c, (rs_frame_desc){.convention = convention});
        draw(c, mesh, desc);
        plane = rs_vec4_scale(plane, -1);
        if (desc.clip_plane_count)
            draw(c, mesh, desc);
        end(c);
        assert_covered_once(c, trial);
    }
}

/* From inside a closed box every ray meets one wall, and many triangles pass behind the eye. */
static void a_box_around_the_eye_covers_each_pixel_once(void **state)
{
    static const rs_vec3 axes[] = {{1, 0, 0}, {1, 0, 0}, {1, 0, 0},
                                   {1, 0, 0}, {0, 1, 0}, {0, 1, 0}};
    static const double degrees[] = {0, 90, 180, 270, 90, 270};
    canvas *c = canvas_of(state, 4);
    for (int trial = 0; trial < 60; trial++) {
        /* With a power of two, the walls' shared corners are the same floats. */
        int cells = 1 << rng_below(&c->random, 5);
        rs_convention convention = random_convention(&c->random);
        rs_view_desc view = {0};
        rs_vec3 eye = random_vec3(&c->random, 0.8F);
        rs_vec3 target = random_vec3(&c->random, 5);
        assert_ok(rs_look_at(&convention, eye, target, v3(0, 1, 0), &view.view, NULL));
        assert_ok(rs_perspective(&convention, rng_between(&c->random, 20, 140), 2, 0.01,
                                 trial % 2 ? INFINITY : 10, &view.projection, NULL));
        begin(c, (rs_frame_desc){.convention = convention});
        assert_ok(rs_set_view(c->context, &view));
        for (int wall = 0; wall < 6; wall++) {
            rs_mesh_desc mesh = shaken_grid(&c->random, cells);
            rs_vec3 turned[(MOST_CELLS + 1) * (MOST_CELLS + 1)];
            for (size_t i = 0; i < mesh.vertex_count; i++)
                turned[i] = rs_mat4_transform_point(rs_mat4_rotation(degrees[wall], axes[wall]),
                                                    ((const rs_vec3 *)mesh.positions)[i]);
            mesh.positions = (float *)turned;
            draw(c, mesh, (rs_draw_desc){.state = counting_state()});
        }
        end(c);
        assert_covered_once(c, trial);
    }
}

static bool holds(rs_rect rect, int x, int y)
{
    return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
}

static rs_rect random_rect(rng *random)
{
    rs_rect rect;
    rect.x = rng_below(random, WIDTH) - 30;
    rect.y = rng_below(random, HEIGHT) - 20;
    rect.width = 1 + rng_below(random, WIDTH);
    rect.height = 1 + rng_below(random, HEIGHT);
    return rect;
}

static void viewport_and_scissor_count_from_the_window_origin(void **state)
{
    canvas *c = canvas_of(state, 5);
    for (int trial = 0; trial < 60; trial++) {
        rs_convention convention = random_convention(&c->random);
        rs_view_desc view = {.viewport = random_rect(&c->random)};
        view.scissor = random_rect(&c->random);
        begin(c, (rs_frame_desc){.convention = convention});
        assert_ok(rs_set_view(c->context, &view));
        draw_sheet(c, 0.5F, (rs_draw_desc){.state = counting_state()});
        end(c);
        FOR_EACH_PIXEL (x, y) {
            int row = convention.window_origin == RS_ORIGIN_TOP_LEFT ? y : HEIGHT - 1 - y;
            bool inside = holds(view.viewport, x, row) && holds(view.scissor, x, row);
            assert_int_equal(c->stencil[y][x], inside);
            assert_int_equal(c->color[y][x][0], 255 * inside);
        }
    }
}

static void draw_in_picture(canvas *c, rs_mesh_desc mesh, int width)
{
    rs_draw_desc desc = {.state = counting_state()};
    desc.material.shading = RS_SHADING_UNLIT;
    desc.state.line_width = (float)width;
    desc.state.cull = (rs_cull)rng_below(&c->random, 3); /* which only triangles heed */
    begin(c, (rs_frame_desc){0});
    view_picture(c, &(rs_convention){0});
    draw(c, mesh, desc);
    end(c);
}

/* A place that is on the sub-pixel grid, but never level with a pixel's centre or side. */
static rs_vec3 random_place(rng *random)
{
    int x = 256 * 6 + 2 * rng_below(random, 128 * (WIDTH - 12)) + 1;
    int y = 256 * 6 + 2 * rng_below(random, 128 * (HEIGHT - 12)) + 1;
    return v3((float)x / 256, (float)y / 256, 0);
}

static void a_line_is_as_thick_as_its_width_in_each_column_or_row(void **state)
{
    canvas *c = canvas_of(state, 6);
    for (int trial = 0; trial < 100; trial++) {
        rs_vec3 ends[2];
        ends[0] = random_place(&c->random);
        ends[1] = random_place(&c->random);
        int width = 1 + trial % 5;
        draw_in_picture(c,
                        (rs_mesh_desc){.topology = RS_LINES,
                                       .vertex_count = 2,
                                       .positions = (float *)ends,
                                       .colors = (float[]){0, 0, 0, 1, 1, 0, 0, 1}},
                        width);
        double dx = ends[1].x - ends[0].x, dy = ends[1].y - ends[0].y;
        bool steep = fabs(dy) > fabs(dx);
        FOR_EACH_PIXEL (x, y) {
            double right = x + 0.5 - ends[0].x, down = y + 0.5 - ends[0].y;
            double along = steep ? down / dy : right / dx;
            double beyond = fabs(steep ? right - along * dx : down - along * dy) - width / 2.0;
            if (fabs(beyond) > 1e-9)
                assert_int_equal(c->stencil[y][x], along > 0 && along < 1 && beyond < 0);
            if (c->stencil[y][x])
                assert_near(c->color[y][x][0] - 255 * along, 0, 1.5);
        }
    }
}

static void a_point_is_a_square(void **state)
{
    canvas *c = canvas_of(state, 7);
    for (int trial = 0; trial < 30; trial++) {
        rs_vec3 at = random_place(&c->random);
        int side = 1 + trial % 10;
        draw_in_picture(
            c, (rs_mesh_desc){.topology = RS_POINTS, .vertex_count = 1, .positions = (float *)&at},
            side);
        FOR_EACH_PIXEL (x, y)
            assert_int_equal(c->stencil[y][x],
                             fmax(fabs(x + 0.5 - at.x), fabs(y + 0.5 - at.y)) < side / 2.0);
    }
}

static void draw_soup(canvas *c, const rs_view_desc *view, rs_mesh_desc mesh)
{
    rs_draw_desc desc = {.state = counting_state()};
    desc.state.depth.compare = RS_COMPARE_DEFAULT;
    begin(c, (rs_frame_desc){0});
    assert_ok(rs_set_view(c->context, view));
    draw(c, mesh, desc);
    end(c);
}

static void a_vertex_that_is_not_finite_drops_only_its_primitive(void **state)
{
    enum { VERTICES = 120 };
    static const float poisons[] = {NAN, INFINITY, -INFINITY};
    static canvas expected;
    canvas *c = canvas_of(state, 8);
    for (int trial = 0; trial < 18; trial++) {
        rs_view_desc view = random_view(&c->random, &(rs_convention){0}, trial % 2);
        view.ambient = v3(1, 0.5F, 0.25F);
        rs_mesh_desc mesh = {.topology = (rs_topology)(trial % 3)};
        int corners = 3 - trial % 3;
        rs_vec3 all[VERTICES], sound[VERTICES];
        for (int i = 0; i < VERTICES; i++) {
            all[i] = random_vec3(&c->random, 2);
            if (i / corners % 4)
                sound[mesh.vertex_count++] = all[i];
        }
        for (int i = 0; i < VERTICES; i += 4 * corners) {
            rs_vec3 *vertex = &all[i + rng_below(&c->random, corners)];
            float *coordinates[] = {&vertex->x, &vertex->y, &vertex->z};
            *coordinates[rng_below(&c->random, 3)] = poisons[i / 4 % 3];
        }
        mesh.positions = (float *)sound;
        draw_soup(c, &view, mesh);
        assert_true(rs_last_frame_stats(c->context).rasterized > 0);
        expected = *c;
        mesh.positions = (float *)all;
        mesh.vertex_count = VERTICES;
        draw_soup(c, &view, mesh);
        assert_memory_equal(c->color, expected.color, sizeof c->color);
        assert_memory_equal(c->stencil, expected.stencil, sizeof c->stencil);
        FOR_EACH_PIXEL (x, y)
            assert_true(c->depth[y][x] == expected.depth[y][x]);
    }
}

static void extreme_vertices_leave_every_depth_in_range(void **state)
{
    canvas *c = canvas_of(state, 9);
    for (int trial = 0; trial < 30; trial++) {
        rs_view_desc view = random_view(&c->random, &(rs_convention){0}, trial % 2);
        rs_vec3 positions[30];
        for (int i = 0; i < COUNT_OF(positions); i++)
            positions[i] = random_vec3(&c->random, ldexpf(1, rng_below(&c->random, 256) - 130));
        draw_soup(c, &view,
                  (rs_mesh_desc){.topology = (rs_topology)(trial % 3),
                                 .vertex_count = COUNT_OF(positions),
                                 .positions = (float *)positions});
        FOR_EACH_PIXEL (x, y)
            assert_true(c->depth[y][x] >= 0 && c->depth[y][x] <= 1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(spans_equal_the_edge_functions),
        cmocka_unit_test(drawn_pixels_equal_the_edge_functions),
        cmocka_unit_test(a_clipped_sheet_covers_each_pixel_once),
        cmocka_unit_test(a_box_around_the_eye_covers_each_pixel_once),
        cmocka_unit_test(viewport_and_scissor_count_from_the_window_origin),
        cmocka_unit_test(a_line_is_as_thick_as_its_width_in_each_column_or_row),
        cmocka_unit_test(a_point_is_a_square),
        cmocka_unit_test(a_vertex_that_is_not_finite_drops_only_its_primitive),
        cmocka_unit_test(extreme_vertices_leave_every_depth_in_range),
    };
    return run_on_both_paths(tests);
}
