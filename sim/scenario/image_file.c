#include "scenario/image_file.h"

#include "support/files.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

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

/* libpng's simplified reader converts gamma, which would change the pixels of a golden that an
 * editor has saved again. Its full one gives the samples as they are stored. */
struct decoder {
    const struct text *file;
    size_t offset;
    uint8_t (*rgba)[4];
    struct error *error;
};

static void give_bytes(png_structp png, png_bytep bytes, size_t count)
{
    struct decoder *decoder = png_get_io_ptr(png);
    if (count > decoder->file->length - decoder->offset)
        png_error(png, "it is cut short");
    memcpy(bytes, decoder->file->bytes + decoder->offset, count);
    decoder->offset += count;
}

static void give_up(png_structp png, png_const_charp message)
{
    const struct decoder *decoder = png_get_error_ptr(png);
    error_set(decoder->error, "%s", message);
    png_longjmp(png, 1);
}

static void ignore_warning(png_structp png, png_const_charp message)
{
    (void)png, (void)message;
}

static struct colour over_black(const uint8_t rgba[4])
{
    return (struct colour){(uint8_t)(rgba[0] * rgba[3] / UINT8_MAX),
                           (uint8_t)(rgba[1] * rgba[3] / UINT8_MAX),
                           (uint8_t)(rgba[2] * rgba[3] / UINT8_MAX)};
}

static bool read_pixels(png_structp png, png_infop info, struct decoder *decoder,
                        struct picture *picture)
{
    png_read_info(png, info);
    size_t width = png_get_image_width(png, info), height = png_get_image_height(png, info);
    if (width > SIDE_LIMIT || height > SIDE_LIMIT)
        return FAIL(decoder->error, "it is %zux%zu pixels, and the limit is %d a side", width,
                    height, SIDE_LIMIT);
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, UINT16_MAX, PNG_FILLER_AFTER);
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    decoder->rgba = allocate(width * height, sizeof *decoder->rgba);
    for (int pass = 0; pass < passes; pass++)
        for (size_t y = 0; y < height; y++)
            png_read_row(png, decoder->rgba[y * width], NULL);
    png_read_end(png, NULL);
    *picture = picture_create((int32_t)width, (int32_t)height);
    for (size_t i = 0; i < width * height; i++)
        picture->pixels[i] = over_black(decoder->rgba[i]);
    return true;
}

static bool try_reading(png_structp png, png_infop info, struct decoder *decoder,
                        struct picture *picture)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    return read_pixels(png, info, decoder, picture);
}

static bool decode(const struct text *file, struct picture *picture, struct error *error)
{
    static const char lfs_pointer[] = "version https://git-lfs";
    if (file->length == 0)
        return FAIL(error, "it is empty");
    if (strncmp(file->bytes, lfs_pointer, strlen(lfs_pointer)) == 0)
        return FAIL(error, "it is a Git LFS pointer; fetch the image with `git lfs pull`");
    struct decoder decoder = {.file = file, .error = error};
    png_structp png =
        png_create_read_struct(PNG_LIBPNG_VER_STRING, &decoder, give_up, ignore_warning);
    png_infop info = png_create_info_struct(png);
    png_set_read_fn(png, &decoder, give_bytes);
    bool ok = info ? try_reading(png, info, &decoder, picture) : FAIL(error, "libpng cannot start");
    png_destroy_read_struct(&png, &info, NULL);
    free(decoder.rgba);
    return ok;
}

bool image_file_read(const char *path, struct picture *picture, struct error *error)
{
    struct text file = {0};
    *picture = (struct picture){0};
    bool ok = file_read(path, FILE_SIZE_LIMIT, &file, error);
    if (ok && !decode(&file, picture, error)) {
        error_prefix(error, "cannot read %s as a PNG image: ", path);
        ok = false;
    }
    text_free(&file);
    return ok;
}
