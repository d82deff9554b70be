/* triangulate.c: cuts a polygon of n corners into n - 2 triangles with the same winding.
 *
 * A convex polygon becomes a fan. Any other loses one ear at a time: a convex corner whose triangle
 * holds no other corner. Holes that are joined to the outline by a doubled edge work too. */
#include "model/bounds.h"
#include "model/mesh/builder.h"

#include <stdlib.h>

/* Bounds the time for a huge or tangled polygon, whose remainder then becomes a fan. */
enum { TESTS_PER_CORNER = 20000 };

/* A corner in the polygon's plane, where the outline runs counter-clockwise. */
typedef struct ring_corner {
    double x, y;
    uint32_t vertex, previous, next;
    bool cut;
} ring_corner;

/* Only a corner that is not convex can be the first to spoil an ear. */
typedef struct dent {
    double x;
    uint32_t corner;
} dent;

typedef struct ear_cutter {
    ARRAY(ring_corner) ring;
    ARRAY(dent) dents; /* sorted by x */
    uint32_t *out;
    int64_t tests_left;
    size_t tangled; /* polygons that had to be forced */
} ear_cutter;

/* Twice the signed area: positive where a, b, c turn left. */
static double turn(const ring_corner *a, const ring_corner *b, const ring_corner *c)
{
    return (b->x - a->x) * (c->y - a->y) - (b->y - a->y) * (c->x - a->x);
}

static double turn_at(const ear_cutter *cutter, uint32_t i)
{
    const ring_corner *ring = cutter->ring.items;
    return turn(&ring[ring[i].previous], &ring[i], &ring[ring[i].next]);
}

/* Views the polygon along the axis nearest to its normal. False if it has no finite area. */
static bool flatten(ear_cutter *cutter, const mesh_builder *b, const uint32_t *vertices, uint32_t n)
{
    const double *first = builder_position_of(b, vertices[0]);
    double normal[3] = {0};
    for (uint32_t i = 1; i + 1 < n; i++) {
        const double *p = builder_position_of(b, vertices[i]);
        const double *q = builder_position_of(b, vertices[i + 1]);
        for (int axis = 0; axis < 3; axis++) {
            int u = (axis + 1) % 3;
            int v = (axis + 2) % 3;
            normal[axis] +=
                (p[u] - first[u]) * (q[v] - first[v]) - (p[v] - first[v]) * (q[u] - first[u]);
        }
    }
    int along = fabs(normal[1]) > fabs(normal[0]) ? 1 : 0;
    along = fabs(normal[2]) > fabs(normal[along]) ? 2 : along;
    int u = (along + (normal[along] > 0 ? 1 : 2)) % 3;
    int v = 3 - along - u;
    for (uint32_t i = 0; i < n; i++) {
        const double *p = builder_position_of(b, vertices[i]);
        cutter->ring.items[i] = (ring_corner){p[u] - first[u],   p[v] - first[v],       vertices[i],
                                              i ? i - 1 : n - 1, i + 1 < n ? i + 1 : 0, false};
    }
    return normal[along] != 0 && isfinite(normal[0] + normal[1] + normal[2]);
}

static int compare_dents(const void *a, const void *b)
{
    double difference = ((const dent *)a)->x - ((const dent *)b)->x;
    return (difference > 0) - (difference < 0);
}

static void find_dents(ear_cutter *cutter, uint32_t n)
{
    for (uint32_t i = 0; i < n; i++)
        if (turn_at(cutter, i) <= 0)
            cutter->dents.items[cutter->dents.count++] = (dent){cutter->ring.items[i].x, i};
    if (cutter->dents.count > 1)
        qsort(cutter->dents.items, cutter->dents.count, sizeof(dent), compare_dents);
}

static size_t first_dent_from(const ear_cutter *cutter, double x)
{
    size_t low = 0;
    size_t high = cutter->dents.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (cutter->dents.items[middle].x < x)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool same_place(const ring_corner *a, const ring_corner *b)
{
    return a->x == b->x && a->y == b->y;
}

/* A doubled corner, or the tip of a spike with no width. Cutting it changes nothing. */
static bool is_needle(const ring_corner *a, const ring_corner *b, const ring_corner *c)
{
    return turn(a, b, c) == 0 && (b->x - a->x) * (c->x - b->x) + (b->y - a->y) * (c->y - b->y) <= 0;
}

static bool is_ear(ear_cutter *cutter, uint32_t i)
{
    const ring_corner *ring = cutter->ring.items;
    const ring_corner *a = &ring[ring[i].previous];
    const ring_corner *b = &ring[i];
    const ring_corner *c = &ring[ring[i].next];
    cutter->tests_left--;
    if (!(turn(a, b, c) > 0))
        return is_needle(a, b, c);
    double right = fmax(a->x, fmax(b->x, c->x));
    for (size_t k = first_dent_from(cutter, fmin(a->x, fmin(b->x, c->x)));
         k < cutter->dents.count && cutter->dents.items[k].x <= right; k++) {
        const ring_corner *p = &ring[cutter->dents.items[k].corner];
        cutter->tests_left--;
        if (!p->cut && turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && turn(c, a, p) >= 0 &&
            !same_place(p, a) && !same_place(p, b) && !same_place(p, c))
            return false;
    }
    return true;
}

/* Writes the triangle at a corner, takes the corner out, and returns the next. */
static uint32_t cut(ear_cutter *cutter, uint32_t i)
{
    ring_corner *ring = cutter->ring.items;
    ring_corner *tip = &ring[i];
    *cutter->out++ = ring[tip->previous].vertex;
    *cutter->out++ = tip->vertex;
    *cutter->out++ = ring[tip->next].vertex;
    ring[tip->previous].next = tip->next;
    ring[tip->next].previous = tip->previous;
    tip->cut = true;
    return tip->next;
}

/* Cuts until a triangle is left or no ear is. Returns a corner of what remains. */
static uint32_t cut_ears(ear_cutter *cutter, uint32_t *remaining)
{
    const ring_corner *ring = cutter->ring.items;
    uint32_t i = 1;
    for (uint32_t misses = 0; *remaining > 3 && misses < *remaining && cutter->tests_left > 0;) {
        /* A needle beside a corner makes it look convex when it may not be, so it goes first. */
        uint32_t before = ring[i].previous;
        uint32_t after = ring[i].next;
        if (is_needle(&ring[ring[before].previous], &ring[before], &ring[i]))
            i = before;
        else if (is_needle(&ring[i], &ring[after], &ring[ring[after].next]))
            i = after;
        if (is_ear(cutter, i)) {
            /* Skipping a corner goes round the outline, where staying would fan out slivers. */
            i = ring[cut(cutter, i)].next;
            --*remaining;
            misses = 0;
        } else {
            i = ring[i].next;
            misses++;
        }
    }
    return i;
}

static bool triangulate(ear_cutter *cutter, const mesh_builder *b, uint32_t *indices, uint32_t n)
{
    cutter->dents.count = 0;
    if (!ARRAY_RESERVE(cutter->ring, n) || !ARRAY_RESERVE(cutter->dents, n))
        return false;
    if (flatten(cutter, b, indices, n))
        find_dents(cutter, n);
    cutter->out = indices;
    cutter->tests_left = (int64_t)TESTS_PER_CORNER * n;
    uint32_t remaining = n;
    uint32_t i = cutter->dents.count ? cut_ears(cutter, &remaining) : 1;
    cutter->tangled += cutter->dents.count && remaining > 3;
    for (; remaining > 2; remaining--)
        i = cut(cutter, i);
    return true;
}

bool builder_triangulate(mesh_builder *b)
{
    ear_cutter cutter = {0};
    bool ok = true;
    for (size_t p = 0; ok && p < b->parts.count; p++) {
        mesh_part *part = &b->parts.items[p];
        for (size_t i = 0; ok && i < part->polygons.count; i++) {
            waiting_polygon polygon = part->polygons.items[i];
            ok = loader_memory(b->load,
                               triangulate(&cutter, b, part->indices.items + polygon.first_index,
                                           polygon.corner_count));
            if (ok && (i % 65536 == 65535 || polygon.corner_count > 1000))
                ok = loader_progress(b->load, LOADER_READING_SHARE);
        }
    }
    if (ok && cutter.tangled)
        loader_warn(b->load,
                    "%zu %s may be filled wrongly: the outline crosses itself or is too intricate",
                    cutter.tangled, cutter.tangled == 1 ? "face" : "faces");
    free(cutter.ring.items);
    free(cutter.dents.items);
    return ok;
}
