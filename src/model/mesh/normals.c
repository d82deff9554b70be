/* normals.c: makes the normals that a file leaves out.
 *
 * A corner's normal is the mean of the normals of the faces that meet at its place and are smooth
 * with its own face. Places are matched by value, so seams between patches do not show. Each face
 * counts by its area, which keeps a flat side flat up to a small fillet, and by its angle at the
 * corner, so that the way a side was cut into triangles does not show either. */
#include "geometry/angles.h"
#include "model/bounds.h"
#include "model/mesh/builder.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_FACES_COMPARED = 64, /* more than this at one place are sampled */
    PLACES_PER_REPORT = 1 << 16,
};

/* A smoothing group is smooth everywhere but between the two sides of a sheet. */
#define GROUP_CREASE_COSINE (-0.9)

typedef struct corner_ref {
    uint32_t part, index;
} corner_ref;

/* A triangle, as one of its corners sees it. */
typedef struct wedge {
    double normal[3]; /* of length 1, or 0 if the triangle has no area */
    double weight;
    uint32_t smoothing;
} wedge;

typedef struct smoother {
    mesh_builder *builder;
    double crease_cosine;
    double cells_per_unit; /* of the grid on which positions count as one place */
    bounding_box box;
    uint32_t *place_of_position; /* the first position at the same place */
    uint32_t *end_of_place;      /* each place's corners end here, and start at the previous end */
    corner_ref *corners;
    ARRAY(wedge) wedges;
} smoother;

static double dot(const double a[3], const double b[3])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* Marks the vertices whose normals are absent, zero or not finite. Says whether any are needed. */
static bool mark_missing(mesh_builder *b)
{
    bool missing = false;
    for (size_t i = 0; i < b->vertices.count; i++) {
        uint32_t *normal = &b->vertices.items[i].normal;
        if (*normal < NORMAL_FLAT) {
            rs_vec3 n = *normal < b->normals.count ? b->normals.items[*normal] : (rs_vec3){0};
            if (!isnormal(n.x * n.x + n.y * n.y + n.z * n.z))
                *normal = NORMAL_BY_ANGLE;
        }
        missing |= *normal >= NORMAL_FLAT;
    }
    bool triangles = false;
    for (size_t i = 0; i < b->parts.count; i++)
        triangles |= b->parts.items[i].topology == RS_TRIANGLES;
    return missing && triangles;
}

static void find_cell(const smoother *s, uint32_t position, int32_t cell[3])
{
    const double *xyz = s->builder->positions.items[position].xyz;
    /* The odd offset keeps round numbers away from the cells' borders. */
    for (int axis = 0; axis < 3; axis++)
        cell[axis] = (int32_t)((xyz[axis] - s->box.low[axis]) * s->cells_per_unit + 0.37);
}

static bool cells_equal(const void *items, uint32_t a, uint32_t b)
{
    int32_t cells[2][3];
    find_cell(items, a, cells[0]);
    find_cell(items, b, cells[1]);
    return memcmp(cells[0], cells[1], sizeof cells[0]) == 0;
}

static bool find_places(smoother *s)
{
    const mesh_builder *b = s->builder;
    s->box = NO_BOUNDS;
    for (size_t i = 0; i < b->positions.count; i++)
        bounds_add(&s->box, b->positions.items[i].xyz);
    s->cells_per_unit = 0x1p22 / fmax(bounds_extent(&s->box), FLT_MIN);

    id_table table = {0};
    s->place_of_position = calloc(b->positions.count + 1, sizeof(uint32_t));
    if (!s->place_of_position || !id_table_reserve(&table, b->positions.count))
        return false;
    for (uint32_t i = 0; i < b->positions.count; i++) {
        s->place_of_position[i] = i;
        if (!point_is_finite(b->positions.items[i].xyz))
            continue;
        int32_t cell[3];
        find_cell(s, i, cell);
        s->place_of_position[i] =
            id_table_enter(&table, id_hash(0, cell, sizeof cell), i, cells_equal, s);
    }
    id_table_free(&table);
    return true;
}

/* Steps each place's counter past its corners, and files them too once there is room. */
static void tally_corners(smoother *s)
{
    const mesh_builder *b = s->builder;
    for (uint32_t p = 0; p < b->parts.count; p++) {
        const mesh_part *part = &b->parts.items[p];
        for (uint32_t i = 0; part->topology == RS_TRIANGLES && i < part->indices.count; i++) {
            const corner *c = &b->vertices.items[part->indices.items[i]];
            if (c->normal < NORMAL_FLAT)
                continue;
            uint32_t slot = s->end_of_place[s->place_of_position[c->position]]++;
            if (s->corners)
                s->corners[slot] = (corner_ref){p, i};
        }
    }
}

/* A counting sort of the corners that need a normal, by place. */
static bool sort_corners(smoother *s)
{
    size_t places = s->builder->positions.count;
    s->end_of_place = calloc(places + 1, sizeof(uint32_t));
    if (!s->end_of_place)
        return false;
    tally_corners(s);
    uint32_t total = 0;
    for (size_t i = 0; i < places; i++) {
        uint32_t count = s->end_of_place[i];
        s->end_of_place[i] = total;
        total += count;
    }
    s->corners = calloc((size_t)total + 1, sizeof(corner_ref));
    if (s->corners)
        tally_corners(s);
    return s->corners != NULL;
}

static wedge measure_wedge(const mesh_builder *b, corner_ref ref)
{
    uint32_t which = ref.index % 3;
    const uint32_t *triangle = b->parts.items[ref.part].indices.items + ref.index - which;
    const double *tip = builder_position_of(b, triangle[which]);
    const double *next = builder_position_of(b, triangle[(which + 1) % 3]);
    const double *last = builder_position_of(b, triangle[(which + 2) % 3]);
    double u[3] = {next[0] - tip[0], next[1] - tip[1], next[2] - tip[2]};
    double v[3] = {last[0] - tip[0], last[1] - tip[1], last[2] - tip[2]};
    double cross[3] = {u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2],
                       u[0] * v[1] - u[1] * v[0]};
    double area = sqrt(dot(cross, cross));
    wedge w = {.smoothing = b->vertices.items[triangle[which]].normal};
    if (area > 0 && area < 1e100) {
        for (int axis = 0; axis < 3; axis++)
            w.normal[axis] = cross[axis] / area;
        w.weight = area * atan2(area, dot(u, v));
    }
    return w;
}

static rs_vec3 smooth_normal(const smoother *s, const wedge *own, size_t count)
{
    double least_cosine =
        own->smoothing == NORMAL_BY_ANGLE ? s->crease_cosine : GROUP_CREASE_COSINE;
    double sum[3] = {0};
    size_t step = 1 + (count - 1) / MAX_FACES_COMPARED;
    for (size_t i = 0; own->smoothing != NORMAL_FLAT && i < count; i += step) {
        const wedge *other = &s->wedges.items[i];
        if (other->smoothing != own->smoothing ||
            (own->weight > 0 && dot(own->normal, other->normal) < least_cosine))
            continue;
        for (int axis = 0; axis < 3; axis++)
            sum[axis] += other->weight * other->normal[axis];
    }
    const double *normal = dot(sum, sum) > 0 ? sum : own->normal;
    double length = sqrt(dot(normal, normal));
    if (length == 0)
        return (rs_vec3){0, 1, 0};
    return (rs_vec3){(float)(normal[0] / length), (float)(normal[1] / length),
                     (float)(normal[2] / length)};
}

/* Adds a normal to the pool unless it is among the last few from `first` on. */
static uint32_t pool_normal(mesh_builder *b, size_t first, rs_vec3 normal)
{
    for (size_t i = b->normals.count; i > first && i + 8 > b->normals.count; i--) {
        rs_vec3 known = b->normals.items[i - 1];
        if (known.x == normal.x && known.y == normal.y && known.z == normal.z)
            return (uint32_t)i - 1;
    }
    return ARRAY_PUSH(b->normals, normal) ? (uint32_t)b->normals.count - 1 : NO_ID;
}

static bool smooth_place(smoother *s, size_t first_corner, size_t count)
{
    const corner_ref *corners = s->corners + first_corner;
    mesh_builder *b = s->builder;
    if (!loader_memory(b->load, ARRAY_RESERVE(s->wedges, count)))
        return false;
    for (size_t i = 0; i < count; i++)
        s->wedges.items[i] = measure_wedge(b, corners[i]);
    size_t first_normal = b->normals.count;
    for (size_t i = 0; i < count; i++) {
        uint32_t *index = &b->parts.items[corners[i].part].indices.items[corners[i].index];
        corner c = b->vertices.items[*index];
        c.normal = pool_normal(b, first_normal, smooth_normal(s, &s->wedges.items[i], count));
        if (!loader_memory(b->load, c.normal != NO_ID))
            return false;
        /* The first corner to come takes the vertex over; those that differ get their own. */
        if (b->vertices.items[*index].normal >= NORMAL_FLAT)
            b->vertices.items[*index] = c;
        else
            *index = builder_vertex(b, c);
        if (*index == NO_ID)
            return false;
    }
    return true;
}

bool builder_make_normals(mesh_builder *b)
{
    if (!mark_missing(b))
        return true;
    smoother s = {.builder = b, .crease_cosine = cos(b->crease_degrees / RS_DEGREES_PER_RADIAN)};
    bool ok = loader_memory(b->load, find_places(&s) && sort_corners(&s));
    uint32_t start = 0;
    for (size_t place = 0; ok && place < b->positions.count; place++) {
        ok = smooth_place(&s, start, s.end_of_place[place] - start);
        start = s.end_of_place[place];
        if (ok && (place + 1) % PLACES_PER_REPORT == 0)
            ok = loader_progress(b->load, 0.73 + 0.15 * (double)place / (double)b->positions.count);
    }
    free(s.place_of_position);
    free(s.end_of_place);
    free(s.corners);
    free(s.wedges.items);
    return ok;
}
