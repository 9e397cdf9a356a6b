#include "scenario/image_file.h"

#include "support/files.h"

#include <png.h>

enum { FILE_SIZE_LIMIT = 64 << 20, SIDE_LIMIT = 8192 };

bool image_file_write(const char *path, const struct picture *picture, struct error *error)
{
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)picture->width,
                       .height = (png_uint_32)picture->height,
                       .format = PNG_FORMAT_RGB};
    struct output output;
    if (!output_open(&output, path, error))
        return false;
    if (png_image_write_to_stdio(&image, output.stream, 0, picture->pixels, 0, NULL))
        return output_commit(&output, error);
    output_discard(&output);
    return FAIL(error, "cannot write %s: %s", path, image.message);
}

static bool decode(png_image *image, const struct text *file, struct picture *picture,
                   struct error *error)
{
    if (file->length == 0)
        return FAIL(error, "it is empty");
    if (!png_image_begin_read_from_memory(image, file->bytes, file->length))
        return FAIL(error, "%s", image->message);
    if (image->width > SIDE_LIMIT || image->height > SIDE_LIMIT)
        return FAIL(error, "it is %ux%u pixels, and the limit is %d a side", image->width,
                    image->height, SIDE_LIMIT);
    image->format = PNG_FORMAT_RGB;
    *picture = picture_create((int32_t)image->width, (int32_t)image->height);
    if (png_image_finish_read(image, NULL, picture->pixels, 0, NULL))
        return true;
    picture_free(picture);
    return FAIL(error, "%s", image->message);
}

bool image_file_read(const char *path, struct picture *picture, struct error *error)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    struct text file = {0};
    *picture = (struct picture){0};
    bool ok = file_read(path, FILE_SIZE_LIMIT, &file, error);
    if (ok && !decode(&image, &file, picture, error)) {
        error_prefix(error, "cannot read %s as a PNG image: ", path);
        ok = false;
    }
    png_image_free(&image);
    text_free(&file);
    return ok;
}
