/* validate.h: the checks on what a frame is given. Each explains its first failure. */
#ifndef RS_CORE_VALIDATE_H
#define RS_CORE_VALIDATE_H

#include <rastrum/frame.h>

/* Whether a descriptor's reserved words are zero, and what to say, with its name, if they are not.
 */
#define RS_IS_ZEROED(desc) rs_all_zero((desc).reserved, sizeof(desc).reserved / sizeof(uint64_t))
#define RS_NOT_ZEROED "%s has reserved fields that are not zero; start it from `= {0}`"

static inline bool rs_all_zero(const uint64_t *words, size_t count)
{
    uint64_t any = 0;
    for (size_t i = 0; i < count; i++)
        any |= words[i];
    return any == 0;
}

rs_result rs_check_frame(const rs_frame_desc *desc, rs_error *error);
rs_result rs_check_view(const rs_view_desc *desc, rs_error *error);

/* All but its handles. */
rs_result rs_check_draw(const rs_draw_desc *desc, rs_error *error);

#endif
