/* orbit.h: a camera moved by hand, kept as its difference from a home pose.
 *
 * So the same numbers suit a scene of any size, and a home that is animated carries the camera
 * along. Poses are right-handed. The camera passes smoothly over the poles. */
#ifndef RS_VIEWER_ORBIT_H
#define RS_VIEWER_ORBIT_H

#include "ui/ui.h"

typedef struct pose {
    rs_vec3 eye, target, up;
} pose;

/* All zero is the home pose. */
typedef struct orbit {
    float yaw;     /* degrees, counter-clockwise about the home's up */
    float pitch;   /* degrees; positive raises the eye */
    float zoom;    /* each 1 halves the distance to the target */
    rs_vec3 shift; /* of the target, in home distances: to the home's right, up, and back */
} orbit;

pose orbit_pose(const orbit *o, pose home);
bool orbit_is_home(const orbit *o);

/* The distance to the target, over the home's. It also scales an orthographic camera's height. */
float orbit_scale(const orbit *o);

/* The left button turns; the middle, or Shift with the left, pans; the right looks around; the
 * wheel zooms. With `keys`, Shift and the arrows turn, Control and the arrows pan, + and − zoom,
 * and the flying keys fly. `place` is the view's box. Returns whether the camera moved. */
bool orbit_control(orbit *o, pose home, ui *u, const ui_gesture *gesture, box place, bool keys);

#endif
