/* angles.h: our angles are in degrees, and the C library's are in radians. */
#ifndef RS_GEOMETRY_ANGLES_H
#define RS_GEOMETRY_ANGLES_H

#define RS_PI 3.14159265358979323846
#define RS_RADIANS_PER_DEGREE (RS_PI / 180)
#define RS_DEGREES_PER_RADIAN (180 / RS_PI)

#endif
