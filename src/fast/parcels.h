/* parcels.h: how points and lines lie in bins.
 *
 * They often come in no order, and then a tile would fetch each from another part of memory. So
 * they are copied to their tiles, a parcel at a time. A line is its two stored vertices. A point
 * has one colour all over, so it is shaded at once, and only a speck is left of it. */
#ifndef RS_FAST_PARCELS_H
#define RS_FAST_PARCELS_H

#include "fast/bins.h"

/* The most items in a parcel. */
enum { RS_PARCEL_SPECKS = 256, RS_PARCEL_LINES = 128 };

/* Beyond this many pixels, two triangles draw a line more quickly. */
enum { RS_WIDEST_PARCELLED_LINE = 8 };

/* A box of pixels that have one depth and one colour. */
typedef struct rs_speck {
    uint16_t x, y;          /* of the first pixel, in the picture */
    uint8_t more_x, more_y; /* the columns and rows after that pixel's */
    uint16_t index;         /* of that pixel in its tile's buffers */
    int32_t depth;          /* its bits; −1 for a speck that has no pixel */
    int32_t color;          /* RGBA8 */
} rs_speck;
_Static_assert(sizeof(rs_speck) == RS_ROW_BYTES, "a speck is one row");

/* A point in a multisampled frame, where it makes another speck for each sample. */
typedef struct rs_sampled_point {
    rs_subpixel centre;
    int32_t depth, color;
} rs_sampled_point;
_Static_assert(sizeof(rs_sampled_point) == RS_ROW_BYTES, "it is one row");

/* A parcel's entry has no lanes. Its `vertices` are the items, and its `list` counts their rows.
 * Its draw also has their topology and their width. */
static inline bool rs_is_parcel(rs_entry entry) { return entry.lanes == 0; }

/* Whether a draw's primitives can go in parcels. If not, each is widened to two triangles. */
bool rs_fits_parcels(const rs_frame *frame, const rs_draw_call *call);

/* Before anything else is added to its bin. */
static inline void rs_close_parcel(rs_open_parcel *parcel)
{
    if (parcel->next != parcel->end) /* its entry counts it as full */
        parcel->entry->list -= (uint16_t)((parcel->end - parcel->next) / RS_ROW_BYTES);
    parcel->next = parcel->end = NULL;
    parcel->given = 0;
}

/* Closes them all, before rs_binning.style_draw changes or the job ends. */
void rs_close_parcels(rs_worker *worker);

/* Opens another after a full or closed one, unless memory runs out. */
bool rs_renew_parcel(const rs_binning *binning, rs_open_parcel *parcel, size_t item_bytes,
                     size_t most_items);

/* Room for one more item, or NULL. */
static inline char *rs_add_to_parcel(const rs_binning *binning, rs_open_parcel *parcel,
                                     size_t item_bytes, size_t most_items)
{
    if (parcel->next == parcel->end && !rs_renew_parcel(binning, parcel, item_bytes, most_items))
        return NULL;
    char *room = parcel->next;
    parcel->next += item_bytes;
    return room;
}

/* The one for the tile that has a pixel. */
static inline rs_open_parcel *rs_parcel_at(const rs_worker *worker, int x, int y)
{
    return (rs_open_parcel *)worker->parcels.items + rs_tile_at(worker, x, y);
}

/* Copies the line between two stored vertices to each tile that it may touch. */
void rs_parcel_line(const rs_binning *binning, const void *start, const void *end);

/* Copies either kind of point to each tile that has some of a box. */
void rs_parcel_point(const rs_binning *binning, const void *point, rs_box box);

#endif
