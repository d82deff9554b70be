/* matrix_kinds.h: the matrices that `rastrum matrix` builds, and the native calls that match. */
#ifndef RS_CLI_MATRIX_KINDS_H
#define RS_CLI_MATRIX_KINDS_H

#include <rastrum/convention.h>

#include <stdio.h>

typedef enum matrix_kind {
    MATRIX_PERSPECTIVE,
    MATRIX_FRUSTUM,
    MATRIX_FRUSTUM_SIZE,
    MATRIX_ORTHO,
    MATRIX_ORTHO_SIZE,
    MATRIX_CUSTOM, /* the last of the projections */
    MATRIX_LOOKAT,
    MATRIX_VIEW_AXES,
    MATRIX_VIEW_PLACED,
    MATRIX_VIEWPORT,
    MATRIX_PLANE_PROJECTION,
    MATRIX_REFLECTION,
    MATRIX_KIND_COUNT
} matrix_kind;

typedef struct matrix_request {
    matrix_kind kind;
    double numbers[16];
    rs_preset preset; /* what the convention started from */
    rs_convention convention;
    rs_convention written_for; /* of a custom matrix */
    bool oblique;
    rs_vec4 oblique_plane;
} matrix_request;

rs_result matrix_build(const matrix_request *request, rs_mat4 *out, rs_error *error);

/* Writes the call that builds the same matrix in the convention's own API, with any remarks on
 * later lines. False, with "", if there is none. The request must be one that builds. */
bool matrix_native_call(const matrix_request *request, char *out, size_t size);

/* Prints the rows as the convention writes them: transposed for row vectors. */
void matrix_print(FILE *out, const rs_convention *convention, rs_mat4 m);

#endif
