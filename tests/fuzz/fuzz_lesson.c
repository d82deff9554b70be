/* fuzz_lesson.c: lessons and saved views. Each step of one that loads must also save and reopen as
 * the same view. Scenes that are written inside are only carried along: they have their own reader.
 */
#include "fuzzing.h"

#include "scene/store.h"
#include "viewer/lesson.h"

#include <stdlib.h>
#include <string.h>

#define PATH SOURCE_DIR "/assets/demos/fuzzed.json"

/* The text of a saved view. */
static char *write_view(const view_state *state, const view_state *defaults)
{
    char *text = NULL;
    size_t size = 0;
    json_writer w = {.out = open_memstream(&text, &size)};
    fuzz_require_no(w.out ? NULL : "out of memory");
    json_begin_object(&w, NULL);
    json_begin_object(&w, "view");
    view_write(&w, state, defaults);
    json_end(&w);
    json_end(&w);
    fuzz_require_no(fclose(w.out) == 0 ? NULL : "out of memory");
    return text;
}

static void refuse_warning(void *user, const char *text)
{
    (void)user;
    fuzz_require_no(text);
}

static void check_round_trip(const view_state *state, const view_state *defaults)
{
    char *first = write_view(state, defaults);
    report r = {.on_warning = refuse_warning};
    lesson *saved = lesson_parse(PATH, first, strlen(first), &r);
    fuzz_require_no(saved ? NULL : r.error);
    view_state reopened = *defaults;
    lesson_apply(saved, 0, &reopened);
    char *second = write_view(&reopened, defaults);
    fuzz_require_no(strcmp(first, second) == 0 ? NULL : "a saved view reopened as another");
    free(second);
    lesson_free(saved);
    free(first);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    report r = {0};
    lesson *l = lesson_parse(PATH, data, size, &r);
    if (!l) {
        fuzz_check_error(&r);
        return 0;
    }
    scene *empty = scene_create("empty", &r);
    fuzz_require_no(empty ? NULL : r.error);
    view_state defaults = view_state_default(&empty->settings);
    for (int step = 0; step < l->step_count; step++) {
        view_state state = defaults;
        lesson_apply(l, step, &state);
        fuzz_require_no(l->json.failed ? l->unheard.error : NULL);
        view_state_settings(&state, empty, NULL);
        check_round_trip(&state, &defaults);
    }
    scene_free(empty);
    lesson_free(l);
    return 0;
}
