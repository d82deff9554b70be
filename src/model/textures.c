/* textures.c: reading a model's images, and joining an opacity map to its colour map. */
#include "model/textures.h"

#include "model/model_limits.h"

#include <stdlib.h>
#include <string.h>

typedef struct alpha_census {
    size_t clear, partial, opaque;
} alpha_census;

/* Thousands of materials may share one image, so its texels are counted once. */
typedef struct known_texture {
    int image; /* -1: it did not load */
    alpha_census census;
} known_texture;

static alpha_census count_alpha(const image *picture)
{
    alpha_census census = {0};
    size_t texels = (size_t)picture->width * (size_t)picture->height;
    for (size_t i = 0; i < texels; i++) {
        census.clear += picture->rgba8[4 * i + 3] < 8;
        census.opaque += picture->rgba8[4 * i + 3] >= 248;
    }
    census.partial = texels - census.clear - census.opaque;
    return census;
}

/* Unless an image is `meant` to be see-through, only a clear cut-out counts, because spare alpha
 * channels hold all sorts of things. */
static model_alpha guess_alpha_mode(alpha_census census, bool meant)
{
    if (census.clear && census.opaque > 2 * census.partial)
        return MODEL_ALPHA_MASK;
    return meant && census.partial ? MODEL_ALPHA_BLEND : MODEL_OPAQUE;
}

/* Sets `*label` to the path of the file or the name of the embedded image, or to "". */
static bool locate(loader *load, const texture_source *source, const char **label)
{
    *label = "";
    if (!source || !source->name)
        return true;
    const char *path = source->name;
    if (!source->bytes && !loader_find_file(load, source->named_in, source->name, &path))
        return false;
    if (path)
        *label = path;
    else
        loader_warn(load, "texture \"%s\" is missing or is not a regular file; drawing without it",
                    source->name);
    return true;
}

/* False means out of memory. A picture that cannot be read stays empty. */
static bool read_or_warn(loader *load, const texture_source *source, const char *label, image *out)
{
    report why = {0};
    if (!*label || (source->bytes ? image_decode(source->bytes, source->size, label, out, &why)
                                  : image_load(label, out, &why)))
        return true;
    if (image_lacked_memory(&why))
        return loader_fail(load, "texture %s", why.error);
    loader_warn(load, "texture %s; drawing without it", why.error);
    return true;
}

static void copy_alpha(image *picture, const image *mask)
{
    alpha_census census = count_alpha(mask);
    size_t channel = census.clear + census.partial ? 3 : 1;
    uint8_t *texel = picture->rgba8;
    for (int y = 0; y < picture->height; y++) {
        size_t row = (size_t)(y * mask->height / picture->height) * (size_t)mask->width;
        for (int x = 0; x < picture->width; x++, texel += 4)
            texel[3] =
                mask->rgba8[4 * (row + (size_t)(x * mask->width / picture->width)) + channel];
    }
}

static void add_opacity(image *picture, image *mask)
{
    if (picture->rgba8) {
        copy_alpha(picture, mask);
        image_free(mask);
        return;
    }
    *picture = *mask;
    copy_alpha(picture, picture);
    for (size_t i = 0; i < (size_t)picture->width * (size_t)picture->height; i++)
        memset(picture->rgba8 + 4 * i, 255, 3);
}

static bool add_texture(loader *load, const texture_source *color, const char *color_label,
                        const texture_source *opacity, const char *opacity_label)
{
    if (!loader_memory(load, ARRAY_RESERVE(load->textures, 1) && ARRAY_RESERVE(load->images, 1)))
        return false;
    image picture = {0};
    image mask = {0};
    if (!read_or_warn(load, color, color_label, &picture) ||
        !read_or_warn(load, opacity, opacity_label, &mask)) {
        image_free(&picture);
        return false;
    }
    if (mask.rgba8)
        add_opacity(&picture, &mask);
    known_texture texture = {.image = -1};
    if (picture.rgba8) {
        texture = (known_texture){(int)load->images.count, count_alpha(&picture)};
        load->images.items[load->images.count++] = picture;
    }
    load->textures.items[load->textures.count++] = texture;
    return true;
}

bool loader_texture(loader *load, const texture_source *color, const texture_source *opacity,
                    model_material *material)
{
    const char *color_label = NULL;
    const char *opacity_label = NULL;
    if (!locate(load, color, &color_label) || !locate(load, opacity, &opacity_label))
        return false;
    if (strcmp(color_label, opacity_label) == 0)
        opacity_label = "";

    char key[4 * MODEL_MAX_NAME_BYTES];
    (void)snprintf(key, sizeof key, "%s\n%s", color_label, opacity_label);
    uint32_t id = name_set_enter(&load->texture_names, key);
    if (!loader_memory(load, id != NO_ID) ||
        (id == load->textures.count &&
         !add_texture(load, color, color_label, opacity, opacity_label)))
        return false;
    material->image = load->textures.items[id].image;
    material->alpha = guess_alpha_mode(load->textures.items[id].census, opacity && opacity->name);
    return loader_progress(load, LOADER_READING_SHARE);
}
