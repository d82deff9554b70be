/* theme.h: the viewer's colours. Hues come from Okabe and Ito's palette, which stays distinct under
 * the common kinds of colour blindness; still, never let colour alone carry a meaning. */
#ifndef RS_VIEWER_UI_THEME_H
#define RS_VIEWER_UI_THEME_H

#include "viewer/canvas/canvas.h"

typedef enum theme_kind { THEME_DARK, THEME_LIGHT } theme_kind;

typedef struct theme {
    ink backdrop; /* behind diagrams */
    ink panel;    /* bars and side panels */
    ink control, control_hover;
    ink border, grid;
    ink text, muted;
    ink accent, on_accent; /* what is selected, and text upon it */
    ink lit, on_lit;       /* behind a number that has just changed, and text upon it */
    /* Each reads as text on the backdrop and on a panel. Blue against orange is the safest pair. */
    ink blue, orange, green, red, purple, yellow;
    ink axis[3]; /* x, y, z */
} theme;

const theme *theme_get(theme_kind kind);

#endif
