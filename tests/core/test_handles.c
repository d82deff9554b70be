/* test_handles.c: a handle that outlives its object, or its context, finds nothing else. */
#include "core/picture.h"
#include "testing.h"

#include <stddef.h>

/* Hands out the same addresses again once `used` is set back, as malloc often does. */
typedef struct heap {
    max_align_t blocks[1 << 13];
    size_t used;
} heap;

static void *allocate(void *user, size_t size)
{
    heap *h = user;
    size_t first = h->used;
    h->used += size / sizeof *h->blocks + 1;
    assert_true(h->used <= sizeof h->blocks / sizeof *h->blocks);
    return &h->blocks[first];
}

static void release(void *user, void *block) { (void)user, (void)block; }

static rs_mesh create_point(rs_context *context)
{
    rs_mesh mesh;
    rs_mesh_desc desc = {.topology = RS_POINTS, .vertex_count = 1, .positions = (float[3]){0}};
    assert_int_equal(rs_mesh_create(context, &desc, &mesh), RS_OK);
    return mesh;
}

static void a_context_in_the_same_memory_refuses_the_old_handles(void **state)
{
    (void)state;
    static heap memory;
    rs_context_desc desc = {.isa = RS_ISA_PLAIN, .allocator = {allocate, release, &memory}};
    rs_target picture = picture_create(2, 2, 0);
    rs_mesh old = {0};
    for (int life = 0; life < 2; life++) {
        rs_context *context = NULL;
        memory.used = 0;
        assert_int_equal(rs_context_create(&desc, &context, NULL), RS_OK);
        rs_mesh mesh = create_point(context);
        assert_int_equal(rs_frame_begin(context, &(rs_frame_desc){.target = picture}), RS_OK);
        assert_int_equal(rs_draw(context, &(rs_draw_desc){.mesh = old}), RS_ERROR_HANDLE);
        assert_int_equal(rs_draw(context, &(rs_draw_desc){.mesh = mesh}), RS_OK);
        old = mesh;
        rs_context_destroy(context);
    }
    picture_free(&picture);
}

static void a_frame_keeps_a_destroyed_mesh_but_not_its_handle(void **state)
{
    (void)state;
    rs_context *context = create_context(RS_ISA_BEST, 1);
    rs_target picture = picture_create(1, 1, 0);
    rs_draw_desc draw = {.mesh = create_point(context)};
    assert_int_equal(rs_frame_begin(context, &(rs_frame_desc){.target = picture}), RS_OK);
    assert_int_equal(rs_draw(context, &draw), RS_OK);
    rs_mesh_destroy(context, draw.mesh);
    rs_mesh_destroy(context, draw.mesh);
    assert_true(create_point(context).id != draw.mesh.id);
    assert_int_equal(rs_draw(context, &draw), RS_ERROR_HANDLE);
    assert_int_equal(rs_frame_end(context), RS_OK);
    assert_int_equal(picture_color(&picture, 0, 0)[0], 255);
    picture_free(&picture);
    rs_context_destroy(context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_context_in_the_same_memory_refuses_the_old_handles),
        cmocka_unit_test(a_frame_keeps_a_destroyed_mesh_but_not_its_handle)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
