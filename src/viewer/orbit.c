/* orbit.c: turning, panning, zooming and flying a camera. */
#include "orbit.h"

#include <math.h>
#include <rastrum/matrix.h>

/* Beyond these a float could no longer tell the eye from the target. */
#define MOST_ZOOM 12.0F
#define MOST_SHIFT 1000.0F

typedef struct axes {
    rs_vec3 right, up, back;
} axes;

/* The home's own up, and two level directions. */
static axes level_axes(pose home)
{
    axes level = {.up = rs_vec3_normalize(home.up)};
    level.right = rs_vec3_normalize(rs_vec3_cross(level.up, rs_vec3_sub(home.eye, home.target)));
    level.back = rs_vec3_cross(level.right, level.up);
    return level;
}

static rs_vec3 along(axes a, rs_vec3 amounts)
{
    rs_vec3 sum = rs_vec3_add(rs_vec3_scale(a.right, amounts.x), rs_vec3_scale(a.up, amounts.y));
    return rs_vec3_add(sum, rs_vec3_scale(a.back, amounts.z));
}

/* The camera's up turns with it, so it is never parallel to the line of sight. */
static axes camera_axes(const orbit *o, pose home)
{
    axes level = level_axes(home);
    rs_mat4 turn =
        rs_mat4_mul(rs_mat4_rotation(o->yaw, level.up), rs_mat4_rotation(-o->pitch, level.right));
    rs_vec3 back = rs_vec3_normalize(rs_vec3_sub(home.eye, home.target));
    axes camera = {.right = rs_mat4_transform_direction(turn, level.right),
                   .back = rs_mat4_transform_direction(turn, back)};
    camera.up = rs_vec3_cross(camera.back, camera.right);
    return camera;
}

static float clamped(float value, float most) { return fminf(fmaxf(value, -most), most); }

float orbit_scale(const orbit *o) { return exp2f(-clamped(o->zoom, MOST_ZOOM)); }

bool orbit_is_home(const orbit *o)
{
    return o->yaw == 0 && o->pitch == 0 && o->zoom == 0 && rs_vec3_length(o->shift) == 0;
}

pose orbit_pose(const orbit *o, pose home)
{
    if (orbit_is_home(o))
        return home;
    float distance = rs_vec3_length(rs_vec3_sub(home.eye, home.target));
    axes camera = camera_axes(o, home);
    rs_vec3 target =
        rs_vec3_add(home.target, along(level_axes(home), rs_vec3_scale(o->shift, distance)));
    rs_vec3 eye = rs_vec3_add(target, rs_vec3_scale(camera.back, distance * orbit_scale(o)));
    return (pose){eye, target, camera.up};
}

static void orbit_turn(orbit *o, float yaw, float pitch)
{
    o->yaw = remainderf(o->yaw + yaw, 360);
    o->pitch = remainderf(o->pitch + pitch, 360);
}

/* `by` is in the world's directions and the camera's present distances. */
static void shift_target(orbit *o, pose home, rs_vec3 by)
{
    axes level = level_axes(home);
    by = rs_vec3_scale(by, orbit_scale(o));
    o->shift = (rs_vec3){clamped(o->shift.x + rs_vec3_dot(by, level.right), MOST_SHIFT),
                         clamped(o->shift.y + rs_vec3_dot(by, level.up), MOST_SHIFT),
                         clamped(o->shift.z + rs_vec3_dot(by, level.back), MOST_SHIFT)};
}

/* Turns about the eye, not the target. */
static void orbit_look(orbit *o, pose home, float yaw, float pitch)
{
    rs_vec3 old_back = camera_axes(o, home).back;
    orbit_turn(o, yaw, pitch);
    shift_target(o, home, rs_vec3_sub(old_back, camera_axes(o, home).back));
}

/* Moves eye and target right, up and forward as the camera sees it, in present distances. */
static void orbit_move(orbit *o, pose home, rs_vec3 step)
{
    shift_target(o, home, along(camera_axes(o, home), (rs_vec3){step.x, step.y, -step.z}));
}

static bool zoom_by(orbit *o, float notches)
{
    o->zoom = clamped(o->zoom + notches / 6, MOST_ZOOM);
    return notches != 0;
}

static bool follow_drag(orbit *o, pose home, const ui *u, const ui_gesture *gesture, box place)
{
    float dx = gesture->moved.x / fmaxf(place.h, 1), dy = gesture->moved.y / fmaxf(place.h, 1);
    if (dx == 0 && dy == 0)
        return false;
    /* Upside down, a turn about the home's up runs the other way on the screen. */
    float sense = rs_vec3_dot(camera_axes(o, home).up, home.up) < 0 ? 1.0F : -1.0F;
    if (gesture->button == BUTTON_MIDDLE || (gesture->button == BUTTON_LEFT && u->input.shift))
        orbit_move(o, home, (rs_vec3){-dx, dy, 0});
    else if (gesture->button == BUTTON_RIGHT)
        orbit_look(o, home, sense * dx * 90, dy * 90);
    else
        orbit_turn(o, sense * dx * 200, dy * 200);
    return true;
}

/* Which way an arrow pressed with the modifier points: x right, y up. */
static rs_vec2 arrow_with(ui *u, int modifier)
{
    int x = (int)ui_key(u, KEY_RIGHT | modifier) - (int)ui_key(u, KEY_LEFT | modifier);
    int y = (int)ui_key(u, KEY_UP | modifier) - (int)ui_key(u, KEY_DOWN | modifier);
    return (rs_vec2){(float)x, (float)y};
}

static bool follow_keys(orbit *o, pose home, ui *u)
{
    int key = u->input.key;
    rs_vec2 turn = arrow_with(u, KEY_SHIFT), pan = arrow_with(u, KEY_CONTROL);
    orbit_turn(o, 5 * turn.x, 5 * turn.y);
    orbit_move(o, home, (rs_vec3){pan.x / 25, pan.y / 25, 0});
    zoom_by(o, (float)((int)(ui_key(u, '+') || ui_key(u, '=')) - (int)ui_key(u, '-')));

    bool flying = rs_vec3_length(u->input.fly) > 0;
    float speed = u->input.shift ? 2 : 0.6F;
    orbit_move(o, home, rs_vec3_scale(u->input.fly, speed * u->input.seconds));
    u->input.fly = (rs_vec3){0};
    return flying || u->input.key != key;
}

bool orbit_control(orbit *o, pose home, ui *u, const ui_gesture *gesture, box place, bool keys)
{
    bool moved = follow_drag(o, home, u, gesture, place);
    moved |= zoom_by(o, gesture->wheel);
    moved |= keys && follow_keys(o, home, u);
    u->again |= moved;
    return moved;
}
