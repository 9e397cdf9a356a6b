#include "app/screenshot.h"

#include "scenario/image_file.h"

#include <string.h>

static struct picture render_display(const struct run *run, size_t index, enum look look)
{
    const struct display_spec *spec = &run_scenario(run)->displays[index];
    struct screen screen;
    run_screen(run, index, &screen);
    if (look == LOOK_FLAT)
        return render_flat(&screen);
    return render_glass(&screen, theme_find(spec->theme), spec->contrast, run_time(run));
}

bool screenshot_write(const struct run *run, enum look look, const char *path, struct error *error)
{
    struct picture parts[SCENARIO_DISPLAYS];
    size_t count = run_scenario(run)->display_count;
    int32_t width = 0, height = 0;
    for (size_t i = 0; i < count; i++) {
        parts[i] = render_display(run, i, look);
        width = MAX(width, parts[i].width);
        height += parts[i].height;
    }
    struct picture whole = picture_create(width, height);
    int32_t top = 0;
    for (struct picture *part = parts; part < parts + count; part++) {
        for (int32_t y = 0; y < part->height; y++)
            memcpy(picture_at(&whole, 0, top + y), picture_at(part, 0, y),
                   (size_t)part->width * sizeof *part->pixels);
        top += part->height;
        picture_free(part);
    }
    bool written = image_file_write(path, &whole, error);
    picture_free(&whole);
    return written;
}
