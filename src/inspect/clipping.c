/* clipping.c: turns the clipper's log into the steps that a lecturer would write down. */
#include "inspect/geometry.h"

static void add_edge_step(const rs_clip_step *logged, rs_clip_pass *pass)
{
    int emitted = pass->step_count ? pass->steps[pass->step_count - 1].emitted : 0;
    bool keeps_to = !(logged->distance_b < 0);
    pass->steps[pass->step_count++] =
        (rs_edge_step){.from = logged->a,
                       .to = logged->b,
                       .from_distance = logged->distance_a,
                       .to_distance = logged->distance_b,
                       .crosses = logged->crosses,
                       .tau = logged->tau,
                       .crossing = logged->crossing,
                       .keeps_to = keeps_to,
                       .emitted = emitted + logged->crosses + keeps_to};
}

static void describe_passes(const rs_active_draw *draw, const rs_primitive *p,
                            const rs_clip_log *log, rs_primitive_trace *out)
{
    out->pass_count = RS_VOLUME_PLANE_COUNT + draw->call->clip_plane_count;
    unsigned in_use = rs_clip_volume_of(draw).planes;
    for (int plane = 0; plane < out->pass_count; plane++) {
        /* A replaced clipper tells only its result. A plane that is off changes nothing. */
        rs_clip_pass *pass = &out->passes[plane];
        int last = plane;
        while (!(in_use >> last & 1))
            last--;
        bool replaced = draw->frame->stages.clip && plane < RS_VOLUME_PLANE_COUNT;
        pass->plane = plane;
        pass->polygon_count = replaced ? p->clipped_count : log->after[last].count;
        for (int i = 0; i < pass->polygon_count; i++)
            pass->polygon[i] = replaced ? p->clipped[i].position : log->after[last].positions[i];
    }
    for (int i = 0; i < log->step_count; i++)
        add_edge_step(&log->steps[i], &out->passes[log->steps[i].plane]);
}

/* `ends` are the line's as the clipper left them. */
static void describe_rounds(rs_clip_volume volume, const rs_clip_log *log,
                            const rs_clip_vertex ends[2], bool accepted, rs_line_clipping *out)
{
    out->step_count = 0;
    for (int i = 0; i < log->step_count; i++) {
        const rs_clip_step *logged = &log->steps[i];
        out->steps[out->step_count++] =
            (rs_line_step){.ends = {logged->a, logged->b},
                           .outcodes = {logged->outcode_a, logged->outcode_b},
                           .action = RS_LINE_MOVE,
                           .end = logged->outcode_a >> logged->plane & 1 ? 0 : 1,
                           .plane = logged->plane,
                           .distances = {logged->distance_a, logged->distance_b},
                           .tau = logged->tau,
                           .crossing = logged->crossing};
    }
    rs_line_step *last = &out->steps[out->step_count++];
    *last = (rs_line_step){.ends = {ends[0].position, ends[1].position},
                           .action = accepted ? RS_LINE_ACCEPT : RS_LINE_REJECT};
    for (int end = 0; end < 2 && !accepted; end++)
        last->outcodes[end] = rs_outcode(volume, &ends[end]);
}

void rs_describe_clipping(const rs_active_draw *draw, const rs_primitive *p, const rs_clip_log *log,
                          rs_primitive_trace *out)
{
    if (p->vertex_count == 3)
        describe_passes(draw, p, log, out);
    else if (p->vertex_count == 2 && p->outcome != RS_OUTCOME_NOT_FINITE)
        describe_rounds(rs_clip_volume_of(draw), log, p->clipped, p->clipped_count > 0, &out->line);
}

void rs_trace_line_clipping(const rs_convention *convention, rs_vec4 from, rs_vec4 to,
                            rs_line_clipping *out)
{
    rs_clip_volume volume = {convention ? convention->depth_range : RS_DEPTH_MINUS_ONE_TO_ONE,
                             RS_VIEW_PLANES};
    rs_clip_vertex ends[2] = {{.position = from}, {.position = to}};
    rs_clip_log log;
    log.step_count = 0;
    bool accepted = rs_clip_line(volume, ends, &log) > 0;
    describe_rounds(volume, &log, ends, accepted, out);
}
