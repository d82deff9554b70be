/* bounds.h: a box around points, and the origin from which floats can best describe them. */
#ifndef RS_MODEL_BOUNDS_H
#define RS_MODEL_BOUNDS_H

#include <float.h>
#include <math.h>
#include <stdbool.h>

typedef struct bounding_box {
    double low[3], high[3];
} bounding_box;

#define NO_BOUNDS                                                                                  \
    ((bounding_box){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}})

/* Whether the point is still finite as floats. */
static inline bool point_is_finite(const double point[3])
{
    return fabs(point[0]) <= FLT_MAX && fabs(point[1]) <= FLT_MAX && fabs(point[2]) <= FLT_MAX;
}

/* Leaves out a point that is not finite, and then returns false. */
static inline bool bounds_add(bounding_box *box, const double point[3])
{
    if (!point_is_finite(point))
        return false;
    for (int axis = 0; axis < 3; axis++) {
        box->low[axis] = point[axis] < box->low[axis] ? point[axis] : box->low[axis];
        box->high[axis] = point[axis] > box->high[axis] ? point[axis] : box->high[axis];
    }
    return true;
}

/* The longest side; 0 if the box is empty. */
static inline double bounds_extent(const bounding_box *box)
{
    double extent = 0;
    for (int axis = 0; axis < 3; axis++)
        extent = fmax(extent, box->high[axis] - box->low[axis]);
    return extent;
}

/* The centre of a box that lies more than 64 times its size away, where floats have lost six of
 * their 24 bits. For any other box, zero. */
static inline void bounds_origin(const bounding_box *box, double origin[3])
{
    double extent = bounds_extent(box);
    bool far_out = false;
    for (int axis = 0; axis < 3; axis++)
        far_out |= extent > 0 && fabs(box->low[axis]) > 64 * extent;
    for (int axis = 0; axis < 3; axis++)
        origin[axis] = far_out ? (box->low[axis] + box->high[axis]) / 2 : 0;
}

#endif
