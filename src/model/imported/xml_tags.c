/* xml_tags.c: finding tags and their attributes. Line endings have already become "\n". */
#include "model/imported/xml_tags.h"

#include <stdio.h>
#include <string.h>

static const char *find_end(const char *name)
{
    bool comment = strncmp(name, "!--", 3) == 0;
    if (comment || strncmp(name, "![CDATA[", 8) == 0) {
        const char *close = strstr(name, comment ? "-->" : "]]>");
        return close ? close + 2 : NULL;
    }
    for (const char *c = strpbrk(name, "\"'>"); c; c = strpbrk(c + 1, "\"'>")) {
        if (*c == '>')
            return c;
        c = strchr(c + 1, *c);
        if (!c)
            break;
    }
    return NULL;
}

bool xml_next(xml_tag *tag)
{
    const char *open = tag->end ? strchr(tag->end, '<') : NULL;
    if (open)
        *tag = (xml_tag){open + 1, find_end(open + 1)};
    return open && tag->end;
}

bool xml_is(const xml_tag *tag, const char *name)
{
    return strncmp(tag->name, name, strlen(name)) == 0 &&
           strchr(" \t\n/>", tag->name[strlen(name)]);
}

void xml_attribute(const xml_tag *tag, const char *name, char value[XML_VALUE_SIZE])
{
    size_t length = strlen(name);
    *value = '\0';
    for (const char *c = tag->name; c < tag->end; c++) {
        if (!strchr(" \t\n", *c) || strncmp(c + 1, name, length) != 0)
            continue;
        const char *quote = c + 1 + length + strspn(c + 1 + length, " \t\n=");
        if (*quote == '"' || *quote == '\'') {
            size_t size = strcspn(quote + 1, "\"'>");
            (void)snprintf(value, XML_VALUE_SIZE, "%.*s",
                           (int)(size < XML_VALUE_SIZE ? size : XML_VALUE_SIZE), quote + 1);
            return;
        }
    }
}
