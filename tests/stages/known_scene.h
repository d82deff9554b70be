/* known_scene.h: a scene whose numbers can be worked out by hand.
 *
 * The eye is at z = 5 with a field of view of 90°, so in the plane z = 0 clip x and y are the
 * world's, and w is 5. */
#ifndef RS_TESTS_STAGES_KNOWN_SCENE_H
#define RS_TESTS_STAGES_KNOWN_SCENE_H

#include "viewer/driver.h"

enum { WHOLE, CUT, OUTSIDE, LINE, BACK, BEHIND };

#define KNOWN_SCENE                                                                                \
    "{\"size\": [400, 400], \"camera\": {\"eye\": [0, 0, 5], \"fov\": 90, \"near\": 1, \"far\": "  \
    "9},"                                                                                          \
    " \"lights\": [{\"position\": [-0.5, -1, 3]}], \"objects\": ["                                 \
    "{\"name\": \"whole\", \"translate\": [0.5, 0, 1], \"shading\": \"unlit\", \"color\": [1, 0, " \
    "0],"                                                                                          \
    " \"mesh\": {\"positions\": [[-1, -1, 0], [2, -1, 0], [-1, 2, 0]]}},"                          \
    "{\"name\": \"cut\", \"mesh\": {\"positions\": [[3, 0, 0], [7, 0, 0], [3, 2, 0]]}},"           \
    "{\"name\": \"outside\", \"mesh\": {\"positions\": [[6, -3, 0], [8, -3, 0], [6, -1, 0]]}},"    \
    "{\"name\": \"line\", \"mesh\": {\"topology\": \"lines\","                                     \
    " \"positions\": [[-7.5, 0, 0], [0, 7.5, 0]]}},"                                               \
    "{\"name\": \"back\", \"mesh\": {\"positions\": [[-4, -4, 0], [-4, -2, 0], [-2, -4, 0]]}},"    \
    "{\"name\": \"behind\", \"mesh\": {\"positions\": [[-3, -3, -1], [4, -3, -1], [-3, 4, "        \
    "-1]]}}], "                                                                                    \
    "\"shadows\": [{\"plane\": [0, 0, 1, 1]}]}"

/* The large area at 1280×720, without its title and its formula. */
#define DIAGRAM ((box){0, 125, 878, 430})

static inline void follow(driver *d, int object)
{
    d->state->stages.triangle[0] = object;
    d->state->stages.triangle[1] = 0;
    settle(d);
}

/* With any morph at its end. */
static inline void go_to(driver *d, stage to)
{
    d->state->stage = to;
    settle(d);
    for (int i = 0; i < 8 && viewer_get_status(d->viewer).again; i++)
        draw(d, (input){.seconds = 0.25F, .key = i == 0 && to < STAGE_CLIP ? KEY_END : KEY_NONE});
}

static inline driver *start_known(void **state, stage at)
{
    write_file("known.json", KNOWN_SCENE);
    driver *d = start(*state, "known.json");
    go_to(d, at);
    return d;
}

#endif
