/* names.c: compares names one letter at a time, each brought to a single spelling. */
#include "model/base/names.h"

#include "support/text.h"

#include <string.h>

/* A byte that is not part of a UTF-8 character is taken as Latin-1. */
static uint32_t take_character(const char **text)
{
    uint32_t code = (unsigned char)**text;
    size_t size = text_character(*text, SIZE_MAX, &code);
    *text += size ? size : 1;
    return code;
}

static uint32_t lower_case(uint32_t code)
{
    bool latin = (code >= 'A' && code <= 'Z') || (code >= 0xc0 && code <= 0xde && code != 0xd7);
    bool greek = code >= 0x391 && code <= 0x3a9;
    bool cyrillic = code >= 0x410 && code <= 0x42f;
    if (code >= 0x400 && code <= 0x40f) /* Ё and its neighbours */
        return code + 0x50;
    return latin || greek || cyrillic ? code + 0x20 : code;
}

/* The one character from à to ÿ that is this letter with this combining accent, or 0. */
static uint32_t with_accent(uint32_t letter, uint32_t accent)
{
    static const char letters[] = "aaaaaa.ceeeeiiii.nooooo..uuuuy.y";
    static const char accents[] = "`'^~:o.,`'^:`'^:.~`'^~:..`'^:'.:";
    static const char marks[] = "`'^~:o,";
    static const uint32_t combining[] = {0x300, 0x301, 0x302, 0x303, 0x308, 0x30a, 0x327};
    for (size_t i = 0; letters[i]; i++) {
        const char *mark = strchr(marks, accents[i]);
        if (mark && letter == (uint32_t)letters[i] && accent == combining[mark - marks])
            return 0xe0 + (uint32_t)i;
    }
    return 0;
}

static uint32_t take_letter(const char **text)
{
    size_t blanks = strspn(*text, " \t");
    *text += blanks;
    if (blanks || !**text)
        return blanks ? ' ' : 0;
    uint32_t letter = lower_case(take_character(text));
    const char *after = *text;
    uint32_t accented = *after & 0x80 ? with_accent(letter, take_character(&after)) : 0;
    if (!accented)
        return letter;
    *text = after;
    return accented;
}

int names_compare(const char *a, const char *b)
{
    while (*a || *b) {
        uint32_t first = take_letter(&a);
        uint32_t second = take_letter(&b);
        if (first != second)
            return first < second ? -1 : 1;
    }
    return 0;
}
