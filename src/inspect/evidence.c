/* evidence.c: replays the frame for a diagnosis, and notes what became of each object. */
#include "inspect/examination.h"

#include "inspect/geometry.h"

#include <stdlib.h>

/* Colours that differ by no more than this in every channel look alike. */
enum { UNNOTICED = 2 };

/* The draws whose colour a pixel holds; RS_NOTHING for none. */
typedef struct layers {
    uint32_t opaque; /* the last that painted over it */
    uint32_t top;    /* the last that changed it */
} layers;

typedef struct gathering {
    const rs_examination *e;
    layers *layers;
    rs_replay replay;
    size_t draw; /* being tried */
    int brightest;
} gathering;

static void widen(rs_range *range, float value)
{
    range->low = fminf(range->low, value);
    range->high = fmaxf(range->high, value);
}

static int difference(rs_rgba8 a, rs_rgba8 b)
{
    int most = 0;
    for (int c = 0; c < RS_ALPHA_CHANNEL; c++)
        most = rs_max(most, abs(a.channel[c] - b.channel[c]));
    return most;
}

static int brightness(rs_rgba8 color) { return difference(color, (rs_rgba8){{0}}); }

bool rs_stands_out(const rs_evidence *evidence)
{
    return evidence->reaches_picture && (evidence->contrast > UNNOTICED || evidence->has_outline);
}

/* ---- The frame as it is ---- */

static void note_primitive(void *user, size_t draw, const rs_primitive *p)
{
    const gathering *g = user;
    rs_evidence *evidence = rs_evidence_of(g->e, draw);
    if (!evidence)
        return;
    evidence->primitives++;
    if (p->outcome == RS_OUTCOME_NOT_FINITE) {
        evidence->not_finite++;
        return;
    }
    evidence->fates[rs_fate_without_fragments(p)]++;
    for (int i = 0; i < p->vertex_count; i++) {
        const float *attributes = p->vertices[i].attributes;
        evidence->outside_any |= p->outcodes[i];
        evidence->outside_all &= p->outcodes[i];
        widen(&evidence->view[0], attributes[RS_ATTRIBUTE_POSITION]);
        widen(&evidence->view[1], attributes[RS_ATTRIBUTE_POSITION + 1]);
        widen(&evidence->view[2], attributes[RS_ATTRIBUTE_DISTANCE]);
    }
    for (int i = 0; i < p->corner_count; i++) {
        widen(&evidence->picture[0], (float)p->corners[i].screen.at.x / RS_SUBPIXELS);
        widen(&evidence->picture[1], (float)p->corners[i].screen.at.y / RS_SUBPIXELS);
    }
}

static bool is_turned_away(const rs_fragment_event *event)
{
    const float *attributes = event->fragment.attributes;
    rs_vec3 line_of_sight = {0, 0, event->draw->forward_z};
    if (event->draw->view->clip_from_view.m[2][3] != 0) /* perspective */
        line_of_sight = rs_load3(&attributes[RS_ATTRIBUTE_POSITION]);
    return rs_dot(rs_load3(&attributes[RS_ATTRIBUTE_NORMAL]), line_of_sight) > 0;
}

static void note_fragment(void *user, const rs_fragment_event *event)
{
    const gathering *g = user;
    int change = difference(event->before.color, event->after.color);
    layers *held = &g->layers[event->place];
    if (rs_paints_over(event))
        held->opaque = held->top = (uint32_t)event->draw_number;
    else if (change > 0)
        held->top = (uint32_t)event->draw_number;

    rs_evidence *evidence = rs_evidence_of(g->e, event->draw_number);
    if (!evidence)
        return;
    const rs_shaded_fragment *f = &event->fragment;
    evidence->fragments++;
    evidence->stops[f->stop]++;
    evidence->depth_ties += f->stop == RS_STOP_DEPTH && f->depth == event->before.depth;
    if (f->stop != RS_STOP_NONE)
        return;
    evidence->turned_away += event->draw->call->cull == RS_CULL_BACK && is_turned_away(event);
    evidence->contrast = rs_max(evidence->contrast, change);
    evidence->brightest = rs_max(evidence->brightest, brightness(f->color));
    evidence->most_opaque = rs_max(evidence->most_opaque, f->color.channel[RS_ALPHA_CHANNEL]);
}

static bool differs_from_a_neighbour(const gathering *g, int x, int y)
{
    int width = g->replay.box.x1;
    const rs_pixel *at = &g->replay.pixels[(size_t)y * (size_t)width + (size_t)x];
    const rs_pixel *around[4] = {x > 0 ? at - 1 : at, x + 1 < width ? at + 1 : at,
                                 y > 0 ? at - width : at,
                                 y + 1 < g->replay.box.y1 ? at + width : at};
    for (int i = 0; i < 4; i++)
        if (difference(at->color, around[i]->color) > UNNOTICED)
            return true;
    return false;
}

static void read_picture(const gathering *g)
{
    const layers *held = g->layers;
    for (int y = 0; y < g->replay.box.y1; y++) {
        for (int x = 0; x < g->replay.box.x1; x++, held++) {
            rs_evidence *top = rs_evidence_of(g->e, held->top);
            rs_evidence *opaque = rs_evidence_of(g->e, held->opaque);
            if (top)
                top->reaches_picture = true;
            if (opaque) {
                opaque->reaches_picture = true;
                opaque->has_outline = opaque->has_outline || differs_from_a_neighbour(g, x, y);
            }
        }
    }
}

/* ---- A second look at what cannot be seen ---- */

/* Boyer and Moore's vote: if one draw covers most of the pixels, it is the one left standing. */
static void vote_for_hider(rs_evidence *evidence, uint32_t draw)
{
    if (evidence->hider_lead == 0)
        evidence->hider = draw;
    if (evidence->hider == draw)
        evidence->hider_lead++;
    else
        evidence->hider_lead--;
}

static void look_at_span(void *user, int triangle, rs_traced_span span)
{
    (void)triangle;
    const gathering *g = user;
    rs_evidence *evidence = rs_evidence_of(g->e, g->draw);
    const layers *row = &g->layers[(size_t)span.y * (size_t)g->replay.box.x1];
    bool blended = g->e->frame->draws[g->draw].style->blend.mode != RS_BLEND_NONE;
    for (int x = span.x0; x < span.x1; x++) {
        /* A pane between other panes is neither on top nor opaque, but nothing has covered it. */
        bool covered = row[x].opaque != RS_NOTHING && row[x].opaque > g->draw;
        if (blended && !covered && evidence->stops[RS_STOP_NONE] > 0)
            evidence->reaches_picture = true;

        /* An earlier pane hides what is behind it too, if it wrote depth. */
        bool by_pane =
            row[x].top < g->draw && !g->e->frame->draws[row[x].top].style->depth.write_off;
        uint32_t hider = by_pane ? row[x].top : row[x].opaque;
        if (hider != RS_NOTHING)
            vote_for_hider(evidence, hider);
    }
}

static void find_hider(gathering *g)
{
    rs_active_draw draw;
    rs_activate_draw(g->e->frame, &g->e->frame->draws[g->draw], &draw);
    for (uint32_t index = 0; index < draw.call->mesh->primitive_count; index++) {
        rs_primitive p;
        rs_process_primitive(&draw, index, &p, NULL);
        rs_visit_spans(&draw, &p, g->replay.box, look_at_span, g);
    }
}

static void note_span(void *user, int triangle, rs_traced_span span)
{
    (void)triangle, (void)span;
    *(bool *)user = true;
}

bool rs_would_cover(const rs_frame *frame, const rs_draw_call *call, const rs_view *view,
                    rs_cull cull)
{
    rs_style style = *call->style;
    style.view = view;
    rs_draw_call changed = *call;
    changed.style = &style;
    changed.cull = cull;
    rs_active_draw draw;
    rs_activate_draw(frame, &changed, &draw);

    bool covers = false;
    for (uint32_t index = 0; index < call->mesh->primitive_count && !covers; index++) {
        rs_primitive p;
        rs_process_primitive(&draw, index, &p, NULL);
        rs_visit_spans(&draw, &p, view->scissor, note_span, &covers);
    }
    return covers;
}

static void note_brightness(void *user, const rs_fragment_event *event)
{
    gathering *g = user;
    g->brightest = rs_max(g->brightest, brightness(event->fragment.color));
}

/* The brightest fragment of the draw without fog, and lit or not. This spoils the pixels. */
static int try_without_fog(gathering *g, bool lit)
{
    rs_draw_call call = g->e->frame->draws[g->draw];
    rs_style style = *call.style;
    call.style = &style;
    style.fogged = false;
    if (!lit) {
        call.shading = RS_SHADING_UNLIT;
        style.lit_per_pixel = false;
        style.shader = NULL;
    }
    rs_active_draw draw;
    rs_activate_draw(g->e->frame, &call, &draw);
    rs_replay trial = g->replay;
    trial.on_primitive = NULL;
    trial.on_fragment = note_brightness;
    g->brightest = 0;
    rs_replay_draw(&trial, &draw, g->draw);
    return g->brightest;
}

static void look_again(gathering *g, rs_evidence *evidence)
{
    const rs_draw_call *call = &g->e->frame->draws[g->draw];
    if (evidence->fragments == 0) {
        if (evidence->fates[RS_FATE_BACK_FACE] > 0 && !evidence->shows_unculled)
            evidence->shows_unculled =
                rs_would_cover(g->e->frame, call, call->style->view, RS_CULL_NONE);
        return;
    }
    if (!evidence->reaches_picture)
        find_hider(g);
    if (evidence->reaches_picture && evidence->brightest <= RS_NEARLY_BLACK) {
        evidence->brightest_unlit = rs_max(evidence->brightest_unlit, try_without_fog(g, false));
        evidence->brightest_unfogged =
            rs_max(evidence->brightest_unfogged, try_without_fog(g, true));
    }
}

static void start_evidence(const rs_examination *e)
{
    const rs_range empty = {INFINITY, -INFINITY};
    for (int i = 0; i < e->object_count; i++)
        e->objects[i] = (rs_evidence){.outside_all = ~0U,
                                      .view = {empty, empty, empty},
                                      .picture = {empty, empty},
                                      .hider = RS_NOTHING};
    for (size_t draw = 0; draw < e->frame->draw_count; draw++) {
        rs_evidence *evidence = rs_evidence_of(e, draw);
        if (evidence && !evidence->call)
            evidence->call = &e->frame->draws[draw];
    }
}

rs_result rs_gather_evidence(rs_examination *e)
{
    const rs_allocator *allocator = &e->context->allocator;
    rs_box box = rs_whole_picture(e->frame);
    gathering g = {.e = e, .layers = rs_allocate(allocator, rs_box_area(box), sizeof(layers))};
    if (!g.layers)
        return rs_inspect_no_memory(e->context);
    for (size_t i = 0; i < rs_box_area(box); i++)
        g.layers[i] = (layers){RS_NOTHING, RS_NOTHING};
    start_evidence(e);

    g.replay = (rs_replay){
        .box = box, .on_primitive = note_primitive, .on_fragment = note_fragment, .user = &g};
    rs_result result = rs_replay_frame(e->context, &g.replay);
    if (result == RS_OK) {
        read_picture(&g);
        for (g.draw = 0; g.draw < e->frame->draw_count; g.draw++)
            if (rs_evidence_of(e, g.draw))
                look_again(&g, rs_evidence_of(e, g.draw));
    }
    rs_release(allocator, g.replay.pixels);
    rs_release(allocator, g.layers);
    return result;
}
