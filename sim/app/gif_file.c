#include "app/gif_file.h"

#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

#define TICK MILLISECONDS(10)
#define LONGEST_FRAME (60000 * TICK)

enum { TRANSPARENT = PALETTE_COLOURS };

struct gif_file {
    struct output output;
    GifFileType *gif;
    bool failed;
    struct palette *palette;
    int32_t width, height;
    size_t size;
    /* A frame begins with its duration, so each waits for the next before it is written. */
    uint8_t *written, *waiting, *next;
    sim_time waiting_since;
};

struct box {
    int32_t left, top, right, bottom; /* inclusive */
};

/* A failed write stays with the stream, and `output_commit` tells its cause. */
static int write_bytes(GifFileType *gif, const GifByteType *bytes, int count)
{
    fwrite(bytes, 1, (size_t)count, gif->UserData);
    return count;
}

static bool put_header(struct gif_file *file)
{
    static const char application[] = "NETSCAPE2.0";
    static const uint8_t loop_for_ever[] = {1, 0, 0};
    GifColorType colours[PALETTE_COLOURS + 1] = {0};
    for (size_t i = 0; i < file->palette->count; i++) {
        struct colour colour = file->palette->colours[i];
        colours[i] = (GifColorType){colour.red, colour.green, colour.blue};
    }
    ColorMapObject map = {.ColorCount = COUNT(colours), .BitsPerPixel = 8, .Colors = colours};
    EGifSetGifVersion(file->gif, true);
    return EGifPutScreenDesc(file->gif, file->width, file->height, 8, 0, &map) &&
           EGifPutExtensionLeader(file->gif, APPLICATION_EXT_FUNC_CODE) &&
           EGifPutExtensionBlock(file->gif, sizeof application - 1, application) &&
           EGifPutExtensionBlock(file->gif, sizeof loop_for_ever, loop_for_ever) &&
           EGifPutExtensionTrailer(file->gif);
}

struct gif_file *gif_file_begin(struct output output, int32_t width, int32_t height,
                                struct palette *palette)
{
    struct gif_file *file = allocate(1, sizeof *file);
    size_t size = (size_t)width * (size_t)height;
    *file = (struct gif_file){.output = output,
                              .gif = EGifOpen(output.stream, write_bytes, NULL),
                              .palette = palette,
                              .width = width,
                              .height = height,
                              .size = size,
                              .written = memset(allocate(size, 1), TRANSPARENT, size),
                              .waiting = memset(allocate(size, 1), TRANSPARENT, size),
                              .next = allocate(size, 1)};
    file->failed = !file->gif || !put_header(file);
    return file;
}

/* One pixel, if nothing has changed. */
static struct box changed_box(const struct gif_file *file)
{
    struct box box = {file->width, file->height, 0, 0};
    for (int32_t y = 0, at = 0; y < file->height; y++)
        for (int32_t x = 0; x < file->width; x++, at++)
            if (file->waiting[at] != file->written[at])
                box = (struct box){MIN(box.left, x), MIN(box.top, y), MAX(box.right, x), y};
    return box.left <= box.right ? box : (struct box){0};
}

static bool put_frame(struct gif_file *file, sim_time duration)
{
    const GraphicsControlBlock control = {.DisposalMode = DISPOSE_DO_NOT,
                                          .DelayTime = (int)(duration / TICK),
                                          .TransparentColor = TRANSPARENT};
    GifByteType extension[4];
    struct box box = changed_box(file);
    int32_t width = box.right - box.left + 1;
    bool ok = EGifPutExtension(file->gif, GRAPHICS_EXT_FUNC_CODE,
                               (int)EGifGCBToExtension(&control, extension), extension) &&
              EGifPutImageDesc(file->gif, box.left, box.top, width, box.bottom - box.top + 1, false,
                               NULL);
    for (int32_t y = box.top; ok && y <= box.bottom; y++) {
        size_t start = (size_t)y * (size_t)file->width + (size_t)box.left;
        uint8_t *line = file->written + start;
        for (size_t x = 0; x < (size_t)width; x++)
            line[x] = line[x] == file->waiting[start + x] ? TRANSPARENT : file->waiting[start + x];
        ok = EGifPutLine(file->gif, line, width);
    }
    memcpy(file->written, file->waiting, file->size);
    return ok;
}

static void write_until(struct gif_file *file, sim_time time)
{
    while (!file->failed && time - file->waiting_since >= GIF_SHORTEST_FRAME) {
        sim_time duration = MIN(time - file->waiting_since, LONGEST_FRAME) / TICK * TICK;
        file->failed = !put_frame(file, duration);
        file->waiting_since += duration;
    }
}

void gif_file_show(struct gif_file *file, const struct picture *picture, sim_time time)
{
    for (size_t i = 0; i < file->size; i++)
        file->next[i] = palette_nearest(file->palette, picture->pixels[i]);
    if (memcmp(file->next, file->waiting, file->size) == 0)
        return;
    write_until(file, time);
    memcpy(file->waiting, file->next, file->size);
}

static struct output close_file(struct gif_file *file)
{
    struct output output = file->output;
    if (file->gif)
        EGifCloseFile(file->gif, NULL);
    free(file->written);
    free(file->waiting);
    free(file->next);
    free(file);
    return output;
}

bool gif_file_commit(struct gif_file *file, sim_time end, struct error *error)
{
    write_until(file, MAX(end, file->waiting_since + GIF_SHORTEST_FRAME));
    bool failed = file->failed;
    struct output output = close_file(file);
    if (!failed)
        return output_commit(&output, error);
    error_set(error, "cannot write %s: giflib could not encode it", output.path);
    output_discard(&output);
    return false;
}

void gif_file_discard(struct gif_file *file)
{
    struct output output = close_file(file);
    output_discard(&output);
}
