/* outbox.h: writes finished pixels to memory a few rows at a time, while others are being drawn.
 *
 * Memory takes a short burst of stores without making the processor wait, but not a whole tile's.
 * So a finished tile is sent on in pieces from the loops that draw the next. When it is gone, they
 * take up the blank tiles, which no triangle touches and no thread draws. */
#ifndef RS_FAST_KERNELS_OUTBOX_H
#define RS_FAST_KERNELS_OUTBOX_H

#include "fast/kernels/store.h"

typedef struct outbox {
    const rs_work *work;
    const tile *tile; /* NULL for a blank one */
    rs_box unsent;
    rs_taken_tiles looked_at; /* for blanks */
    bool may_find_blanks;
} outbox;

/* Blanks are those of a frame that has nothing to read in them, and one place to write them. */
INLINE bool has_blanks(const rs_frame *frame)
{
    return !frame->keep_depth && !has_sample_buffers(frame);
}

static bool is_blank(const rs_work *work, int number)
{
    for (size_t job = 0; job < (size_t)work->job_count; job++)
        if (work->bins[job * work->tile_count + number].first)
            return false;
    return true;
}

static void open_outbox(outbox *o, const rs_work *work)
{
    *o = (outbox){.work = work,
                  .looked_at.from = &work->next_tiles->blank,
                  .may_find_blanks = has_blanks(work->frame)};
}

static void take_blank(outbox *o)
{
    int number;
    do
        number = rs_take_tile(o->work, &o->looked_at);
    while (number < o->work->tile_count && !is_blank(o->work, number));
    o->may_find_blanks = number < o->work->tile_count;
    o->tile = NULL;
    if (o->may_find_blanks)
        o->unsent = box_of_tile(o->work, number);
}

static void send_rows(outbox *o, int count)
{
    rs_box rows = o->unsent;
    o->unsent.y0 = rows.y1 = rs_min(rows.y0 + count, rows.y1);
    if (o->tile)
        store_rows_of(o->tile, &o->work->frame->target, rows);
    else
        store_blank(o->work->frame, rows);
}

/* To be called between loops of a few hundred cycles. */
INLINE void send_some(outbox *o)
{
    enum { ROWS = 12, ROWS_WITH_MAPS = 4 };
    if (rs_box_is_empty(o->unsent) && o->may_find_blanks)
        take_blank(o);
    if (!rs_box_is_empty(o->unsent))
        send_rows(o, !o->tile && o->work->frame->has_surfaces ? ROWS_WITH_MAPS : ROWS);
}

/* The tile must be left alone until another has been posted, or the outbox emptied. */
static void post_tile(outbox *o, const tile *t)
{
    if (!rs_box_is_empty(o->unsent))
        send_rows(o, RS_TILE_HEIGHT);
    o->tile = t;
    o->unsent = t->box;
}

static void empty_outbox(outbox *o)
{
    while (!rs_box_is_empty(o->unsent) || o->may_find_blanks)
        send_some(o);
    finish_streaming();
}

#endif
