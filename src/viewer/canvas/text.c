/* text.c: measuring, breaking and drawing lines of text. */
#include "blend.h"
#include "font.h"

#include <math.h>
#include <string.h>

/* In ems: from the top of a line to its baseline, and to the next line. */
#define BASELINE 1.0F
#define LINE_HEIGHT 1.3F

enum { REPLACEMENT_CHARACTER = 0xfffd };

/* Reads one character and steps past it. A byte that is not UTF-8 reads as the replacement sign,
 * and a control character as a space. */
static uint32_t next_character(const char **text)
{
    const uint8_t *bytes = (const uint8_t *)(*text)++;
    if (bytes[0] < 0x80)
        return bytes[0] < ' ' ? ' ' : bytes[0];
    if (bytes[0] < 0xc0 || bytes[0] >= 0xf8)
        return REPLACEMENT_CHARACTER;
    int following = 1 + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
    uint32_t character = bytes[0] & (0x3f >> following);
    for (int i = 1; i <= following; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return REPLACEMENT_CHARACTER;
        character = character << 6 | (bytes[i] & 0x3f);
    }
    *text += following;
    return character;
}

static float width_between(const canvas *c, text_style style, const char *text, const char *end)
{
    float width = 0;
    while (text < end)
        width += font_advance(c->fonts, style, next_character(&text));
    return width;
}

/* The end of the longest start of a line that is no wider than `width`. */
static const char *fitting_end(const canvas *c, text_style style, const char *text, float width)
{
    while (*text && *text != '\n') {
        const char *next = text;
        width -= font_advance(c->fonts, style, next_character(&next));
        if (width < -0.01F)
            break;
        text = next;
    }
    return text;
}

static void draw_glyph(canvas *c, const glyph *g, int pen_x, int baseline, ink color)
{
    int left = pen_x + g->left, top = baseline + g->top;
    pixel_bounds area =
        canvas_bounds(c, (box){(float)left, (float)top, (float)g->width, (float)g->height});
    uint32_t alpha = (color >> 24) + (color >> 31);
    for (int y = area.y0; y < area.y1; y++) {
        ink *row = canvas_row(c, y);
        for (int x = area.x0; x < area.x1; x++) {
            uint32_t coverage = g->coverage[(y - top) * g->width + x - left];
            if (coverage)
                row[x] = blend_weighted(row[x], color, (coverage + (coverage >> 7)) * alpha >> 8);
        }
    }
}

static void draw_glyphs(canvas *c, text_style style, rs_vec2 at, const char *text, const char *end)
{
    int baseline = (int)floorf(at.y + style.size * BASELINE + 0.5F);
    while (text < end && at.x < c->clip.x + c->clip.w + style.size) {
        uint32_t character = next_character(&text);
        float pen = floorf(at.x);
        int phase = (int)((at.x - pen) * FONT_PHASES);
        draw_glyph(c, font_glyph(c->fonts, style, character, phase), (int)pen, baseline,
                   style.color);
        at.x += font_advance(c->fonts, style, character);
    }
}

static void draw_halo(canvas *c, text_style style, rs_vec2 at, const char *text, const char *end)
{
    float reach = fmaxf(roundf(style.size / 10), 1);
    style.color = style.halo;
    for (int dy = -1; dy <= 1; dy++) {
        for (int dx = -1; dx <= 1; dx++) {
            float step = dx && dy ? roundf(reach * 0.7F) : reach;
            draw_glyphs(c, style, (rs_vec2){at.x + (float)dx * step, at.y + (float)dy * step}, text,
                        end);
        }
    }
}

static float draw_between(canvas *c, text_style style, rs_vec2 at, const char *text,
                          const char *end)
{
    box place = {at.x, at.y, width_between(c, style, text, end), text_line_height(style)};
    if (text == end || !box_overlaps(place, c->clip))
        return place.w;
    if (c->on_text)
        c->on_text(c, text, (size_t)(end - text), place);
    if (style.halo)
        draw_halo(c, style, at, text, end);
    draw_glyphs(c, style, at, text, end);
    return place.w;
}

float text_line_height(text_style style) { return ceilf(style.size * LINE_HEIGHT); }

float text_width(const canvas *c, text_style style, const char *text)
{
    return width_between(c, style, text, text + strlen(text));
}

float text_draw(canvas *c, text_style style, rs_vec2 at, const char *text)
{
    return draw_between(c, style, at, text, text + strlen(text));
}

void text_in_box(canvas *c, text_style style, box place, text_align align, const char *text)
{
    float width = text_width(c, style, text);
    if (width > place.w + 0.01F) {
        style.size = fmaxf(style.size * place.w / width - 0.25F, style.size * 0.8F);
        width = text_width(c, style, text);
    }
    rs_vec2 at = {place.x, place.y + (place.h - style.size * LINE_HEIGHT) / 2};
    if (width <= place.w + 0.01F) {
        at.x += (place.w - width) * (float)align / TEXT_RIGHT;
        text_draw(c, style, at, text);
        return;
    }
    float room = place.w - text_width(c, style, "…");
    if (room >= 0) {
        at.x += draw_between(c, style, at, text, fitting_end(c, style, text, room));
        text_draw(c, style, at, "…");
    }
}

/* Whether a space is part of a formula, such as "(0, 1, 0)" or "1 / w". */
static bool is_in_formula(const char *line, const char *space)
{
    const char *bracket = space;
    while (bracket > line && *bracket != '(' && *bracket != ')')
        bracket--;
    return *bracket == '(' || space[-1] == '/' || space[-1] == '=' || space[1] == '/' ||
           space[1] == '=';
}

/* Where a line of a paragraph ends: at a space if there is one, and after at least one letter. A
 * short formula goes to the next line whole. */
static const char *line_end(const canvas *c, text_style style, const char *text, float width)
{
    enum { SHORT_FORMULA = 16 }; /* bytes */
    const char *end = fitting_end(c, style, text, width), *last_space = NULL;
    if (*end == '\0' || *end == '\n')
        return end;
    for (const char *space = end; space > text; space--) {
        if (*space != ' ')
            continue;
        last_space = last_space ? last_space : space;
        if (last_space - space > SHORT_FORMULA)
            break;
        if (!is_in_formula(text, space))
            return space;
    }
    if (last_space)
        return last_space;
    if (end == text)
        next_character(&end);
    return end;
}

static const char *next_line(const char *end) { return end + (*end == ' ' || *end == '\n'); }

float text_wrap(canvas *c, text_style style, box place, const char *text)
{
    float height = 0;
    while (*text) {
        const char *end = line_end(c, style, text, place.w);
        draw_between(c, style, (rs_vec2){place.x, place.y + height}, text, end);
        height += text_line_height(style);
        text = next_line(end);
    }
    return height;
}

float text_wrapped_height(const canvas *c, text_style style, float width, const char *text)
{
    float height = 0;
    for (; *text; text = next_line(line_end(c, style, text, width)))
        height += text_line_height(style);
    return height;
}
