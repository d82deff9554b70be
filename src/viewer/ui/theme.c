/* theme.c: the dark and the light theme. */
#include "theme.h"

static const theme dark = {
    .backdrop = 0xff11151c,
    .panel = 0xff1b212b,
    .control = 0xff2c3543,
    .control_hover = 0xff3b4759,
    .border = 0xff3a4453,
    .grid = 0xff2d3541,
    .text = 0xffeef2f7,
    .muted = 0xffa7b3c4,
    .accent = 0xff56b4e9,
    .on_accent = 0xff08121b,
    .lit = 0xfff5c842,
    .on_lit = 0xff1a1400,
    .blue = 0xff56b4e9,
    .orange = 0xfff0a620,
    .green = 0xff2fc79a,
    .red = 0xffff7a45,
    .purple = 0xffdd93bd,
    .yellow = 0xfff0e442,
    .axis = {0xffff7a45, 0xff2fc79a, 0xff56b4e9},
};

static const theme light = {
    .backdrop = 0xffffffff,
    .panel = 0xfff1f3f7,
    .control = 0xffdde2ea,
    .control_hover = 0xffcbd3df,
    .border = 0xffbcc5d2,
    .grid = 0xffdde2e9,
    .text = 0xff141a23,
    .muted = 0xff4d596b,
    .accent = 0xff0067a6,
    .on_accent = 0xffffffff,
    .lit = 0xffffd84d,
    .on_lit = 0xff1a1400,
    .blue = 0xff0067a6,
    .orange = 0xff9c6000,
    .green = 0xff007a59,
    .red = 0xffb84400,
    .purple = 0xffa3447c,
    .yellow = 0xff756c00,
    .axis = {0xffb84400, 0xff007a59, 0xff0067a6},
};

const theme *theme_get(theme_kind kind) { return kind == THEME_LIGHT ? &light : &dark; }
