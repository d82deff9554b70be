/* help.c: the list of every key, which F1 shows. */
#include "screen.h"

#include <math.h>

static const key_help convention_keys[] = {{"H", "Flip the handedness"},
                                           {"D", "Flip the depth range"},
                                           {"C  Shift+C", "Next, previous preset"},
                                           {"P", "Port: convert or raw"},
                                           {"V", "Side by side"},
                                           {NULL, NULL}};

static const key_help camera_keys[] = {{"Drag", "Orbit"},
                                       {"Shift+drag", "Pan (or middle drag)"},
                                       {"Right drag", "Look around"},
                                       {"Wheel  + −", "Zoom"},
                                       {"Shift+arrows", "Orbit"},
                                       {"Ctrl+arrows", "Pan"},
                                       {"F", "Fly or orbit"},
                                       {"W A S D Q E", "Move, while flying"},
                                       {"R", "Put the camera back"},
                                       {"Shift+R", "Put everything back"},
                                       {"Space", "Play or pause"},
                                       {NULL, NULL}};

static const key_help pipeline_keys[] = {{"← →", "Previous, next stage"},
                                         {"Click", "Pixel history, or a triangle"},
                                         {"Y", "Why is something missing?"},
                                         {NULL, NULL}};

static const key_help lesson_keys[] = {
    {"M  L", "Demos, lessons"},         {"PgDn  Enter", "Next step or stage"},
    {"PgUp", "Previous step or stage"}, {"Shift+Enter", "The same"},
    {"Ctrl+S", "Save this view"},       {"Ctrl+O", "Open a view or a model"},
    {"F12", "Save a screenshot"},       {NULL, NULL}};

static const key_help window_keys[] = {{"Tab", "Next control"},
                                       {"Shift+Tab", "Previous control"},
                                       {"Space  arrows", "Work that control"},
                                       {"F2", "Next panel"},
                                       {"B", "Side panel"},
                                       {"X", "Axes"},
                                       {"T", "Light or dark"},
                                       {"Ctrl++  Ctrl+−", "Larger, smaller text"},
                                       {"Ctrl+0", "Usual text"},
                                       {"F11", "Full screen"},
                                       {"F1", "This list"},
                                       {"Esc", "Back out, or quit"},
                                       {"Ctrl+Q", "Quit"},
                                       {NULL, NULL}};

/* A section without a title goes on from the one before. */
static const struct section {
    int column;
    const char *title;
    const key_help *keys;
} sections[] = {{0, "Convention", convention_keys},    {0, "Camera", camera_keys},
                {1, "Stages", pipeline_keys},          {1, NULL, stage_keys},
                {2, "Lessons and views", lesson_keys}, {2, "Window", window_keys}};

enum { SECTION_COUNT = sizeof sections / sizeof sections[0] };

const key_help *help_entry(int index)
{
    for (int i = 0; i < SECTION_COUNT; i++) {
        for (const key_help *entry = sections[i].keys; entry->keys; entry++) {
            if (index-- == 0)
                return entry;
        }
    }
    return NULL;
}

/* In units. The sheet keeps this layout and shrinks to fit the window. */
enum { SHEET_WIDTH = 1220, SHEET_HEIGHT = 660, MARGIN = 28, LINE = 27 };
static const float column_widths[] = {350, 440, 374}, key_widths[] = {134, 122, 146};

/* A click or Esc only closes the list; any other key closes it and then acts. */
void help_take_input(screen *s)
{
    input *in = &s->ui->input;
    if (!s->viewer->help)
        return;
    if (in->pressed || in->key != KEY_NONE) {
        s->viewer->help = false;
        if (in->key == KEY_F1 || in->key == KEY_ESCAPE)
            in->key = KEY_NONE;
    }
    *in = (input){.key = in->key, .seconds = in->seconds, .pointer = in->pointer};
}

static void draw_section(screen *s, const struct section *section, box *column, float unit)
{
    const theme *colors = s->ui->theme;
    if (section->title) {
        box heading = box_cut_top(column, (LINE + 22) * unit);
        box_cut_top(&heading, 16 * unit);
        text_in_box(s->canvas, (text_style){FONT_BOLD, 20 * unit, colors->text, 0}, heading,
                    TEXT_LEFT, section->title);
    }
    for (const key_help *entry = section->keys; entry->keys; entry++) {
        box row = box_cut_top(column, LINE * unit);
        box keys = box_cut_left(&row, key_widths[section->column] * unit);
        box_cut_right(&keys, 6 * unit);
        text_in_box(s->canvas, (text_style){FONT_BOLD, 16 * unit, colors->accent, 0}, keys,
                    TEXT_LEFT, entry->keys);
        text_in_box(s->canvas, (text_style){FONT_REGULAR, 16 * unit, colors->text, 0}, row,
                    TEXT_LEFT, entry->action);
    }
}

void draw_help(screen *s)
{
    if (!s->viewer->help)
        return;
    box whole = s->canvas->clip;
    float unit = fminf(s->unit, fminf(whole.w / (SHEET_WIDTH + 20), whole.h / (SHEET_HEIGHT + 20)));
    box sheet = box_centered(whole, SHEET_WIDTH * unit, SHEET_HEIGHT * unit);
    canvas_fill(s->canvas, whole, 0x90000000);
    ui_card(s->ui, sheet);

    sheet = box_inset(sheet, MARGIN * unit, 4 * unit);
    for (int i = 0; i < 3; i++) {
        box column = box_cut_left(&sheet, column_widths[i] * unit);
        box_cut_right(&column, 12 * unit);
        for (int j = 0; j < SECTION_COUNT; j++) {
            if (sections[j].column == i)
                draw_section(s, &sections[j], &column, unit);
        }
    }
}
