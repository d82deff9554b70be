/* clip.h: cutting triangles (clip.c) and lines (clip_line.c) to the view volume. */
#ifndef RS_PIPELINE_CLIP_H
#define RS_PIPELINE_CLIP_H

#include "pipeline/vertex.h"

/* The planes, in the order in which they cut. Bit i of an outcode is set outside plane i. */
enum {
    RS_PLANE_LOW_X,  /* x ≥ −w: left */
    RS_PLANE_HIGH_X, /* x ≤ w: right */
    RS_PLANE_LOW_Y,  /* y ≥ −w: bottom, or top if NDC y points down */
    RS_PLANE_HIGH_Y, /* y ≤ w */
    RS_PLANE_LOW_Z,  /* z ≥ −w or z ≥ 0: near, or far under reversed Z */
    RS_PLANE_HIGH_Z, /* z ≤ w */
    RS_PLANE_USER,   /* the first user clip plane */
    RS_MOST_PLANES = RS_PLANE_USER + RS_MAX_CLIP_PLANES
};

/* The planes that something is clipped to. */
typedef struct rs_clip_volume {
    rs_depth_range depth_range;
    unsigned planes; /* a bit for each that is in use */
} rs_clip_volume;

enum {
    RS_SIDE_PLANES = (1 << RS_PLANE_LOW_Z) - 1,
    RS_VIEW_PLANES = (1 << RS_PLANE_USER) - 1,
};

/* One edge, a to b, against one plane. */
typedef struct rs_clip_step {
    int plane;
    rs_vec4 a, b;
    float distance_a, distance_b; /* negative outside */
    bool crosses;
    float tau; /* the crossing is a + tau·(b − a) */
    rs_vec4 crossing;
    unsigned outcode_a, outcode_b; /* lines only: before the step */
} rs_clip_step;

/* What a clipper did, for those who want to watch. */
typedef struct rs_clip_log {
    int step_count;
    rs_clip_step steps[RS_MOST_PLANES * RS_MAX_POLYGON];
    struct {
        int count;
        rs_vec4 positions[RS_MAX_POLYGON];
    } after[RS_MOST_PLANES]; /* triangles only: the polygon after each plane */
} rs_clip_log;

unsigned rs_outcode(rs_clip_volume volume, const rs_clip_vertex *v);

/* Where the edge between two vertices, one inside the plane and one outside, crosses it. */
rs_clip_vertex rs_crossing(rs_clip_volume volume, int plane, const rs_clip_vertex *a,
                           const rs_clip_vertex *b);

/* Adds a step to the log, and returns it. `crossing` may be NULL. */
rs_clip_step *rs_log_step(rs_clip_log *log, rs_clip_volume volume, int plane,
                          const rs_clip_vertex *a, const rs_clip_vertex *b,
                          const rs_clip_vertex *crossing);

/* Sutherland-Hodgman, in place. Returns the number of vertices left: 0, or 3 and more. `log` may be
 * NULL; if not, it must start with no steps. */
int rs_clip_polygon(rs_clip_volume volume, rs_clip_vertex polygon[RS_MAX_POLYGON], int count,
                    rs_clip_log *log);

/* Cohen-Sutherland, in place. Returns the number of vertices left: 0 or 2. */
int rs_clip_line(rs_clip_volume volume, rs_clip_vertex ends[2], rs_clip_log *log);

#endif
