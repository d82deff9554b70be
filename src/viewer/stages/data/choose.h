/* choose.h: the primitive that shows a stage's idea best, for when the user has chosen none. */
#ifndef RS_VIEWER_STAGES_DATA_CHOOSE_H
#define RS_VIEWER_STAGES_DATA_CHOOSE_H

#include "survey.h"

typedef enum purpose {
    FOR_ANY_STAGE,
    FOR_CLIPPING,
    FOR_LINE_CLIPPING,
    FOR_SCANLINES,
    FOR_SHADOW
} purpose;

/* False only if the viewport draws nothing. */
bool choose_primitive(const board *b, purpose wanted, drawn_primitive *out);

bool choice_suits(const board *b, purpose wanted, const rs_traced_primitive *p);

/* The shortest way from a vertex to its shadow, over the length of an edge. */
float ray_length_in_edges(const rs_traced_primitive *caster, const rs_traced_primitive *flattened);

/* The edge of a triangle that makes the best line to clip; it starts at the vertex returned. */
int choose_edge(const board *b, const rs_traced_primitive *p);

#endif
