/* clip.c: cuts polygons to the view volume, by Sutherland and Hodgman's method.
 * In:    clip space, before the divide; w may be zero or negative.
 * Out:   clip space, w ≥ 0, with the winding unchanged.
 * Reads: convention.depth_range (the volume starts at z = −w or at z = 0). */
#include "pipeline/clip.h"

/* How far inside a plane a vertex is; negative outside. */
static float distance_inside(rs_clip_volume volume, int plane, const rs_clip_vertex *v)
{
    rs_vec4 p = v->position;
    switch (plane) {
    case RS_PLANE_LOW_X:
        return p.w + p.x;
    case RS_PLANE_HIGH_X:
        return p.w - p.x;
    case RS_PLANE_LOW_Y:
        return p.w + p.y;
    case RS_PLANE_HIGH_Y:
        return p.w - p.y;
    case RS_PLANE_LOW_Z:
        return volume.depth_range == RS_DEPTH_ZERO_TO_ONE ? p.z : p.w + p.z;
    case RS_PLANE_HIGH_Z:
        return p.w - p.z;
    default:
        return v->attributes[RS_ATTRIBUTE_PLANES + plane - RS_PLANE_USER];
    }
}

static bool is_outside(rs_clip_volume volume, int plane, const rs_clip_vertex *v)
{
    return distance_inside(volume, plane, v) < 0;
}

unsigned rs_outcode(rs_clip_volume volume, const rs_clip_vertex *v)
{
    unsigned code = 0;
    for (int plane = 0; volume.planes >> plane; plane++)
        code |= (unsigned)is_outside(volume, plane, v) << plane;
    return code & volume.planes;
}

/* Rounding leaves a crossing a hair to one side of its plane. This puts it exactly on it. */
static void place_on_plane(rs_clip_volume volume, int plane, rs_vec4 *p)
{
    if (plane == RS_PLANE_LOW_X || plane == RS_PLANE_HIGH_X)
        p->x = plane == RS_PLANE_LOW_X ? -p->w : p->w;
    else if (plane == RS_PLANE_LOW_Y || plane == RS_PLANE_HIGH_Y)
        p->y = plane == RS_PLANE_LOW_Y ? -p->w : p->w;
    else if (plane == RS_PLANE_LOW_Z)
        p->z = volume.depth_range == RS_DEPTH_ZERO_TO_ONE ? 0 : -p->w;
    else if (plane == RS_PLANE_HIGH_Z)
        p->z = p->w;
}

static float between(float from, float to, double tau)
{
    return (float)(from + tau * ((double)to - from));
}

rs_clip_vertex rs_crossing(rs_clip_volume volume, int plane, const rs_clip_vertex *a,
                           const rs_clip_vertex *b)
{
    /* Two triangles walk their shared edge in opposite directions. Both go from the inside end to
     * the outside one here, so they get the same crossing to the last bit, and no crack opens. */
    const rs_clip_vertex *inside = is_outside(volume, plane, a) ? b : a;
    const rs_clip_vertex *outside = inside == a ? b : a;
    double distance = distance_inside(volume, plane, inside);
    double tau = distance / (distance - distance_inside(volume, plane, outside));

    rs_vec4 from = inside->position;
    rs_vec4 to = outside->position;
    rs_clip_vertex v;
    v.position = (rs_vec4){between(from.x, to.x, tau), between(from.y, to.y, tau),
                           between(from.z, to.z, tau), between(from.w, to.w, tau)};
    place_on_plane(volume, plane, &v.position);
    for (int i = 0; i < RS_ATTRIBUTE_COUNT; i++)
        v.attributes[i] = between(inside->attributes[i], outside->attributes[i], tau);
    return v;
}

rs_clip_step *rs_log_step(rs_clip_log *log, rs_clip_volume volume, int plane,
                          const rs_clip_vertex *a, const rs_clip_vertex *b,
                          const rs_clip_vertex *crossing)
{
    rs_clip_step *step = &log->steps[log->step_count++];
    *step = (rs_clip_step){.plane = plane,
                           .a = a->position,
                           .b = b->position,
                           .distance_a = distance_inside(volume, plane, a),
                           .distance_b = distance_inside(volume, plane, b),
                           .crosses = crossing != NULL};
    if (crossing) {
        step->tau = step->distance_a / (step->distance_a - step->distance_b);
        step->crossing = crossing->position;
    }
    return step;
}

/* Walks the edges a → b: keeps the crossing if there is one, and then b if it is inside. */
static int clip_to_plane(rs_clip_volume volume, int plane, rs_clip_vertex *polygon, int count,
                         rs_clip_log *log)
{
    /* A plane adds at most one vertex to a convex polygon, but rounding can dent a sliver. */
    rs_clip_vertex kept[2 * RS_MAX_POLYGON];
    int kept_count = 0;
    const rs_clip_vertex *a = &polygon[count - 1];
    for (const rs_clip_vertex *b = polygon; b < polygon + count; a = b++) {
        bool crosses = is_outside(volume, plane, a) != is_outside(volume, plane, b);
        if (crosses)
            kept[kept_count++] = rs_crossing(volume, plane, a, b);
        if (log)
            rs_log_step(log, volume, plane, a, b, crosses ? &kept[kept_count - 1] : NULL);
        if (!is_outside(volume, plane, b))
            kept[kept_count++] = *b;
    }
    kept_count = kept_count < 3 ? 0 : rs_min(kept_count, RS_MAX_POLYGON);
    memcpy(polygon, kept, (size_t)kept_count * sizeof *kept);
    return kept_count;
}

static bool any_outside(rs_clip_volume volume, int plane, const rs_clip_vertex *polygon, int count)
{
    for (int i = 0; i < count; i++)
        if (is_outside(volume, plane, &polygon[i]))
            return true;
    return false;
}

int rs_clip_polygon(rs_clip_volume volume, rs_clip_vertex polygon[RS_MAX_POLYGON], int count,
                    rs_clip_log *log)
{
    for (int plane = 0; volume.planes >> plane; plane++) {
        /* A plane with nothing outside it changes nothing, so only a watcher needs the walk. */
        bool in_use = volume.planes >> plane & 1;
        if (in_use && count > 0 && (log || any_outside(volume, plane, polygon, count)))
            count = clip_to_plane(volume, plane, polygon, count, log);
        if (log) {
            log->after[plane].count = count;
            for (int i = 0; i < count; i++)
                log->after[plane].positions[i] = polygon[i].position;
        }
    }
    return count;
}
