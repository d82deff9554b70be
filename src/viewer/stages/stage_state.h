/* stage_state.h: everything that the user can choose in the stage views, as plain data.
 *
 * The views are a function of this state and the scene. A table names each field, so that saved
 * views, lessons and flags can set it without knowing the struct. */
#ifndef RS_VIEWER_STAGES_STAGE_STATE_H
#define RS_VIEWER_STAGES_STAGE_STATE_H

#include <stdbool.h>
#include <stddef.h>

typedef enum stage {
    STAGE_MODEL,
    STAGE_WORLD,
    STAGE_VIEW,
    STAGE_PROJECTION,
    STAGE_CLIP,
    STAGE_CULL,
    STAGE_DIVIDE,
    STAGE_VIEWPORT,
    STAGE_RASTER,
    STAGE_DEPTH,
    STAGE_FINAL,
    STAGE_COUNT
} stage;

/* "model" to "final", then NULL. */
extern const char *const stage_names[STAGE_COUNT + 1];

/* In a number that counts from 0: the view chooses what shows its idea best. */
enum { STAGE_AUTOMATIC = -1 };

typedef enum stage_subject { SUBJECT_TRIANGLE, SUBJECT_LINE } stage_subject;
typedef enum stage_depth_map { DEPTH_RAW, DEPTH_LINEAR, DEPTH_OVERDRAW } stage_depth_map;

/* What is laid over the stage's explanation. */
typedef enum stage_card { CARD_NONE, CARD_TRIANGLE, CARD_PIXEL } stage_card;

/* Fields that hold an enum are ints, so that the table can reach them. */
typedef struct stage_state {
    int stage;
    int card;              /* a stage_card */
    int object, triangle;  /* the triangle that is followed */
    int line_object, line; /* the line that is clipped */
    int pixel_x, pixel_y;  /* the pixel whose history is shown, from the top left */
    int subject;           /* a stage_subject: what the clip stage steps through */
    int step;              /* of the clipper or the rasterizer; past the end means the end */
    bool playing;          /* steps or morphs by itself */
    float morph;           /* 0: the space before the stage; 1: after it; < 0: automatic */
    float turn, tilt;      /* of the observer, in degrees from where the view puts it */
    float zoom;            /* of the observer or the pixel grid; 1: the subject fits */
    float pan_x, pan_y;    /* in heights of the view */
    int depth_map;         /* a stage_depth_map */
    bool wireframe, normals, mip_levels; /* overlays of the final picture */
} stage_state;

/* The final stage, with every choice automatic. */
stage_state stage_state_default(void);

/* Moves to a stage, and forgets the step, the morph and the observer of the last one. */
void stage_state_enter(stage_state *state, stage next);

/* Forgets the triangle, line and pixel, as when another scene is opened. */
void stage_state_deselect(stage_state *state);

typedef enum stage_field_kind {
    STAGE_FIELD_BOOL,
    STAGE_FIELD_INT,
    STAGE_FIELD_FLOAT,
    STAGE_FIELD_CHOICE /* an int that is stored by name */
} stage_field_kind;

typedef struct stage_field {
    const char *key;
    stage_field_kind kind;
    size_t offset;
    double least, most;
    const char *const *choices; /* ends with NULL */
    const char *help;
} stage_field;

/* Every field of stage_state; "stage" is the first, and the last has a NULL key. */
extern const stage_field stage_fields[];

/* A bool reads as 0 or 1, and a choice as its place in the list. */
double stage_field_get(const stage_state *state, const stage_field *field);

/* Returns false, and changes nothing, for a value that the field cannot hold. */
bool stage_field_set(stage_state *state, const stage_field *field, double value);

#endif
