/* oracle.c: the ray caster that the pipeline's pictures are held against. */
#include "pipeline/oracle.h"

/* Snapping moves a vertex by up to 1/512 of a pixel, and rounding a little further. So a pixel may
 * show anything that lies this close to its centre. */
static const double SLACK = 1.0 / 192;

/* How far the choice of a mipmap may stray from the exact logarithm. */
static const double LEVEL_SLACK = 0.06;

typedef struct vector {
    double x, y, z, w;
} vector;

static vector point_of(const float p[3]) { return (vector){p[0], p[1], p[2], 1}; }
static vector widened(rs_vec4 v) { return (vector){v.x, v.y, v.z, v.w}; }
static vector times(vector v, double k) { return (vector){v.x * k, v.y * k, v.z * k, v.w * k}; }
static double dot(vector a, vector b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static vector unit(vector v) { return times(v, 1 / sqrt(dot(v, v))); }

static vector plus(vector a, vector b)
{
    return (vector){a.x + b.x, a.y + b.y, a.z + b.z, a.w + b.w};
}

static vector minus(vector a, vector b) { return plus(a, times(b, -1)); }

static vector cross(vector a, vector b)
{
    return (vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x, 0};
}

static vector column(const rs_mat4 *m, int i)
{
    return (vector){m->m[i][0], m->m[i][1], m->m[i][2], m->m[i][3]};
}

static vector apply(const rs_mat4 *m, vector v)
{
    return plus(plus(times(column(m, 0), v.x), times(column(m, 1), v.y)),
                plus(times(column(m, 2), v.z), times(column(m, 3), v.w)));
}

static vector mix(const vector v[3], vector weights)
{
    return plus(plus(times(v[0], weights.x), times(v[1], weights.y)), times(v[2], weights.z));
}

/* The columns of an inverse transpose are the cross products of the columns, over the
 * determinant. */
static vector world_normal(const rs_mat4 *model, const float n[3])
{
    vector x = column(model, 0), y = column(model, 1), z = column(model, 2);
    vector cofactors[3] = {cross(y, z), cross(z, x), cross(x, y)};
    return unit(times(mix(cofactors, point_of(n)), 1 / dot(x, cofactors[0])));
}

/* The shot's triangle in every space. */
typedef struct placed {
    const shot *shot;
    rs_rect viewport;
    vector object[3], world[3], view[3], clip[3], normals[3], colors[3], uvs[3];
    vector eye;
    bool front;
} placed;

static vector lit(const placed *p, vector color, vector position, vector normal)
{
    const rs_view_desc *view = &p->shot->view;
    const rs_material *material = &p->shot->draw.material;
    vector diffuse = {view->ambient.x, view->ambient.y, view->ambient.z, 0}, gloss = {0};
    vector to_eye = unit(minus(p->eye, position));
    for (int i = 0; i < view->light_count; i++) {
        vector place = widened(view->lights[i].place);
        vector to_light = unit(minus(place, times(position, place.w)));
        vector light = widened(rs_vec4_from_vec3(view->lights[i].color, 0));
        if (dot(normal, to_light) <= 0)
            continue;
        double alignment = fmax(0, dot(normal, unit(plus(to_light, to_eye))));
        diffuse = plus(diffuse, times(light, dot(normal, to_light)));
        gloss = plus(gloss, times(light, pow(alignment, material->shininess)));
    }
    return (vector){fmin(1, color.x * diffuse.x + material->specular.x * gloss.x),
                    fmin(1, color.y * diffuse.y + material->specular.y * gloss.y),
                    fmin(1, color.z * diffuse.z + material->specular.z * gloss.z), color.w};
}

/* A front that is displayed has its normal towards the viewer. */
static vector front_normal(const placed *p)
{
    const shot *s = p->shot;
    vector normal = unit(cross(minus(p->world[1], p->world[0]), minus(p->world[2], p->world[0])));
    vector to_viewer = times(p->view[0], -1);
    if (s->view.projection.m[2][3] == 0)
        to_viewer = (vector){0, 0, s->convention.view_handedness == RS_LEFT_HANDED ? -1 : 1, 0};
    bool towards_viewer = dot(apply(&s->view.view, normal), to_viewer) > 0;
    return times(normal, towards_viewer == p->front ? 1 : -1);
}

static bool shows_front(const placed *p)
{
    const shot *s = p->shot;
    vector rows[3];
    for (int i = 0; i < 3; i++)
        rows[i] = (vector){p->clip[i].x, p->clip[i].y, p->clip[i].w, 0};
    bool clockwise =
        (dot(rows[0], cross(rows[1], rows[2])) > 0) == (s->convention.ndc_y == RS_NDC_Y_DOWN);
    bool front = clockwise == (s->convention.front_face == RS_CLOCKWISE);
    return front != s->draw.state.swap_front_face;
}

static placed place(const shot *s)
{
    const rs_mat4 *view = &s->view.view;
    placed p = {.shot = s, .viewport = s->view.viewport};
    if (!p.viewport.width)
        p.viewport = (rs_rect){0, 0, WIDTH, HEIGHT};
    vector offset = column(view, 3);
    p.eye = (vector){-dot(column(view, 0), offset), -dot(column(view, 1), offset),
                     -dot(column(view, 2), offset), 1};
    rs_color tint = s->draw.material.color;
    for (int i = 0; i < 3; i++) {
        const float *c = s->colors[i];
        p.object[i] = point_of(s->positions[i]);
        p.world[i] = apply(&s->draw.model, p.object[i]);
        p.view[i] = apply(view, p.world[i]);
        p.clip[i] = apply(&s->view.projection, p.view[i]);
        p.normals[i] = world_normal(&s->draw.model, s->normals[i]);
        p.colors[i] = (vector){c[0] * tint.r, c[1] * tint.g, c[2] * tint.b, c[3] * tint.a};
        p.uvs[i] = (vector){s->uvs[i][0], s->uvs[i][1], 0, 0};
    }
    p.front = shows_front(&p);
    vector centre = mix(p.world, (vector){1.0 / 3, 1.0 / 3, 1.0 / 3, 0});
    for (int i = 0; i < 3; i++)
        if (s->draw.material.shading == RS_SHADING_FLAT)
            p.colors[i] = lit(&p, p.colors[i], centre, front_normal(&p));
        else if (s->draw.material.shading == RS_SHADING_GOURAUD)
            p.colors[i] = lit(&p, p.colors[i], p.world[i], p.normals[i]);
    return p;
}

/* The weights of the three vertices where the ray through a place in the picture meets their
 * plane: the mixture whose x/w and y/w are that place's NDC. */
static vector weights_at(const placed *p, double x, double y)
{
    const rs_convention *convention = &p->shot->convention;
    double shift = convention->pixel_center == RS_PIXEL_CENTER_INTEGER ? 0.5 : 0;
    rs_rect box = p->viewport;
    if (convention->window_origin == RS_ORIGIN_BOTTOM_LEFT)
        box.y = HEIGHT - box.y - box.height;
    double x_ndc = 2 * (x - shift - box.x) / box.width - 1;
    double y_ndc = 2 * (y - shift - box.y) / box.height - 1;
    if (convention->ndc_y == RS_NDC_Y_UP)
        y_ndc = -y_ndc;

    const vector *v = p->clip;
    vector ws = {v[0].w, v[1].w, v[2].w, 0};
    vector weights = cross(minus((vector){v[0].x, v[1].x, v[2].x, 0}, times(ws, x_ndc)),
                           minus((vector){v[0].y, v[1].y, v[2].y, 0}, times(ws, y_ndc)));
    return times(weights, 1 / (weights.x + weights.y + weights.z));
}

static bool is_covered(const placed *p, vector weights)
{
    const shot *s = p->shot;
    if (!(weights.x >= 0 && weights.y >= 0 && weights.z >= 0))
        return false;
    vector clip = mix(p->clip, weights);
    double least_z = s->convention.depth_range == RS_DEPTH_ZERO_TO_ONE ? 0 : -clip.w;
    bool inside =
        fabs(clip.x) <= clip.w && fabs(clip.y) <= clip.w && clip.z >= least_z && clip.z <= clip.w;
    vector point = mix(s->draw.clip_planes_in_object_space ? p->object : p->world, weights);
    for (int i = 0; i < s->draw.clip_plane_count; i++)
        inside &= dot(widened(s->draw.clip_planes[i]), point) + s->draw.clip_planes[i].w >= 0;
    return inside && s->draw.state.cull != (p->front ? RS_CULL_FRONT : RS_CULL_BACK);
}

static double depth_at(const placed *p, vector weights)
{
    const shot *s = p->shot;
    vector clip = mix(p->clip, weights);
    double z = clip.z / clip.w;
    if (s->convention.depth_range == RS_DEPTH_MINUS_ONE_TO_ONE)
        z = (z + 1) / 2;
    if (s->view.min_depth == 0 && s->view.max_depth == 0)
        return z;
    return s->view.min_depth + (s->view.max_depth - s->view.min_depth) * z;
}

static double texels_per_pixel(const placed *p, double x, double y)
{
    const texel_level *largest = p->shot->texture->levels;
    const double step = 1e-4;
    vector uv = mix(p->uvs, weights_at(p, x, y));
    vector right = minus(mix(p->uvs, weights_at(p, x + step, y)), uv);
    vector below = minus(mix(p->uvs, weights_at(p, x, y + step)), uv);
    return fmax(hypot(right.x * largest->width, right.y * largest->height),
                hypot(below.x * largest->width, below.y * largest->height)) /
           step;
}

static vector color_at(const placed *p, vector weights, double level)
{
    const shot *s = p->shot;
    double distance = fabs(mix(p->view, weights).z);
    if (s->draw.state.affine) {
        weights = (vector){weights.x * p->clip[0].w, weights.y * p->clip[1].w,
                           weights.z * p->clip[2].w, 0};
        weights = times(weights, 1 / (weights.x + weights.y + weights.z));
    }
    vector color = mix(p->colors, weights);
    if (s->draw.material.shading == RS_SHADING_PHONG)
        color = lit(p, color, mix(p->world, weights), unit(mix(p->normals, weights)));
    if (s->texture) {
        vector uv = mix(p->uvs, weights);
        double down = s->convention.texture_origin == RS_ORIGIN_TOP_LEFT ? uv.y : 1 - uv.y;
        double t[4];
        sample(s->texture, s->draw.material.filter, uv.x, down, level, t);
        color = (vector){color.x * t[0], color.y * t[1], color.z * t[2], color.w * t[3]};
    }
    const rs_fog *fog = &s->view.fog;
    if (fog->start == fog->end || s->draw.state.fog_off)
        return color;
    double amount = fmin(fmax((distance - fog->start) / (fog->end - fog->start), 0), 1);
    return plus(times(color, 1 - amount),
                times(widened(rs_vec4_from_vec3(fog->color, (float)color.w)), amount));
}

enum { DEPTH = 4, VALUES };

/* The least and the most that red, green, blue, alpha and depth can be near a pixel's centre. */
typedef struct bounds {
    double least[VALUES], most[VALUES];
} bounds;

static bounds bounds_of(const placed *p, const vector corners[4], double level)
{
    bounds b = {{2, 2, 2, 2, 2}, {-1, -1, -1, -1, -1}};
    int levels = p->shot->texture && p->shot->draw.material.filter == RS_FILTER_TRILINEAR ? 3 : 1;
    for (int i = 0; i < 4 * levels; i++) {
        /* A blend of two mipmaps peaks where it is all one of them, so try that level too. */
        double choices[3] = {fmin(fmax(round(level), level - LEVEL_SLACK), level + LEVEL_SLACK),
                             level - LEVEL_SLACK, level + LEVEL_SLACK};
        vector color = color_at(p, corners[i % 4], choices[i / 4]);
        double values[VALUES] = {color.x, color.y, color.z, color.w, depth_at(p, corners[i % 4])};
        for (int k = 0; k < VALUES; k++) {
            b.least[k] = fmin(b.least[k], values[k]);
            b.most[k] = fmax(b.most[k], values[k]);
        }
    }
    return b;
}

/* Returns whether the pixel is covered, and so surely that its values could be checked. */
static bool check_pixel(const canvas *c, const placed *p, int x, int y, double levels)
{
    vector corners[4];
    int covered = 0;
    for (int i = 0; i < 4; i++) {
        corners[i] =
            weights_at(p, x + 0.5 + (i & 1 ? SLACK : -SLACK), y + 0.5 + (i & 2 ? SLACK : -SLACK));
        covered += is_covered(p, corners[i]);
    }
    if (covered % 4)
        return false;
    if (c->stencil[y][x] != covered / 4)
        fail_msg("(%d, %d) has %d fragments, not %d", x, y, c->stencil[y][x], covered / 4);
    if (!covered)
        return false;

    /* Where whole texels fit within the slack, the corners no longer bound what lies between. */
    double texels_across = p->shot->texture ? texels_per_pixel(p, x + 0.5, y + 0.5) : 1;
    if (p->shot->draw.material.filter != RS_FILTER_TRILINEAR && texels_across > 2)
        return false;
    bounds b = bounds_of(p, corners, log2(texels_across));
    for (int k = 0; k < VALUES; k++) {
        double got = k == DEPTH ? c->depth[y][x] : c->color[y][x][k] / 255.0;
        double tolerance = k == DEPTH ? 4e-6 : levels / 255;
        double scale = k == DEPTH ? 1 : 255;
        if (!(got >= b.least[k] - tolerance && got <= b.most[k] + tolerance))
            fail_msg("(%d, %d): %c is %.7g, not %.7g to %.7g", x, y, "rgbaz"[k], got * scale,
                     b.least[k] * scale, b.most[k] * scale);
    }
    return true;
}

int check_shot(canvas *c, const shot *s, double levels)
{
    rs_draw_desc desc = s->draw;
    desc.state.depth.compare = RS_COMPARE_ALWAYS;
    desc.state.stencil.on_pass = RS_STENCIL_INCREMENT;
    begin(c, (rs_frame_desc){.convention = s->convention});
    assert_ok(rs_set_view(c->context, &s->view));
    draw(c,
         (rs_mesh_desc){.vertex_count = 3,
                        .positions = (const float *)s->positions,
                        .normals = (const float *)s->normals,
                        .uvs = (const float *)s->uvs,
                        .colors = (const float *)s->colors},
         desc);
    end(c);

    placed p = place(s);
    int checked = 0;
    FOR_EACH_PIXEL (x, y)
        checked += check_pixel(c, &p, x, y, levels);
    return checked;
}

shot random_shot(rng *random, bool perspective)
{
    shot s = {.convention = random_convention(random)};
    s.view = random_view(random, &s.convention, perspective);
    s.draw.model = random_model(random);
    s.draw.material = (rs_material){.shading = RS_SHADING_UNLIT, .color = {1, 1, 1, 1}};
    s.draw.state.cull = RS_CULL_NONE;
    rs_vec3 bulge = rs_vec3_normalize(random_vec3(random, 1));
    for (int i = 0; i < 3; i++) {
        rs_vec3 position = random_vec3(random, 3.5F);
        rs_vec3 normal = rs_vec3_normalize(rs_vec3_add(bulge, random_vec3(random, 0.5F)));
        memcpy(s.positions[i], &position, sizeof position);
        memcpy(s.normals[i], &normal, sizeof normal);
        for (int k = 0; k < 2; k++)
            s.uvs[i][k] = rng_between(random, -2, 3);
        for (int k = 0; k < 4; k++)
            s.colors[i][k] = rng_between(random, 0, 1);
    }
    return s;
}
