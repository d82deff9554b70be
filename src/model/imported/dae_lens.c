/* dae_lens.c: a COLLADA camera's angle or size, and its depth range. */
#include "geometry/angles.h"
#include "model/imported/imported.h"
#include "model/imported/xml_tags.h"
#include "support/text_number.h"

#include <string.h>

static bool find_by_id(xml_tag *tag, const char *name, const char *id)
{
    while (xml_next(tag)) {
        if (!xml_is(tag, name))
            continue;
        char value[XML_VALUE_SIZE];
        xml_attribute(tag, "id", value);
        if (strcmp(value, id) == 0)
            return true;
    }
    return false;
}

/* The number in the camera's element of this name. */
static double number_or(double fallback, xml_tag camera, const char *name)
{
    while (xml_next(&camera) && !xml_is(&camera, "/camera"))
        if (xml_is(&camera, name))
            text_parse_number(camera.end + 1 + strspn(camera.end + 1, " \t\n"), true, &fallback);
    return fallback;
}

bool dae_read_lens(const char *text, const char *node_id, model_camera *camera)
{
    xml_tag tag = {.end = text};
    char url[XML_VALUE_SIZE] = "";
    if (!find_by_id(&tag, "node", node_id))
        return false;
    while (!*url && xml_next(&tag))
        if (xml_is(&tag, "instance_camera"))
            xml_attribute(&tag, "url", url);
    tag = (xml_tag){.end = text};
    if (*url != '#' || !find_by_id(&tag, "camera", url + 1))
        return false;

    double aspect = number_or(1, tag, "aspect_ratio");
    double across = number_or(45, tag, "xfov") / RS_DEGREES_PER_RADIAN;
    camera->fov_degrees = (float)number_or(vertical_degrees(across, aspect), tag, "yfov");
    camera->height = (float)(2 * number_or(number_or(0, tag, "xmag") / aspect, tag, "ymag"));
    camera->orthographic = camera->height > 0;
    camera->z_near = (float)number_or(camera->z_near, tag, "znear");
    camera->z_far = (float)number_or(camera->z_far, tag, "zfar");
    return true;
}
