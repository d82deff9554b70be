/* test_meshes.c: cutting polygons, and making normals. */
#include "fixture.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define TURN 6.283185307179586

enum { MAX_CORNERS = 40000, GRID = 9 };

typedef struct outline {
    double points[MAX_CORNERS][2];
    int count;
} outline;

static char text[1 << 22];
static outline shape;

static void add_point(double x, double y)
{
    shape.points[shape.count][0] = x;
    shape.points[shape.count++][1] = y;
}

/* The triangles' areas sum to the outline's only if none is reversed or lies outside it. */
static void expect_outline_filled(fixture *f, rng *random)
{
    int plane = rng_below(random, 3);
    int first = rng_below(random, shape.count);
    int step = rng_below(random, 2) ? 1 : shape.count - 1;
    double area = 0;
    char *end = text;
    for (int i = 0; i < shape.count; i++) {
        const double *p = shape.points[i];
        const double *q = shape.points[(i + 1) % shape.count];
        area += (p[0] * q[1] - p[1] * q[0]) / 2;
        double xyz[5] = {p[0], p[1], 7, p[0], p[1]};
        end += sprintf(end, "v %.9g %.9g %.9g\n", xyz[plane], xyz[plane + 1], xyz[plane + 2]);
    }
    end += sprintf(end, "f");
    for (int i = 0, at = first; i < shape.count; i++, at = (at + step) % shape.count)
        end += sprintf(end, " %d", at + 1);
    const model *m = expect_model(f, put_text(f, "a.obj", text), "");
    if (*f->warnings || fabs(model_area(m) - fabs(area)) > 1e-5 * fabs(area))
        fail_msg("area %g, not %g: %s%.2000s", model_area(m), fabs(area), f->warnings, text);
    assert_int_equal(m->triangle_count, shape.count - 2);
    shape.count = 0;
}

static void stars_are_filled_exactly(void **state)
{
    rng random = {2};
    for (int trial = 0; trial < 300; trial++) {
        int corners = trial ? 4 + rng_below(&random, 40) : 5000;
        for (int i = 0; i < corners; i++) {
            double radius = rng_between(&random, 0.1F, 5);
            add_point(radius * cos(TURN * i / corners), radius * sin(TURN * i / corners));
        }
        expect_outline_filled(*state, &random);
    }
}

/* Columns of random heights, up and down: many corners are in line, and some are doubled. */
static void skylines_are_filled_exactly(void **state)
{
    rng random = {3};
    for (int trial = 0; trial < 1000; trial++) {
        int columns = trial ? 1 + rng_below(&random, GRID) : 5000;
        for (int side = 1; side >= -1; side -= 2) {
            for (int i = 0; i < columns; i++) {
                int x = side > 0 ? i : columns - i;
                int y = side * (1 + rng_below(&random, 3));
                add_point(x, y);
                add_point(x + side, y);
            }
        }
        expect_outline_filled(*state, &random);
    }
}

/* Letters are exported like this: each hole hangs from the outline by an edge used twice. */
static void holes_stay_open(void **state)
{
    rng random = {4};
    for (int trial = 0; trial < 1000; trial++) {
        int holes = 1 + rng_below(&random, 4);
        add_point(0, 0);
        for (int hole = 0; hole < holes; hole++) {
            double x = 10 * hole + 5;
            double y = 4 + rng_below(&random, 3);
            double foot = x - 3 + rng_below(&random, 7);
            int corners = 3 + rng_below(&random, 6);
            add_point(foot, 0);
            add_point(x, y - 3);
            for (int i = 1; i < corners; i++) {
                double radius = 1 + rng_below(&random, 2);
                add_point(x - round(4 * radius * sin(TURN * i / corners)) / 4,
                          y - round(4 * radius * cos(TURN * i / corners)) / 4);
            }
            add_point(x, y - 3);
            add_point(foot, 0);
        }
        add_point(10 * holes, 0);
        add_point(10 * holes, 10);
        add_point(0, 10);
        expect_outline_filled(*state, &random);
    }
}

static void a_tangled_outline_still_gives_its_triangles(void **state)
{
    rng random = {5};
    for (int trial = 0; trial < 100; trial++) {
        char *end = text;
        for (int i = 0; i < 12; i++)
            end += sprintf(end, "v %d %d 0\n", rng_below(&random, 5), rng_below(&random, 5));
        (void)sprintf(end, "f 1 2 3 4 5 6 7 8 9 10 11 12\n");
        assert_int_equal(expect_model(*state, put_text(*state, "a.obj", text), "")->triangle_count,
                         10);
    }
}

/* A capped cylinder about z, whose every side has vertices of its own. */
static const model *load_cylinder(fixture *f, int sides, const char *before_sides,
                                  const char *before_cap)
{
    char *end = text + sprintf(text, "vn 0 0 0\n%s\n", before_sides);
    for (int i = 0; i < sides; i++) {
        for (int k = 0; k < 4; k++) {
            double angle = TURN * (i + (k == 1 || k == 2)) / sides;
            end += sprintf(end, "v %.9g %.9g %d\n", cos(angle), sin(angle), k >= 2);
        }
        end += sprintf(end, i ? "f -4 -3 -2 -1\n" : "f -4//1 -3//1 -2//1 -1//1\n");
    }
    end += sprintf(end, "%s\nf", before_cap);
    for (int i = 0; i < sides; i++)
        end += sprintf(end, " %d", 4 * i + 4);
    return expect_model(f, put_text(f, "a.obj", text), NULL);
}

static void curves_are_smooth_and_creases_sharp(void **state)
{
    const model_mesh *mesh = load_cylinder(*state, 12, "", "")->meshes;
    for (size_t i = 0; i < mesh->index_count; i++) {
        const float *p = at_index(mesh, mesh->positions, 3, i);
        bool side = i / 6 < 12;
        EXPECT_FLOATS(at_index(mesh, mesh->normals, 3, i), side ? p[0] : 0, side ? p[1] : 0, !side);
    }
    mesh = load_cylinder(*state, 8, "", "")->meshes;
    EXPECT_FLOATS(at_index(mesh, mesh->normals, 3, 6), cosf(TURN * 3 / 16), sinf(TURN * 3 / 16), 0);
}

static void smoothing_groups_overrule_the_angle(void **state)
{
    const model_mesh *mesh = load_cylinder(*state, 6, "s 1", "s 2")->meshes;
    const float *p = at_index(mesh, mesh->positions, 3, 20);
    EXPECT_FLOATS(at_index(mesh, mesh->normals, 3, 20), p[0], p[1], 0);
    EXPECT_FLOATS(at_index(mesh, mesh->normals, 3, 36), 0, 0, 1);
    mesh = load_cylinder(*state, 24, "s off", "")->meshes;
    EXPECT_FLOATS(at_index(mesh, mesh->normals, 3, 12), cosf(TURN * 5 / 48), sinf(TURN * 5 / 48),
                  0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(stars_are_filled_exactly),
        FIXTURE_TEST(skylines_are_filled_exactly),
        FIXTURE_TEST(holes_stay_open),
        FIXTURE_TEST(a_tangled_outline_still_gives_its_triangles),
        FIXTURE_TEST(curves_are_smooth_and_creases_sharp),
        FIXTURE_TEST(smoothing_groups_overrule_the_angle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
