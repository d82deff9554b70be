/* triangles.h: the first phase for one cluster: rejects, culls and bins its primitives.
 *
 * Vectors settle what is certain. The few primitives that cross a plane, and the slivers whose
 * facing rounding could change, go one by one through the plain path's own functions. */
#ifndef RS_FAST_KERNELS_TRIANGLES_H
#define RS_FAST_KERNELS_TRIANGLES_H

#include "fast/bins.h"
#include "fast/kernels/vertices.h"

/* How a surviving primitive is to be binned. From 0 up, it is the number of its only tile. */
enum {
    WAY_CLIPPED = -1,  /* it crosses a plane */
    WAY_DOUBTFUL = -2, /* its facing has to be tested exactly */
    WAY_WIDENED = -3,  /* a line or a point */
    WAY_LARGE = -4,    /* it spans more than two tiles one way */
    WAY_TILE_BITS = 20,
    WAY_ALSO_RIGHT = 1 << WAY_TILE_BITS, /* added to a tile's number */
    WAY_ALSO_BELOW = 2 << WAY_TILE_BITS
};

typedef struct geometry_scratch {
    cluster_vertices vertices;
    int survivor_count;
    uint32_t corners[RS_CLUSTER_PRIMITIVES + LANES];
    int32_t ways[RS_CLUSTER_PRIMITIVES + LANES];
    uint8_t used[BATCH_VECTORS]; /* the vectors of vertices that a survivor needs */
    rs_primitive primitive;
} geometry_scratch;

typedef struct placed_vertex {
    vi x, y, code;
} placed_vertex;

INLINE placed_vertex placed_at(const cluster_vertices *v, const uint8_t numbers[LANES])
{
    const char *p[LANES];
    UNROLLED
    for (int i = 0; i < LANES; i++)
        p[i] = (const char *)&v->placed[numbers[i]];
    vf values[4];
    load_rows(p, 0, values);
    return (placed_vertex){(vi)values[0], (vi)values[1], (vi)values[2]};
}

/* Decides for triangles inside the view volume. Returns those that survive, and sets their ways. */
INLINE vmask sort_triangles(const rs_binning *binning, const placed_vertex v[3], vi *way)
{
    vi left = vi_min(vi_min(v[0].x, v[1].x), v[2].x);
    vi right = vi_max(vi_max(v[0].x, v[1].x), v[2].x);
    vi top = vi_min(vi_min(v[0].y, v[1].y), v[2].y);
    vi bottom = vi_max(vi_max(v[0].y, v[1].y), v[2].y);
    rs_box scissor = binning->draw.view->scissor;
    vi x0 = vi_max(first_sample(left), vi_all(scissor.x0));
    vi y0 = vi_max(first_sample(top), vi_all(scissor.y0));
    vi x1 = vi_min(first_sample(right), vi_all(scissor.x1));
    vi y1 = vi_min(first_sample(bottom), vi_all(scissor.y1));

    /* The divide and the snap move a vertex by under 1.4 sub-pixels, which changes the doubled area
     * by under 2.8 times the box's width plus height; the floats here err by less than 1 time more.
     * Beyond that doubt, the sign is that of both the exact and the snapped triangle. */
    vf area = to_float(v[1].x - v[0].x) * to_float(v[2].y - v[0].y) -
              to_float(v[2].x - v[0].x) * to_float(v[1].y - v[0].y);
    vf doubt = to_float(right - left + bottom - top) * 4.0F + 32.0F;
    if (binning->required_sign == 0)
        area = vf_abs(area);
    else
        area *= (float)binning->required_sign;

    vi column = x0 >> RS_TILE_WIDTH_BITS;
    vi band = y0 >> RS_TILE_HEIGHT_BITS;
    vi more_columns = ((x1 - 1) >> RS_TILE_WIDTH_BITS) - column;
    vi more_bands = ((y1 - 1) >> RS_TILE_HEIGHT_BITS) - band;
    *way = band * binning->worker->work->tiles_across + column + more_columns * WAY_ALSO_RIGHT +
           more_bands * WAY_ALSO_BELOW;
    *way = vi_select(vi_greater(more_columns | more_bands, vi_all(1)), vi_all(WAY_LARGE), *way);
    *way = vi_select(vf_less(doubt, area), *way, vi_all(WAY_DOUBTFUL));
    return vi_greater(x1, x0) & vi_greater(y1, y0) & vf_less_equal(-doubt, area);
}

/* The screen's verdict holds for clip space too. A test in another space starts from other
 * numbers, so it is always made as well. */
INLINE bool always_tests_facing(const rs_draw_call *call)
{
    return call->cull != RS_CULL_NONE && call->cull_space != RS_CULL_SPACE_CLIP &&
           call->cull_space != RS_CULL_SPACE_SCREEN;
}

static void find_survivors(const rs_binning *binning, const rs_cluster *cluster,
                           geometry_scratch *s)
{
    const rs_draw_call *call = binning->draw.call;
    int corner_count = call->mesh->corners;
    const uint8_t *numbers[3];
    for (int k = 0; k < 3; k++)
        numbers[k] =
            cluster->corners + rs_min(k, corner_count - 1) * rs_padded(cluster->primitive_count);
    int32_t rejecting = call->clipping_off ? 0 : CODE_PLANES;
    bool all_doubtful = always_tests_facing(call);

    int count = 0;
    for (int first = 0; first < cluster->primitive_count; first += LANES) {
        placed_vertex v[3];
        UNROLLED
        for (int k = 0; k < 3; k++)
            v[k] = placed_at(&s->vertices, numbers[k] + first);
        vi any = v[0].code | v[1].code | v[2].code;
        vi all = v[0].code & v[1].code & v[2].code;
        vmask inside = vi_equal(any, vi_all(0));
        vmask kept = vi_equal((all & rejecting) | (any & CODE_NOT_FINITE), vi_all(0));

        vi way = vi_all(WAY_WIDENED);
        if (corner_count == 3)
            kept &= sort_triangles(binning, v, &way) | ~inside;
        unsigned lanes = mask_bits(kept) & first_lanes(cluster->primitive_count - first);
        if (!lanes)
            continue;
        way = vi_select(inside, all_doubtful ? vi_all(WAY_DOUBTFUL) : way, vi_all(WAY_CLIPPED));
        vi corners = load_bytes(numbers[0] + first) | load_bytes(numbers[1] + first) << 8 |
                     load_bytes(numbers[2] + first) << 16;
        store_chosen(&s->corners[count], lanes, corners);
        store_chosen(&s->ways[count], lanes, way);
        count += __builtin_popcount(lanes);
    }
    s->survivor_count = count;
}

/* Lists the vectors of vertices that the survivors use, and returns how many there are. */
static int find_used_vectors(geometry_scratch *s, int vectors[BATCH_VECTORS])
{
    memset(s->used, 0, sizeof s->used);
    int survivor_count = s->survivor_count;
    for (int i = 0; i < survivor_count; i++) {
        uint32_t corners = s->corners[i];
        UNROLLED
        for (int k = 0; k < 3; k++)
            s->used[rs_corner_of(corners, k) / LANES] = 1;
    }
    int count = 0;
    for (int i = 0; i < s->vertices.vector_count; i++) {
        vectors[count] = i;
        count += s->used[i];
    }
    return count;
}

INLINE rs_vec3 object_position(const cluster_vertices *v, unsigned number)
{
    const float *p = v->position + number;
    return (rs_vec3){p[0], p[v->pitch], p[2 * v->pitch]};
}

static bool is_culled_exactly(const rs_active_draw *draw, const cluster_vertices *v,
                              uint32_t corners)
{
    if (draw->call->cull == RS_CULL_NONE)
        return false;
    rs_cull_input triangle = {.clipped = triangle.clip, .clipped_count = 3};
    for (int k = 0; k < 3; k++) {
        triangle.object[k] = object_position(v, rs_corner_of(corners, k));
        triangle.clip[k] = rs_apply_to_point(&draw->clip_from_object, triangle.object[k]);
    }
    return rs_is_culled(draw->call->cull, rs_test_facing(draw, &triangle).side);
}

static void prepare_for_clipping(const rs_active_draw *draw, const cluster_vertices *v,
                                 uint32_t corners, rs_primitive *p)
{
    p->vertex_count = draw->call->mesh->corners;
    for (int k = 0; k < p->vertex_count; k++) {
        p->object[k].position = object_position(v, rs_corner_of(corners, k));
        rs_transform_position(draw, p->object[k].position, &p->vertices[k]);
    }
}

/* `corners` are the survivor's numbers among the `stored` vertices. */
static void bin_the_slow_way(const rs_binning *binning, geometry_scratch *s, int survivor,
                             const char *stored, uint32_t corners)
{
    int32_t way = s->ways[survivor];
    if (way == WAY_CLIPPED) {
        prepare_for_clipping(&binning->draw, &s->vertices, s->corners[survivor], &s->primitive);
        rs_bin_clipped(binning, &s->primitive, stored, corners);
    } else if (way == WAY_WIDENED) {
        rs_bin_widened(binning, stored, corners);
    } else if (way == WAY_LARGE ||
               !is_culled_exactly(&binning->draw, &s->vertices, s->corners[survivor])) {
        rs_bin_triangle(binning, stored, corners);
    }
}

static void bin_survivors(const rs_binning *binning, geometry_scratch *s, int first, int count,
                          const char *stored, const uint32_t *corners)
{
    rs_worker *worker = binning->worker;
    rs_bin *bins = worker->bins;
    uint32_t draw = binning->style_draw;
    int binned = count;
    for (int i = 0; i < count; i++) {
        int32_t way = s->ways[first + i];
        if (way < 0) {
            bin_the_slow_way(binning, s, first + i, stored, corners[i]);
            binned--;
            continue;
        }
        rs_entry entry = {stored, draw, corners[i]};
        rs_bin *bin = &bins[way & (WAY_ALSO_RIGHT - 1)];
        rs_add_to_bin(worker, bin, entry);
        if (way < WAY_ALSO_RIGHT)
            continue;
        if (way & WAY_ALSO_RIGHT)
            rs_add_to_bin(worker, bin + 1, entry);
        if (way & WAY_ALSO_BELOW)
            rs_add_to_bin(worker, bin + worker->work->tiles_across, entry);
        if (way >= (WAY_ALSO_RIGHT | WAY_ALSO_BELOW))
            rs_add_to_bin(worker, bin + worker->work->tiles_across + 1, entry);
    }
    worker->rasterized += (uint64_t)binned;
}

static void bin_flat_survivors(const rs_binning *binning, geometry_scratch *s, const char *shared)
{
    uint32_t own_corners[LANES];
    for (uint32_t i = 0; i < LANES; i++) {
        own_corners[i] = i | (LANES + i) << 8 | (2 * LANES + i) << 16;
        s->corners[s->survivor_count + i] =
            s->corners[0]; /* for the spare lanes of the last turn */
    }
    for (int first = 0; first < s->survivor_count; first += LANES) {
        char *stored = rs_store_vertices(binning->worker, binning->layout.vertex_bytes * 3 * LANES);
        if (!stored)
            return;
        store_flat_triangles(binning, &s->vertices, shared, &s->corners[first], stored);
        bin_survivors(binning, s, first, rs_min(LANES, s->survivor_count - first), stored,
                      own_corners);
    }
}

static void bin_cluster(geometry_scratch *s, const rs_binning *binning, const rs_cluster *cluster)
{
    cluster_vertices *v = &s->vertices;
    assemble(binning->draw.call, cluster, v);
    place_vertices(&binning->draw, v);
    find_survivors(binning, cluster, s);
    if (s->survivor_count == 0)
        return;

    int vectors[BATCH_VECTORS];
    int count = find_used_vectors(s, vectors);
    char *stored =
        rs_store_vertices(binning->worker, binning->layout.vertex_bytes * LANES * v->vector_count);
    if (!stored)
        return;
    store_vertices(binning, v, vectors, count, stored);
    if (binning->draw.call->shading == RS_SHADING_FLAT)
        bin_flat_survivors(binning, s, stored);
    else
        bin_survivors(binning, s, 0, s->survivor_count, stored, s->corners);
}

#endif
