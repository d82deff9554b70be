/* convention.h: the choices on which graphics APIs differ, as run-time data. */
#ifndef RASTRUM_CONVENTION_H
#define RASTRUM_CONVENTION_H

#include "base.h"

RS_BEGIN_DECLS

/** With x right and y up, a right-handed space has z towards the viewer; a left-handed one, away.
 */
typedef enum rs_handedness { RS_RIGHT_HANDED, RS_LEFT_HANDED } rs_handedness;

/** The extent of z in normalised device coordinates (NDC). */
typedef enum rs_depth_range { RS_DEPTH_MINUS_ONE_TO_ONE, RS_DEPTH_ZERO_TO_ONE } rs_depth_range;

/** Where +y in NDC points on the display. */
typedef enum rs_ndc_y { RS_NDC_Y_UP, RS_NDC_Y_DOWN } rs_ndc_y;

/** The order of a triangle's vertices as displayed. */
typedef enum rs_winding { RS_COUNTER_CLOCKWISE, RS_CLOCKWISE } rs_winding;

/** The corner of a window or a texture that has the coordinates (0, 0). */
typedef enum rs_origin { RS_ORIGIN_BOTTOM_LEFT, RS_ORIGIN_TOP_LEFT } rs_origin;

/** Where a pixel is sampled. Integer centres, as in Direct3D 9, lie at the pixel's top left corner,
 *  so the same numbers land half a pixel further right and down. */
typedef enum rs_pixel_center { RS_PIXEL_CENTER_HALF, RS_PIXEL_CENTER_INTEGER } rs_pixel_center;

/** How products are written: M·v or v·M. The floats in memory are the same (see rs_mat4). */
typedef enum rs_vectors { RS_COLUMN_VECTORS, RS_ROW_VECTORS } rs_vectors;

/** Ten independent switches. All zero is OpenGL's convention. */
typedef struct rs_convention {
    rs_handedness world_handedness;
    rs_handedness view_handedness; /**< right: the camera looks down −z; left: down +z */
    rs_depth_range depth_range;
    bool reversed_z; /**< near maps to the top of the depth range, far to the bottom */
    rs_ndc_y ndc_y;
    rs_winding front_face;
    rs_origin window_origin;
    rs_pixel_center pixel_center;
    rs_origin texture_origin;
    rs_vectors vectors;
    RS_RESERVED(2);
} rs_convention;

/** The conventions that have a name. */
typedef enum rs_preset {
    RS_PRESET_OPENGL,
    RS_PRESET_D3D,
    RS_PRESET_XNA,
    RS_PRESET_UNITY,
    RS_PRESET_VULKAN,
    RS_PRESET_COUNT
} rs_preset;

/** The switches of a preset; OpenGL's for a value out of range. */
RS_API rs_convention rs_convention_preset(rs_preset preset);

RS_END_DECLS
#endif
