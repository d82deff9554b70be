/* test_manual.c: the keys that work are those that F1 lists, and the manual's tables are the
 * program's. */
#include "samples.h"

#include "platform/file.h"
#include "viewer/screen/screen.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static void read_page(const char *path, char **text)
{
    size_t size = 0;
    assert_int_equal(file_read(path, 1 << 20, text, &size), 0);
}

static void the_manual_has_the_list_of_keys(void **state)
{
    (void)state;
    char table[8192] = "| Keys | Do |\n|---|---|\n";
    for (int i = 0; help_entry(i); i++)
        snprintf(table + strlen(table), sizeof table - strlen(table), "| `%s` | %s |\n",
                 help_entry(i)->keys, help_entry(i)->action);
    char *page = NULL;
    read_page(SOURCE_DIR "/docs/viewer.md", &page);
    const char *found = strstr(page, table);
    if (!found || found[strlen(table)] == '|') {
        fputs(table, stderr);
        fail_msg("docs/viewer.md should have the table above");
    }
    free(page);
}

static void the_manual_has_every_key_of_a_view(void **state)
{
    (void)state;
    char *page = NULL;
    read_page(SOURCE_DIR "/docs/lessons.md", &page);
    for (int i = 0; i < view_field_count(); i++) {
        char quoted[64];
        snprintf(quoted, sizeof quoted, "`%s`", view_field_at(i).name);
        if (!strstr(page, quoted))
            fail_msg("docs/lessons.md does not describe %s", quoted);
    }
    free(page);
}

/* As the list spells it. */
static void spell(int key, char *out, size_t size)
{
    static const char *const names[] = {"←",    "→",   "Up",  "Down",  "PgUp", "PgDn",
                                        "Home", "End", "Tab", "Enter", "Esc",  "Backspace"};
    int bare = key & ~(KEY_SHIFT | KEY_CONTROL);
    const char *modifier = key & KEY_SHIFT ? "Shift+" : key & KEY_CONTROL ? "Ctrl+" : "";
    if (bare >= KEY_F1)
        snprintf(out, size, "%sF%d", modifier, bare - KEY_F1 + 1);
    else if (bare >= KEY_LEFT)
        snprintf(out, size, "%s%s", modifier,
                 bare != key && bare <= KEY_DOWN ? "arrows" : names[bare - KEY_LEFT]);
    else if (bare == ' ' || bare == '-')
        snprintf(out, size, "%s%s", modifier, bare == ' ' ? "Space" : "−");
    else
        snprintf(out, size, "%s%c", modifier, bare == '=' ? '+' : toupper(bare));
}

static bool is_listed(const char *name)
{
    char word[40], words[80];
    snprintf(word, sizeof word, " %s ", name);
    for (int i = 0; help_entry(i); i++) {
        snprintf(words, sizeof words, " %s ", help_entry(i)->keys);
        if (strstr(words, word))
            return true;
    }
    return false;
}

/* A key that works is taken out of the frame's input. */
static void the_list_has_every_key_of_the_shell(void **state)
{
    static const int modifiers[] = {0, KEY_SHIFT, KEY_CONTROL};
    driver *d = start_still(state);
    resize(d, 320, 250);
    int working = 0;
    for (int bare = ' '; bare < KEY_F1 + 12; bare = bare == '~' ? KEY_LEFT : bare + 1) {
        /* The digits alone are the stages', which list them as a range. */
        for (size_t i = bare <= '~' && isdigit(bare) ? 1 : 0; i < 3; i++) {
            char name[32];
            spell(bare | modifiers[i], name, sizeof name);
            draw(d, (input){.key = bare | modifiers[i]});
            if (d->viewer->ui.input.key != KEY_NONE)
                continue;
            if (!is_listed(name))
                fail_msg("%s does something, but F1 does not list it", name);
            working++;
            start(d, "still.json");
        }
    }
    assert_true(working > 40);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_manual_has_the_list_of_keys),
        cmocka_unit_test(the_manual_has_every_key_of_a_view),
        DRIVEN(the_list_has_every_key_of_the_shell),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
