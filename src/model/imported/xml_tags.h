/* xml_tags.h: just enough XML to skim the tags of a terminated text. */
#ifndef RS_MODEL_IMPORTED_XML_TAGS_H
#define RS_MODEL_IMPORTED_XML_TAGS_H

#include <stdbool.h>

enum { XML_VALUE_SIZE = 256 };

typedef struct xml_tag {
    const char *name; /* just after its '<', so a closing tag's starts with '/' */
    const char *end;  /* its '>'; NULL if the text ends first */
} xml_tag;

/* Moves to the next whole tag or comment, if there is one. Start with {.end = text}. */
bool xml_next(xml_tag *tag);

bool xml_is(const xml_tag *tag, const char *name);

/* "" if the tag has no such attribute. A long value is cut short. */
void xml_attribute(const xml_tag *tag, const char *name, char value[XML_VALUE_SIZE]);

#endif
