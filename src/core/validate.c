/* validate.c: the checks on frames, views and draws. Comparisons are written so that NaN fails. */
#include "core/validate.h"

#include "geometry/check.h"

#include <math.h>
#include <rastrum/matrix.h>
#include <rastrum/shader_batch.h>
#include <rastrum/stages.h>
#include <rastrum/vector.h>

#define REQUIRE(condition, ...)                                                                    \
    do {                                                                                           \
        if (!(condition))                                                                          \
            return rs_fail(error, RS_ERROR_ARGUMENT, __VA_ARGS__);                                 \
    } while (0)

#define REQUIRE_ENUM(field, last)                                                                  \
    REQUIRE((unsigned)desc->field <= (last), #field " is %d; its values end at " #last " (%d)",    \
            (int)desc->field, (int)(last))

#define REQUIRE_FINITE(is_finite, name) REQUIRE(is_finite, name " holds a NaN or an infinity")

static bool is_fraction(float x) { return x >= 0 && x <= 1; }

static bool color_is_finite(rs_color c) { return rs_vec4_is_finite((rs_vec4){c.r, c.g, c.b, c.a}); }

static rs_result check_rows(const char *name, const void *buffer, size_t row_bytes, int width,
                            size_t pixel_bytes, rs_error *error)
{
    REQUIRE(!row_bytes || row_bytes >= width * pixel_bytes,
            "target.%s_row_bytes is %zu, but %d pixels take %zu", name, row_bytes, width,
            width * pixel_bytes);
    REQUIRE((uintptr_t)buffer % pixel_bytes == 0 && row_bytes % pixel_bytes == 0,
            "target.%s and its row size must be multiples of %zu bytes", name, pixel_bytes);
    return RS_OK;
}

static rs_result check_target(const rs_target *desc, rs_error *error)
{
    bool too_large = desc->width > RS_MAX_SIZE || desc->height > RS_MAX_SIZE;
    if (desc->width < 1 || desc->height < 1 || too_large)
        return rs_fail(error, too_large ? RS_ERROR_LIMIT : RS_ERROR_ARGUMENT,
                       "the picture is %dx%d; each side must be from 1 to %d", desc->width,
                       desc->height, RS_MAX_SIZE);
    REQUIRE(desc->color, "target.color is NULL; it needs 4 bytes for each pixel");
    REQUIRE_ENUM(format, RS_BGRA8);
    rs_result result =
        check_rows("color", desc->color, desc->color_row_bytes, desc->width, 4, error);
    if (result == RS_OK)
        result = check_rows("depth", desc->depth, desc->depth_row_bytes, desc->width, 4, error);
    if (result == RS_OK)
        result =
            check_rows("stencil", desc->stencil, desc->stencil_row_bytes, desc->width, 1, error);
    return result;
}

rs_result rs_check_frame(const rs_frame_desc *desc, rs_error *error)
{
    REQUIRE(desc, "rs_frame_begin: desc is NULL");
    REQUIRE(RS_IS_ZEROED(*desc) && RS_IS_ZEROED(desc->target) &&
                (!desc->stages || RS_IS_ZEROED(*desc->stages)),
            RS_NOT_ZEROED, "the rs_frame_desc");
    REQUIRE_FINITE(color_is_finite(desc->clear_color), "clear_color");
    REQUIRE(is_fraction(desc->clear_depth), "clear_depth is %g; it must be from 0 to 1",
            desc->clear_depth);
    REQUIRE(!desc->keep_depth || desc->target.depth, "keep_depth needs a target.depth to keep");
    REQUIRE(!desc->keep_stencil || desc->target.stencil,
            "keep_stencil needs a target.stencil to keep");
    rs_result result = check_target(&desc->target, error);
    return result == RS_OK ? rs_convention_validate(&desc->convention, error) : result;
}

static rs_result check_rect(const char *name, rs_rect rect, rs_error *error)
{
    REQUIRE(rect.width >= 0 && rect.height >= 0 && rect.width <= RS_MAX_SIZE &&
                rect.height <= RS_MAX_SIZE,
            "the %s is %dx%d; each side must be from 0 to %d", name, rect.width, rect.height,
            RS_MAX_SIZE);
    REQUIRE(rect.x >= -RS_MAX_SIZE && rect.y >= -RS_MAX_SIZE && rect.x <= RS_MAX_SIZE &&
                rect.y <= RS_MAX_SIZE,
            "the %s starts at (%d, %d); that must be within %d of the origin", name, rect.x, rect.y,
            RS_MAX_SIZE);
    return RS_OK;
}

static rs_result check_lights(const rs_view_desc *desc, rs_error *error)
{
    if (desc->light_count > RS_MAX_LIGHTS)
        return rs_fail(error, RS_ERROR_LIMIT, "there are %d lights; the limit is %d",
                       desc->light_count, RS_MAX_LIGHTS);
    REQUIRE(desc->light_count == 0 || (desc->light_count > 0 && desc->lights),
            "light_count is %d, but there are no lights", desc->light_count);
    for (int i = 0; i < desc->light_count; i++) {
        rs_vec4 place = desc->lights[i].place;
        REQUIRE(RS_IS_ZEROED(desc->lights[i]), RS_NOT_ZEROED, "an rs_light");
        REQUIRE(rs_vec4_is_finite(place) && rs_vec3_is_finite(desc->lights[i].color),
                "light %d holds a NaN or an infinity", i);
        REQUIRE(place.w == 0 || place.w == 1,
                "light %d: place.w is %g; use 1 for a position or 0 for a direction", i, place.w);
        REQUIRE(place.w == 1 || place.x != 0 || place.y != 0 || place.z != 0,
                "light %d: its direction is (0, 0, 0); point it towards the light", i);
    }
    return RS_OK;
}

rs_result rs_check_view(const rs_view_desc *desc, rs_error *error)
{
    REQUIRE(desc, "rs_set_view: desc is NULL");
    REQUIRE(RS_IS_ZEROED(*desc) && RS_IS_ZEROED(desc->fog), RS_NOT_ZEROED, "the rs_view_desc");
    REQUIRE_FINITE(rs_mat4_is_finite(desc->view), "the view matrix");
    REQUIRE_FINITE(rs_mat4_is_finite(desc->projection), "the projection matrix");
    REQUIRE_FINITE(rs_vec3_is_finite(desc->ambient), "ambient");
    REQUIRE(is_fraction(desc->min_depth) && is_fraction(desc->max_depth),
            "the depth range is %g to %g; both must be from 0 to 1", desc->min_depth,
            desc->max_depth);
    const rs_fog *fog = &desc->fog;
    REQUIRE_FINITE(isfinite(fog->start) && isfinite(fog->end) && rs_vec3_is_finite(fog->color),
                   "fog");
    REQUIRE(fog->start != fog->end || fog->start == 0,
            "fog starts and ends at %g; let it end further away", fog->start);
    rs_result result = check_rect("viewport", desc->viewport, error);
    if (result == RS_OK)
        result = check_rect("scissor", desc->scissor, error);
    return result == RS_OK ? check_lights(desc, error) : result;
}

static rs_result check_state(const rs_draw_state *desc, rs_error *error)
{
    REQUIRE(RS_IS_ZEROED(*desc) && RS_IS_ZEROED(desc->stencil) && RS_IS_ZEROED(desc->depth) &&
                RS_IS_ZEROED(desc->blend),
            RS_NOT_ZEROED, "the rs_draw_state");
    REQUIRE_ENUM(cull, RS_CULL_NONE);
    REQUIRE_ENUM(cull_space, RS_CULL_SPACE_FORWARD_AXIS);
    REQUIRE_ENUM(alpha_compare, RS_COMPARE_ALWAYS);
    REQUIRE_ENUM(stencil.compare, RS_COMPARE_ALWAYS);
    REQUIRE_ENUM(stencil.on_fail, RS_STENCIL_DECREMENT_WRAP);
    REQUIRE_ENUM(stencil.on_depth_fail, RS_STENCIL_DECREMENT_WRAP);
    REQUIRE_ENUM(stencil.on_pass, RS_STENCIL_DECREMENT_WRAP);
    REQUIRE_ENUM(depth.compare, RS_COMPARE_NEARER_EQUAL);
    REQUIRE_ENUM(blend.mode, RS_BLEND_FACTORS);
    REQUIRE_ENUM(blend.source_color, RS_FACTOR_ONE_MINUS_TARGET_COLOR);
    REQUIRE_ENUM(blend.target_color, RS_FACTOR_ONE_MINUS_TARGET_COLOR);
    REQUIRE_ENUM(blend.source_alpha, RS_FACTOR_ONE_MINUS_TARGET_COLOR);
    REQUIRE_ENUM(blend.target_alpha, RS_FACTOR_ONE_MINUS_TARGET_COLOR);
    REQUIRE_ENUM(blend.protected_channels, RS_ALL_CHANNELS);
    REQUIRE(desc->line_width >= 0 && desc->line_width <= RS_MAX_LINE_WIDTH,
            "line_width is %g; it must be from 0 to %d", desc->line_width, RS_MAX_LINE_WIDTH);
    REQUIRE(is_fraction(desc->alpha_reference), "alpha_reference is %g; it must be from 0 to 1",
            desc->alpha_reference);
    REQUIRE_FINITE(isfinite(desc->depth.offset_slope) && isfinite(desc->depth.offset_units),
                   "the polygon offset");
    return RS_OK;
}

rs_result rs_check_draw(const rs_draw_desc *desc, rs_error *error)
{
    REQUIRE(desc, "rs_draw: desc is NULL");
    REQUIRE(RS_IS_ZEROED(*desc) && RS_IS_ZEROED(desc->material) &&
                (!desc->shader || RS_IS_ZEROED(*desc->shader)),
            RS_NOT_ZEROED, "the rs_draw_desc");
    REQUIRE_FINITE(rs_mat4_is_finite(desc->model), "the model matrix");
    REQUIRE_ENUM(material.shading, RS_SHADING_PHONG);
    REQUIRE_ENUM(material.filter, RS_FILTER_NEAREST);
    REQUIRE_FINITE(color_is_finite(desc->material.color), "material.color");
    REQUIRE_FINITE(rs_vec3_is_finite(desc->material.specular), "material.specular");
    REQUIRE(desc->material.shininess >= 0 && isfinite(desc->material.shininess),
            "material.shininess is %g; it must be a number above 0", desc->material.shininess);
    const unsigned all_needs = RS_SHADER_TEXELS | RS_SHADER_EDGES | RS_SHADER_DISCARDS;
    REQUIRE(!desc->shader || desc->shader->needs <= all_needs,
            "shader->needs is %u; combine only RS_SHADER_TEXELS, _EDGES and _DISCARDS",
            desc->shader->needs);
    if (desc->clip_plane_count > RS_MAX_CLIP_PLANES)
        return rs_fail(error, RS_ERROR_LIMIT, "there are %d clip planes; the limit is %d",
                       desc->clip_plane_count, RS_MAX_CLIP_PLANES);
    REQUIRE(desc->clip_plane_count == 0 || (desc->clip_plane_count > 0 && desc->clip_planes),
            "clip_plane_count is %d, but there are no clip_planes", desc->clip_plane_count);
    for (int i = 0; i < desc->clip_plane_count; i++)
        REQUIRE(rs_vec4_is_finite(desc->clip_planes[i]), "clip plane %d holds a NaN or an infinity",
                i);
    return check_state(&desc->state, error);
}
