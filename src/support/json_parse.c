/* json_parse.c: from a file's bytes to json-c's tree, with the line of whatever is wrong. */
#include "platform/file.h"
#include "support/json_read.h"
#include "support/text.h"

#include <json.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_BYTES = 1 << 29, MOST_DEPTH = 32, QUOTED_BYTES = 24 };

static int line_of(const char *text, const char *place)
{
    int line = 1;
    for (; text < place; text++)
        line += *text == '\n';
    return line;
}

/* From an opening quote to just past the closing one, or to the end of the line if it has none. */
static char *skip_string(char *c)
{
    char quote = *c++;
    while (*c && *c != quote && *c != '\n')
        c += c[0] == '\\' && c[1] ? 2 : 1;
    return c + (*c == quote);
}

/* The length of the comment or the no-break space that starts here, or 0. */
static size_t blank_length(const char *c)
{
    if (c[0] == '/' && c[1] == '/')
        return strcspn(c, "\n");
    if (c[0] == '/' && c[1] == '*') {
        const char *end = strstr(c + 2, "*/");
        return end ? (size_t)(end - c) + 2 : 0;
    }
    return strncmp(c, "\xc2\xa0", 2) == 0 ? 2 : 0;
}

/* json-c knows comments, but not in every place, nor one that ends with two stars. */
static void blank_comments(char *c)
{
    while (*c) {
        size_t length = blank_length(c);
        if (length == 0)
            c = *c == '"' || *c == '\'' ? skip_string(c) : c + 1;
        for (; length > 0; length--, c++)
            *c = *c == '\n' ? '\n' : ' ';
    }
}

typedef struct keys_seen {
    const char *keys[JSON_MAX_KEYS];
    int count;
} keys_seen;

/* Notes a key with its quotes, and says whether it is new. */
static bool note_key(keys_seen *seen, const char *key, size_t length)
{
    for (int i = 0; i < seen->count; i++) {
        if (strncmp(seen->keys[i], key, length) == 0)
            return false;
    }
    if (seen->count < JSON_MAX_KEYS)
        seen->keys[seen->count++] = key;
    return true;
}

/* json-c keeps the last value of a repeated key without a word. */
static void warn_of_repeated_keys(const json_file *file, char *c)
{
    keys_seen open[MOST_DEPTH + 1] = {0};
    int depth = 0;
    for (int line = 1; *c;) {
        char *start = c;
        c = *c == '"' || *c == '\'' ? skip_string(c) : c + 1;
        line += *start == '\n';
        if (*start == '{' && depth < MOST_DEPTH)
            open[++depth].count = 0;
        else if (*start == '}' && depth > 0)
            depth--;
        else if (c - start > 1 && c[strspn(c, " \t\n")] == ':' &&
                 !note_key(&open[depth], start, (size_t)(c - start)))
            report_warn(file->report, "%s: line %d: %.*s is given twice; the last one counts",
                        file->name, line, (int)(c - start), start);
    }
}

static const char *describe_error(enum json_tokener_error error)
{
    switch (error) {
    case json_tokener_error_parse_array:
        return "expected ',' or ']'";
    case json_tokener_error_parse_object_value_sep:
        return "expected ',' or '}'";
    case json_tokener_error_parse_object_key_name:
        return "expected a key in straight quotes";
    case json_tokener_error_parse_object_key_sep:
        return "expected ':' after the key";
    case json_tokener_error_parse_string:
        return "a backslash in a text must be doubled, or be a '/'";
    case json_tokener_error_depth:
        return "lists and objects are nested more than 32 deep";
    case json_tokener_success:
        return "expected the end of the file";
    default:
        return "expected a number such as 0.5, a text in straight quotes, a list or an object";
    }
}

static bool fail_to_parse(const json_file *file, const char *text, const char *place,
                          enum json_tokener_error error)
{
    if (*place == '\0')
        return report_fail(file->report,
                           "%s: line %d: the file is truncated, or a bracket or a quote is not "
                           "closed",
                           file->name, line_of(text, place - 1));
    size_t length = strcspn(place, "\n");
    if (length > QUOTED_BYTES)
        length = QUOTED_BYTES;
    while (length > 0 && (place[length] & 0xc0) == 0x80) /* the middle of a character */
        length--;
    return report_fail(file->report, "%s: line %d: %s, at '%.*s'", file->name, line_of(text, place),
                       describe_error(error), (int)length, place);
}

static bool parse_text(json_file *file, char *text, size_t length)
{
    const char *mistake = text_mistaken_content(text, length);
    if (mistake)
        return report_fail(file->report, "%s: %s", file->name, mistake);
    if (strlen(text) != length)
        return report_fail(file->report, "%s: this is binary data, not JSON", file->name);
    blank_comments(text);
    if (text[strspn(text, " \t\n")] != '{')
        return report_fail(file->report, "%s: line %d: expected a JSON object, which starts with {",
                           file->name, line_of(text, text + strspn(text, " \t\n")));

    json_tokener *tokener = json_tokener_new_ex(MOST_DEPTH);
    if (!tokener)
        return report_fail(file->report, "%s: out of memory", file->name);
    file->root = json_tokener_parse_ex(tokener, text, (int)length + 1);
    enum json_tokener_error error = json_tokener_get_error(tokener);
    size_t end = json_tokener_get_parse_end(tokener);
    json_tokener_free(tokener);
    if (!file->root && error == json_tokener_success)
        return report_fail(file->report, "%s: out of memory", file->name);
    if (!file->root || end < length)
        return fail_to_parse(file, text, text + (end < length ? end : length), error);
    warn_of_repeated_keys(file, text);
    return true;
}

bool json_open_bytes(const char *name, const void *bytes, size_t size, json_file *file,
                     json_node *root, report *r)
{
    *file = (json_file){.name = name, .report = r};
    if (size > MOST_BYTES)
        return report_fail(r, "%s: the file is over the limit of %d MB", name, MOST_BYTES >> 20);
    size_t length = 0;
    char *text = text_decode(bytes, size, &length);
    if (!text)
        return report_fail(r, "%s: out of memory", name);
    bool parsed = parse_text(file, text, length);
    free(text);
    if (!parsed)
        (void)json_close(file);
    *root = (json_node){.file = file, .value = file->root};
    return parsed;
}

bool json_open(const char *path, json_file *file, json_node *root, report *r)
{
    char *bytes = NULL;
    size_t size = 0;
    os_error error = file_read(path, MOST_BYTES, &bytes, &size);
    if (error)
        return report_fail(r, "%s: %s", path, os_error_text(error));
    bool parsed = json_open_bytes(path, bytes, size, file, root, r);
    free(bytes);
    return parsed;
}

bool json_close(json_file *file)
{
    json_object_put(file->root);
    file->root = NULL;
    return !file->failed;
}
