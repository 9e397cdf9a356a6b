#include "scenario/shot.h"

#include <string.h>

static struct picture render_display(const struct run *run, size_t index, enum look look,
                                     bool settled, struct shot_part *part)
{
    const struct display_spec *spec = &run_scenario(run)->displays[index];
    struct screen screen;
    run_screen(run, index, &screen);
    part->name = spec->name;
    part->grid = (struct grid){screen.columns, screen.rows, screen.cell_height};
    if (look == LOOK_FLAT)
        return render_flat(&screen);
    struct shades shades;
    (settled ? run_settled_shades : run_shades)(run, index, &shades);
    return render_glass(&shades, theme_find(spec->theme));
}

static struct shot take(const struct run *run, int32_t display, enum look look, bool settled)
{
    struct shot shot = {.look = look,
                        .count = display == ANY ? run_scenario(run)->display_count : 1};
    struct picture pictures[SCENARIO_DISPLAYS];
    int32_t width = 0, height = 0;
    for (size_t i = 0; i < shot.count; i++) {
        struct shot_part *part = &shot.parts[i];
        pictures[i] =
            render_display(run, display == ANY ? i : (size_t)display, look, settled, part);
        part->top = height;
        part->height = pictures[i].height;
        width = MAX(width, pictures[i].width);
        height += part->height;
    }
    shot.picture = picture_create(width, height);
    for (size_t i = 0; i < shot.count; i++) {
        for (int32_t y = 0; y < pictures[i].height; y++)
            memcpy(picture_at(&shot.picture, 0, shot.parts[i].top + y),
                   picture_at(&pictures[i], 0, y),
                   (size_t)pictures[i].width * sizeof(struct colour));
        picture_free(&pictures[i]);
    }
    return shot;
}

struct shot shot_take(const struct run *run, int32_t display, enum look look)
{
    return take(run, display, look, false);
}

struct shot shot_take_last(const struct run *run, enum look look)
{
    return take(run, ANY, look, run_ends_settled(run));
}
