/* dae_check.c: skims the tags of a COLLADA file, for its counts and the shape of its nodes. */
#include "model/imported/imported.h"
#include "model/imported/xml_tags.h"
#include "model/model_limits.h"
#include "support/text_number.h"

#include <stdlib.h>

enum { MAX_DEPTH = MODEL_MAX_NESTING + 32 };

typedef struct dae_file {
    loader *load;
    size_t length;
    name_set ids; /* a node's number is that of its id */
    ARRAY(node_link) links;
    name_set arrays; /* by "#id", as accessors name them */
    ARRAY(double) array_lengths;
    uint32_t node_at_depth[MAX_DEPTH + 1]; /* the innermost open node, or NO_ID */
    int depth;
    bool collada;
} dae_file;

static bool link_to(dae_file *dae, const char *id, uint32_t *node)
{
    uint32_t parent = dae->node_at_depth[dae->depth];
    *node = name_set_enter(&dae->ids, id);
    return loader_memory(
        dae->load,
        *node != NO_ID && (parent == NO_ID || ARRAY_PUSH(dae->links, (node_link){parent, *node})));
}

/* Some exporters give a node the id of another. Only the first can be referred to. */
static bool open_node(dae_file *dae, const xml_tag *tag, uint32_t *node)
{
    char id[XML_VALUE_SIZE + 1] = "!";
    xml_attribute(tag, "id", id + 1);
    size_t known = dae->ids.names.count;
    uint32_t defined = name_set_enter(&dae->ids, id);
    if (id[1] && defined == known)
        id[0] = '#';
    else
        (void)snprintf(id, sizeof id, "%zu", dae->ids.names.count);
    return loader_memory(dae->load, defined != NO_ID) && link_to(dae, id, node);
}

static double whole_attribute(const xml_tag *tag, const char *name, int64_t fallback)
{
    char value[XML_VALUE_SIZE];
    xml_attribute(tag, name, value);
    text_parse_integer(value, &fallback);
    return (double)fallback;
}

/* The length of the array with this name, which is NaN until one is stored. NULL means failure. */
static double *array_length(dae_file *dae, const char *name)
{
    uint32_t id = name_set_enter(&dae->arrays, name);
    bool stored =
        id < dae->array_lengths.count || (id != NO_ID && ARRAY_PUSH(dae->array_lengths, NAN));
    return loader_memory(dae->load, stored) ? &dae->array_lengths.items[id] : NULL;
}

static bool note_array(dae_file *dae, const xml_tag *tag)
{
    char name[XML_VALUE_SIZE + 1] = "#";
    xml_attribute(tag, "id", name + 1);
    double *length = array_length(dae, name);
    if (length)
        *length = whole_attribute(tag, "count", 0);
    return length != NULL;
}

/* Assimp reads an array wherever its accessor points. Some exporters count an accessor's numbers
 * instead of its items, which does no harm. */
static bool check_accessor(dae_file *dae, const xml_tag *tag)
{
    char name[XML_VALUE_SIZE];
    xml_attribute(tag, "source", name);
    const double *length = array_length(dae, name);
    if (!length)
        return false;
    double count = whole_attribute(tag, "count", 0);
    double stride = whole_attribute(tag, "stride", 1);
    double offset = whole_attribute(tag, "offset", 0);
    if (count > 0 && count == *length && stride > 0 && fmod(count, stride) == 0)
        count /= stride;
    bool fits = stride >= 0 && offset >= 0 && count * stride <= *length &&
                offset + (count - 1) * stride < *length;
    return fits || count == 0 || isnan(*length) ||
           loader_fail(dae->load,
                       "the file is truncated or damaged: array \"%s\" has %.0f numbers, which is "
                       "too few for %.0f items of %.0f",
                       name, *length, count, stride);
}

static bool read_opening_tag(dae_file *dae, const xml_tag *tag)
{
    char value[XML_VALUE_SIZE];
    int64_t count = 0;
    xml_attribute(tag, "count", value);
    if (text_parse_integer(value, &count) && count > (int64_t)dae->length)
        return loader_fail(
            dae->load, "the file is truncated or damaged: it is too short for count=\"%s\"", value);
    dae->collada |= xml_is(tag, "COLLADA");
    if ((xml_is(tag, "float_array") && !note_array(dae, tag)) ||
        (xml_is(tag, "accessor") && !check_accessor(dae, tag)))
        return false;

    uint32_t node = dae->node_at_depth[dae->depth];
    if (xml_is(tag, "node") || xml_is(tag, "visual_scene")) {
        if (!open_node(dae, tag, &node))
            return false;
    } else if (xml_is(tag, "instance_node")) {
        uint32_t target = 0;
        xml_attribute(tag, "url", value);
        if (*value == '#' && !link_to(dae, value, &target))
            return false;
    }
    if (tag->end[-1] == '/')
        return true;
    if (dae->depth == MAX_DEPTH)
        return loader_fail(dae->load, "nodes are nested deeper than the limit of %d",
                           MODEL_MAX_NESTING);
    dae->node_at_depth[++dae->depth] = node;
    return true;
}

static bool read_tags(dae_file *dae, const char *text)
{
    xml_tag tag = {.end = text};
    while (xml_next(&tag)) {
        if (*tag.name == '/')
            dae->depth -= dae->depth > 0;
        else if (*tag.name != '!' && *tag.name != '?' && !read_opening_tag(dae, &tag))
            return false;
    }
    if (!tag.end)
        return loader_fail(dae->load, "the file is truncated: it ends inside a tag");
    if (!dae->collada)
        return loader_fail(dae->load,
                           "this is not a DAE file, or it is truncated: it has no <COLLADA>");
    return dae->depth == 0 ||
           loader_fail(dae->load, "the file is truncated: a tag is never closed");
}

bool dae_check(loader *load, const char *text, size_t length)
{
    dae_file dae = {.load = load, .length = length, .node_at_depth = {NO_ID}};
    bool ok = read_tags(&dae, text) &&
              check_node_links(load, dae.links.items, dae.links.count, dae.ids.names.count);
    name_set_free(&dae.ids);
    name_set_free(&dae.arrays);
    free(dae.array_lengths.items);
    free(dae.links.items);
    return ok;
}
