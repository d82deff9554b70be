/* test_memory.c: all memory comes from the caller's allocator and goes back to it, a steady frame
 * asks for none, and any request may be refused. */
#include "core/picture.h"
#include "testing.h"

#include <stdlib.h>
#include <string.h>

typedef struct ledger {
    long requests, live;
    long refuses; /* the request of this number, from 1 */
} ledger;

static void *allocate(void *user, size_t size)
{
    ledger *l = user;
    if (++l->requests == l->refuses)
        return NULL;
    l->live++;
    return malloc(size);
}

static void release(void *user, void *block)
{
    ledger *l = user;
    l->live--;
    free(block);
}

enum { TRIANGLES = 600, DRAWS = 150 };

typedef struct studio {
    ledger ledger;
    rs_context *context;
    rs_draw_desc draw;
    rs_target picture;
    int refusals; /* that were reported */
} studio;

/* Each call is made again after a refusal, which must have changed nothing. */
#define RETRY(s, call)                                                                             \
    do {                                                                                           \
        rs_result result = (call);                                                                 \
        if (result != RS_OK) {                                                                     \
            assert_int_equal(result, RS_ERROR_MEMORY);                                             \
            assert_non_null(strstr(rs_context_error((s)->context), "memory"));                     \
            (s)->refusals++;                                                                       \
            assert_int_equal((call), RS_OK);                                                       \
        }                                                                                          \
    } while (0)

static void open_studio(studio *s, rs_isa isa, int threads, long refuses)
{
    *s = (studio){.ledger.refuses = refuses, .picture = picture_create(96, 80, 0)};
    rs_context_desc desc = {
        .isa = isa, .threads = threads, .allocator = {allocate, release, &s->ledger}};
    rs_error error;
    if (rs_context_create(&desc, &s->context, &error) != RS_OK) {
        assert_non_null(strstr(error.message, "memory"));
        assert_non_null(strstr(rs_context_error(s->context), "no context"));
        assert_int_equal(s->ledger.live, 0);
        s->refusals++;
        assert_int_equal(rs_context_create(&desc, &s->context, &error), RS_OK);
    }

    rng random = {5};
    float positions[TRIANGLES * 9];
    for (int i = 0; i < TRIANGLES * 9; i++) /* each triangle's corners lie close to its first */
        positions[i] = i % 9 < 3 ? rng_between(&random, -1.1F, 1.1F)
                                 : positions[i - i % 9 + i % 3] + rng_between(&random, 0, 0.05F);
    const uint8_t texels[] = {255, 128, 0, 255};
    rs_mesh_desc mesh = {.vertex_count = (size_t)TRIANGLES * 3, .positions = positions};
    rs_texture_desc texture = {.width = 1, .height = 1, .rgba8 = texels};
    RETRY(s, rs_mesh_create(s->context, &mesh, &s->draw.mesh));
    RETRY(s, rs_texture_create(s->context, &texture, &s->draw.material.texture));
}

static void draw_frame(studio *s, int draw_count, float shift)
{
    rs_frame_desc frame = {.target = s->picture};
    frame.target.stencil = NULL;
    RETRY(s, rs_frame_begin(s->context, &frame));
    for (int i = 0; i < draw_count; i++) {
        s->draw.model = rs_mat4_identity();
        s->draw.model.m[3][0] = shift + (float)i / 1000;
        RETRY(s, rs_draw(s->context, &s->draw));
    }
    uint64_t before = picture_hash(&s->picture);
    if (rs_frame_end(s->context) != RS_OK) {
        assert_true(picture_hash(&s->picture) == before);
        assert_non_null(strstr(rs_context_error(s->context), "memory"));
        s->refusals++;
        assert_int_equal(rs_frame_end(s->context), RS_OK);
    }
}

static void close_studio(studio *s)
{
    rs_context_destroy(s->context);
    picture_free(&s->picture);
    assert_int_equal(s->ledger.live, 0);
}

static void a_steady_frame_allocates_nothing(void **state)
{
    (void)state;
    for (int threads = 0; threads <= 3; threads++) {
        studio s;
        open_studio(&s, threads ? RS_ISA_BEST : RS_ISA_PLAIN, threads, 0);
        int draw_count = threads ? DRAWS : 5;
        draw_frame(&s, draw_count, 0);
        long requests = s.ledger.requests;
        assert_true(requests > 0 && rs_last_frame_stats(s.context).rasterized > 100);
        for (int i = 1; i <= 4; i++)
            draw_frame(&s, draw_count, (float)i / 200);
        assert_int_equal(s.ledger.requests, requests);
        close_studio(&s);
    }
}

static void any_request_may_be_refused(void **state)
{
    (void)state;
    for (rs_isa isa = RS_ISA_BEST; isa <= RS_ISA_PLAIN; isa++) {
        studio whole;
        open_studio(&whole, isa, 2, 0);
        draw_frame(&whole, 5, 0);
        int refusals = 0;
        for (long refuses = 1; refuses <= whole.ledger.requests; refuses++) {
            studio s;
            open_studio(&s, isa, 2, refuses);
            draw_frame(&s, 5, 0);
            assert_pictures_equal(&whole.picture, &s.picture, "after a refusal");
            refusals += s.refusals;
            close_studio(&s);
        }
        /* Only spare pages are done without in silence. */
        assert_true(refusals > whole.ledger.requests / 2);
        close_studio(&whole);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_steady_frame_allocates_nothing),
                                       cmocka_unit_test(any_request_may_be_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
