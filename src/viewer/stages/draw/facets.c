/* facets.c: meshes made of traced primitives, each in the colour of what happened to it. */
#include "slide.h"
#include "spaces.h"

#include <stdlib.h>

enum { MOST_PRIMITIVES = 100000 };

typedef struct facet_vertex {
    rs_vec3 position;
    rs_color color;
} facet_vertex;

struct facet_builder {
    const board *board;
    const facet_painter *painter;
    facets *out;
    ARRAY(facet_vertex) vertices[LAYER_COUNT][TOPOLOGY_COUNT];
};

void facets_free(facets *f)
{
    for (int which = 0; which < LAYER_COUNT && f->context; which++)
        for (int topology = 0; topology < TOPOLOGY_COUNT; topology++)
            rs_mesh_destroy(f->context, f->meshes[which][topology]);
    *f = (facets){0};
}

static rs_color color_of(ink color)
{
    return (rs_color){(float)(color >> 16 & 255) / 255, (float)(color >> 8 & 255) / 255,
                      (float)(color & 255) / 255, (float)(color >> 24) / 255};
}

/* If memory runs out, the primitive is left out whole. */
static void add_primitive(facet_builder *out, layer which, const rs_vec3 *corners, int count,
                          ink color)
{
    int topology = 3 - count;
    if (!ARRAY_RESERVE(out->vertices[which][topology], (size_t)count))
        return;
    rs_color rgba = color_of(color);
    for (int i = 0; i < count; i++)
        (void)ARRAY_PUSH(out->vertices[which][topology], (facet_vertex){corners[i], rgba});
}

void facet_add(facet_builder *out, layer which, const rs_vec3 *corners, int count, ink color)
{
    if (count == 1 || count == 2)
        add_primitive(out, which, corners, count, color | 0xff000000);
    for (int i = 2; i < count && color >> 24; i++)
        add_primitive(out, which, (rs_vec3[]){corners[0], corners[i - 1], corners[i]}, 3, color);
    for (int i = 0; i < count && count > 2; i++) {
        rs_vec3 ends[2] = {corners[i], corners[(i + 1) % count]};
        float length = rs_vec3_length(rs_vec3_sub(ends[1], ends[0])) / out->painter->least_edge;
        if (length > 1)
            add_primitive(out, which, ends, 2, ink_faded(0xff0a0e14, fminf(length / 16, 0.35F)));
    }
}

void facet_tally(facet_builder *out, int tally) { out->out->tallies[tally]++; }

void facet_add_whole(facet_builder *out, layer which, const rs_traced_primitive *p, ink color)
{
    rs_vec3 corners[3] = {p->vertices[0].view, p->vertices[1].view, p->vertices[2].view};
    /* In a thinned mesh, a tiny triangle grows to stand for those around it that are left out. */
    if (out->out->total > MOST_PRIMITIVES && p->vertex_count == 3) {
        float edges = rs_vec3_length(rs_vec3_sub(corners[1], corners[0])) +
                      rs_vec3_length(rs_vec3_sub(corners[2], corners[0]));
        float growth = fminf(2 * sqrtf((float)out->out->total / MOST_PRIMITIVES),
                             2 * out->painter->least_edge / edges);
        if (growth > 1) {
            for (int i = 1; i < 3; i++)
                corners[i] = rs_vec3_lerp(corners[0], corners[i], growth);
            add_primitive(out, which, corners, 3, color);
            return;
        }
    }
    facet_add(out, which, corners, p->vertex_count, color);
}

static bool paint_primitive(void *user, const rs_traced_primitive *p)
{
    facet_builder *builder = user;
    builder->out->surveyed++;
    builder->painter->paint(builder->board, builder, p);
    return true;
}

const facets *facets_of(const board *b, const facet_painter *painter)
{
    facets *f = &b->kept->facets;
    memo now = MEMO_OF(b->frame->revision, b->frame->stage, b->viewport, b->theme->backdrop,
                       painter->object, painter->content);
    if (f->memo == now)
        return f;
    facets_free(f);
    *f = (facets){.memo = now, .context = b->frame->context};
    facet_builder builder = {.board = b, .painter = painter, .out = f};
    f->total = survey_size(b, painter->object);
    survey(b, painter->object, MOST_PRIMITIVES, paint_primitive, &builder);
    for (int which = 0; which < LAYER_COUNT; which++) {
        for (int topology = 0; topology < TOPOLOGY_COUNT; topology++) {
            facet_vertex *vertices = builder.vertices[which][topology].items;
            if (!vertices)
                continue;
            rs_mesh_desc mesh = {.topology = (rs_topology)topology,
                                 .vertex_count = builder.vertices[which][topology].count,
                                 .positions = &vertices->position.x,
                                 .colors = &vertices->color.r,
                                 .stride = sizeof *vertices};
            (void)rs_mesh_create(f->context, &mesh, &f->meshes[which][topology]);
            free(vertices);
        }
    }
    return f;
}

void facets_submit(const board *b, layer which, float line_width)
{
    for (int topology = 0; topology < TOPOLOGY_COUNT; topology++) {
        rs_draw_desc desc = {.mesh = b->kept->facets.meshes[which][topology],
                             .state = {.cull = RS_CULL_NONE}};
        rs_draw_state *state = &desc.state;
        state->line_width = fminf(line_width * (topology == RS_POINTS ? 3 : 1), RS_MAX_LINE_WIDTH);
        if (topology == RS_TRIANGLES) {
            state->depth = (rs_depth_state){.offset_slope = line_width, .offset_units = 8};
        } else {
            state->depth = (rs_depth_state){.compare = RS_COMPARE_NEARER_EQUAL, .write_off = true};
            state->blend.mode = RS_BLEND_ALPHA;
        }
        if (desc.mesh.id)
            (void)rs_draw(b->frame->context, &desc);
    }
}

static void submit_lit(const board *b, const layered *picture, layer which, float line_width)
{
    rs_light lights[2];
    rs_view_desc view = layers_studio_view(picture, display_from_view(b), lights);
    (void)rs_set_view(b->frame->context, &view);
    facets_submit(b, which, line_width);
}

void facets_draw(const board *b, sight of_view, float wash, float veil)
{
    layers_draw(b, &(layered){.sight = of_view,
                              .wash = wash,
                              .veil = veil,
                              .content = b->kept->facets.memo,
                              .draw = submit_lit});
}

void facets_note_thinning(const board *b, box *legend)
{
    const facets *f = &b->kept->facets;
    if (f->surveyed < f->total)
        legend_add(b, legend, SWATCH_NONE, b->theme->muted, "sample of %s in %s",
                   ui_count(f->surveyed).text, ui_count(f->total).text);
}
