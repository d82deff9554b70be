/* clip_line.c: cuts lines to the view volume, by Cohen and Sutherland's method.
 * In:    clip space, before the divide.
 * Out:   clip space, w ≥ 0, with the ends in the same order. */
#include "pipeline/clip.h"

static int first_plane_of(unsigned outcode)
{
    int plane = 0;
    while (!(outcode >> plane & 1))
        plane++;
    return plane;
}

int rs_clip_line(rs_clip_volume volume, rs_clip_vertex ends[2], rs_clip_log *log)
{
    /* Rounding can push an end back outside a plane that it was moved to. Looking at that plane
     * again could go on for ever, so each end remembers where it has been. */
    unsigned visited[2] = {0, 0};
    for (;;) {
        unsigned codes[2] = {rs_outcode(volume, &ends[0]), rs_outcode(volume, &ends[1])};
        if (codes[0] & codes[1])
            return 0;
        codes[0] &= ~visited[0];
        codes[1] &= ~visited[1];
        if (!(codes[0] | codes[1]))
            return 2;

        int end = codes[0] ? 0 : 1;
        int plane = first_plane_of(codes[end]);
        rs_clip_vertex crossing = rs_crossing(volume, plane, &ends[0], &ends[1]);
        if (log) {
            rs_clip_step *step = rs_log_step(log, volume, plane, &ends[0], &ends[1], &crossing);
            step->outcode_a = codes[0];
            step->outcode_b = codes[1];
        }
        ends[end] = crossing;
        visited[end] |= 1U << plane;
    }
}
