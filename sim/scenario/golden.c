/* The `screenshot` step: compares the displays with a golden image, or writes it. */
#include "scenario/difference.h"
#include "scenario/image_file.h"
#include "scenario/run_state.h"
#include "support/files.h"

#include <stdlib.h>

#define UNSETTLED                                                                                  \
    "the crystal has not settled, so the glass lags behind the text; add a wait before the "       \
    "screenshot"

static const char *const image_names[IMAGE_COUNT] = {"expected", "actual", "difference"};

struct comparison {
    const struct golden *golden;
    struct shot shot;
    struct picture expected; /* without pixels if the golden cannot be read */
    struct difference difference;
};

static bool matches(struct comparison *comparison, struct text *why)
{
    const struct golden *golden = comparison->golden;
    const struct picture *actual = &comparison->shot.picture;
    struct picture *expected = &comparison->expected;
    struct error error;
    if (!file_exists(golden->path)) {
        text_printf(why, "the golden image %s is missing", golden->path);
    } else if (!image_file_read(golden->path, expected, &error)) {
        text_add(why, error.message);
    } else if (expected->width != actual->width || expected->height != actual->height) {
        text_printf(why,
                    "%s is %dx%d pixels, but the screenshot is %dx%d\nit may be of another display "
                    "size, font height or look than \"%s\", or have been scaled",
                    golden->path, expected->width, expected->height, actual->width, actual->height,
                    look_names[golden->look]);
    } else {
        difference_find(&comparison->difference, &comparison->shot, expected, golden->tolerance);
        if (comparison->difference.pixels == 0)
            return true;
        text_printf(why, "the screen is not that of %s: ", golden->path);
        difference_add_text(&comparison->difference, &comparison->shot, why);
    }
    return false;
}

/* A failure to write is added to that of the step. */
static bool write_image(struct run *run, const char *path, const struct picture *picture)
{
    struct error error;
    char *folder = path_folder(path);
    bool written = folder_create(folder, &error) && image_file_write(path, picture, &error);
    free(folder);
    if (!written)
        text_printf(&run->failure, "%s%s", run->failure.length > 0 ? "\n" : "", error.message);
    return written;
}

static void leave_image(struct run *run, size_t kind, const struct picture *picture)
{
    char *path = string_format("%s-%s.png", run->options->image_prefix, image_names[kind]);
    if (write_image(run, path, picture)) {
        text_printf(&run->failure, "\n%s: %s", image_names[kind], path);
        run->images[kind] = path;
    } else {
        free(path);
    }
}

static void leave_images(struct run *run, const struct comparison *comparison)
{
    if (comparison->expected.pixels)
        leave_image(run, IMAGE_EXPECTED, &comparison->expected);
    leave_image(run, IMAGE_ACTUAL, &comparison->shot.picture);
    if (comparison->difference.pixels == 0)
        return;
    struct picture marked = difference_draw(&comparison->difference, &comparison->shot,
                                            &comparison->expected, comparison->golden->tolerance);
    leave_image(run, IMAGE_DIFFERENCE, &marked);
    picture_free(&marked);
}

static bool is_unsettled(const struct run *run, const struct golden *golden)
{
    for (size_t i = 0; golden->look == LOOK_GLASS && i < run->scenario->display_count; i++)
        if ((golden->display == ANY || (size_t)golden->display == i) &&
            pane_is_fading(&run->panes[i], MAX(golden->tolerance, 1)))
            return true;
    return false;
}

static bool record(struct run *run, const struct comparison *comparison)
{
    const char *path = comparison->golden->path;
    if (!write_image(run, path, &comparison->shot.picture))
        return false;
    run->goldens_written++;
    if (is_unsettled(run, comparison->golden)) {
        text_add_printable(&run->notes, path);
        text_add(&run->notes, ": note: " UNSETTLED "\n");
    }
    return true;
}

bool golden_check(struct run *run, const struct golden *golden)
{
    struct comparison comparison = {.golden = golden,
                                    .shot = shot_take(run, golden->display, golden->look)};
    struct text why = {0};
    /* Writing a golden that an earlier step relies on would break that step. */
    bool used = strings_contain(&run->goldens_used, golden->path);
    bool passed = matches(&comparison, &why);
    if (!passed && run->options->update_goldens && !used) {
        passed = record(run, &comparison);
    } else if (!passed) {
        if (is_unsettled(run, golden))
            text_add(&why, "\nhint: " UNSETTLED);
        text_printf(&run->failure, "at %s, %s\n%s", time_words(run_time(run)).text,
                    text_string(&why),
                    used ? "this run has used that file for another screen; give each its own"
                         : "if the screen is right, run again with --update to write the golden");
        if (run->options->image_prefix)
            leave_images(run, &comparison);
    }
    if (!used)
        strings_add(&run->goldens_used, golden->path);
    text_free(&why);
    picture_free(&comparison.expected);
    picture_free(&comparison.shot.picture);
    return passed;
}
