/* diagnose.c: runs a diagnosis, and collects its findings. */
#include "inspect/examination.h"

#include "geometry/check.h"

#include <limits.h>

const char *rs_cause_name(rs_cause cause)
{
#define CAUSE_NAME(enumerator, name) name,
    static const char *const names[] = {RS_CAUSE_LIST(CAUSE_NAME)};
    return (size_t)cause < sizeof names / sizeof *names ? names[cause] : "unknown";
}

int rs_object_of(const rs_examination *e, size_t draw)
{
    if (draw >= e->frame->draw_count)
        return RS_NO_OBJECT;
    return e->desc.object_of_draw ? e->desc.object_of_draw[draw] : (int)draw;
}

rs_evidence *rs_evidence_of(const rs_examination *e, size_t draw)
{
    int object = rs_object_of(e, draw);
    if (object == RS_NO_OBJECT || !rs_can_write_color(e->frame->draws[draw].style))
        return NULL;
    return &e->objects[object];
}

rs_object_name rs_name_object(const rs_examination *e, int object)
{
    enum { LONGEST = 48 };
    rs_object_name name;
    const char *given = e->desc.names ? e->desc.names[object] : NULL;
    if (!given || !given[0]) {
        snprintf(name.text, sizeof name.text, "object %d", object);
        return name;
    }
    int length = 0;
    while (length < LONGEST && given[length])
        length++;
    while (length > 0 && ((unsigned char)given[length] & 0xc0) == 0x80)
        length--; /* never cut a UTF-8 character in two */
    snprintf(name.text, sizeof name.text, "object %d (%.*s)", object, length, given);
    return name;
}

void rs_add_finding(rs_examination *e, const rs_finding *finding)
{
    const rs_finding *kept = e->findings.items;
    for (size_t i = 0; finding->object == RS_NO_OBJECT && i < e->finding_count; i++)
        if (strcmp(kept[i].problem, finding->problem) == 0)
            return;
    if (e->finding_count == RS_MAX_FINDINGS)
        e->omitted++;
    else if (rs_reserve(&e->context->allocator, &e->findings, e->finding_count + 1,
                        sizeof *finding))
        ((rs_finding *)e->findings.items)[e->finding_count++] = *finding;
    else
        e->out_of_memory = true;
}

static rs_result check_desc(const rs_diagnose_desc *desc, rs_error *error)
{
    if (!RS_IS_ZEROED(*desc))
        return rs_fail(error, RS_ERROR_ARGUMENT, RS_NOT_ZEROED, "the rs_diagnose_desc");
    return rs_convention_validate(desc->projection_convention, error);
}

static rs_result count_objects(rs_examination *e)
{
    for (size_t draw = 0; draw < e->frame->draw_count; draw++) {
        int object = rs_object_of(e, draw);
        if (object < RS_NO_OBJECT || object == INT_MAX)
            return rs_fail(&e->context->error, RS_ERROR_ARGUMENT,
                           "object_of_draw[%zu] is %d; give a number from 0, or RS_NO_OBJECT", draw,
                           object);
        e->object_count = rs_max(e->object_count, object + 1);
    }
    return RS_OK;
}

static void examine(rs_examination *e)
{
    if (e->object_count == 0) {
        rs_finding finding = {RS_CAUSE_NOTHING_DRAWN, RS_NO_OBJECT, .other = RS_NO_OBJECT};
        rs_set_problem(&finding, "the frame has no objects");
        rs_set_remedy(&finding, "draw at least one mesh");
        rs_add_finding(e, &finding);
    }
    rs_diagnose_cameras(e);
    for (int object = 0; object < e->object_count; object++)
        if (e->objects[object].call && !e->objects[object].explained)
            rs_diagnose_object(e, object);
}

/* The diagnosis with its findings, all in one block. */
static rs_result conclude(const rs_examination *e, rs_diagnosis **out)
{
    size_t bytes = e->finding_count * sizeof(rs_finding);
    rs_diagnosis *diagnosis =
        e->out_of_memory ? NULL : rs_allocate(&e->context->allocator, 1, sizeof *diagnosis + bytes);
    if (!diagnosis)
        return rs_inspect_no_memory(e->context);
    *diagnosis = (rs_diagnosis){.object_count = e->object_count,
                                .finding_count = e->finding_count,
                                .findings = (const rs_finding *)(diagnosis + 1),
                                .omitted = e->omitted};
    if (bytes > 0)
        memcpy(diagnosis + 1, e->findings.items, bytes);
    for (int object = 0; object < e->object_count; object++)
        diagnosis->visible_count += rs_stands_out(&e->objects[object]);
    *out = diagnosis;
    return RS_OK;
}

rs_result rs_diagnose(rs_context *context, const rs_diagnose_desc *desc, rs_diagnosis **out)
{
    rs_result result = rs_check_recording(context, out);
    if (result != RS_OK)
        return result;
    rs_examination e = {
        .context = context, .frame = &context->frame, .desc = desc ? *desc : (rs_diagnose_desc){0}};
    result = check_desc(&e.desc, &context->error);
    if (result == RS_OK)
        result = count_objects(&e);
    if (result != RS_OK)
        return result;

    e.objects = rs_allocate(&context->allocator, (size_t)e.object_count, sizeof *e.objects);
    result = e.objects ? rs_gather_evidence(&e) : rs_inspect_no_memory(context);
    if (result == RS_OK) {
        examine(&e);
        result = conclude(&e, out);
    }
    rs_release(&context->allocator, e.objects);
    rs_release(&context->allocator, e.findings.items);
    return result;
}
