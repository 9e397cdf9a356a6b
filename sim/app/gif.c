#include "app/gif.h"

#include "app/gif_file.h"
#include "panel/glass.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define FRAME MILLISECONDS(50)
#define SETTLED_HOLD SECONDS(1)

enum { PITCH = 4, GREY_STEPS = 12, LIGHT_SAMPLES = 6 };

/* A display's part of the canvas. */
struct strip {
    int32_t top, height;
    const struct theme *theme;
    struct glass *glass;
    struct screen screen; /* as last drawn */
    struct shades shades;
};

struct gif {
    struct run_observer observer;
    enum look look;
    struct output output; /* until the file takes it over */
    struct gif_file *file;
    struct palette palette;
    struct picture canvas;
    struct strip strips[SCENARIO_DISPLAYS];
};

/* Glass for one line may turn to the tall font at any time, and a GIF cannot grow. */
static struct grid largest_grid(const struct geometry *geometry)
{
    return (struct grid){geometry->columns, geometry->rows,
                         geometry->lines == 1 ? TALL_CELL_HEIGHT : CELL_HEIGHT};
}

/* Each of these shows the palette all that the look can draw, and returns one such picture. */
static struct picture sample_flat(struct palette *palette, struct grid grid)
{
    struct screen screen = {
        .columns = grid.columns, .rows = grid.rows, .cell_height = grid.cell_height};
    screen.cells[0][0] = (struct cell){.dots = {1}, .driven = true, .blinks = true};
    struct picture picture = render_flat(&screen);
    palette_sample(palette, &picture);
    return picture;
}

static struct picture sample_glass(struct palette *palette, struct grid grid,
                                   const struct theme *theme, bool dims)
{
    struct shades shades = {.grid = grid};
    for (size_t y = 0; y < COUNT(shades.dots); y++)
        for (size_t x = 0; x < COUNT(shades.dots[0]); x++)
            shades.dots[y][x] =
                (uint8_t)(x % 2 ? (x / 2 + 5 * y) % 16 * 17 : y % 3 / 2 * SHADE_FULL);
    struct glass *glass = glass_create(grid, theme, PITCH);
    for (int32_t i = dims ? 0 : LIGHT_SAMPLES; i < LIGHT_SAMPLES; i++) {
        shades.backlight = (uint8_t)(SHADE_FULL * i * i / (LIGHT_SAMPLES * LIGHT_SAMPLES));
        palette_sample(palette, glass_draw(glass, &shades));
    }
    /* Full light is what most of a recording shows. */
    shades.backlight = SHADE_FULL;
    struct picture picture = picture_copy(glass_draw(glass, &shades));
    for (int32_t i = 0; i < LIGHT_SAMPLES; i++)
        palette_sample(palette, &picture);
    glass_destroy(glass);
    return picture;
}

static void begin(struct gif *gif, const struct run *run)
{
    const struct scenario *scenario = run_scenario(run);
    int32_t width = 0, height = 0;
    for (size_t i = 0; i < scenario->display_count; i++) {
        struct strip *strip = &gif->strips[i];
        struct grid grid = largest_grid(scenario->displays[i].geometry);
        bool dims = run_display(run, i)->config.nets[PIN_BACKLIGHT] != 0;
        strip->theme = theme_find(scenario->displays[i].theme);
        struct picture sample = gif->look == LOOK_FLAT
                                    ? sample_flat(&gif->palette, grid)
                                    : sample_glass(&gif->palette, grid, strip->theme, dims);
        strip->top = height;
        strip->height = sample.height;
        width = MAX(width, sample.width);
        height += sample.height;
        picture_free(&sample);
    }
    palette_choose(&gif->palette);
    gif->canvas = picture_create(width, height);
    gif->file = gif_file_begin(gif->output, width, height, &gif->palette);
    gif->output = (struct output){0};
}

static void paste(struct picture *canvas, const struct strip *strip, const struct picture *picture)
{
    int32_t left = (canvas->width - picture->width) / 2;
    int32_t top = strip->top + (strip->height - picture->height) / 2;
    picture_fill(canvas, 0, strip->top, canvas->width, strip->height, picture->pixels[0]);
    for (int32_t y = 0; y < picture->height; y++)
        memcpy(picture_at(canvas, left, top + y), picture_at(picture, 0, y),
               (size_t)picture->width * sizeof(struct colour));
}

/* With few greys between off and on, the long faint tail of a change costs no bytes. */
static void coarsen(struct shades *shades, double contrast)
{
    struct tones tones = tones_at(contrast, 0);
    float step = (float)MAX(tones.on - tones.off, GREY_STEPS) / GREY_STEPS;
    for (size_t y = 0; y < (size_t)shades->grid.rows * shades->grid.cell_height; y++)
        for (size_t x = 0; x < (size_t)shades->grid.columns * CELL_WIDTH; x++) {
            uint8_t *dot = &shades->dots[y][x];
            if (*dot > tones.off && *dot < tones.on)
                *dot = (uint8_t)lrintf((float)tones.off +
                                       rintf((float)(*dot - tones.off) / step) * step);
        }
}

/* These tell whether there was anything new to draw. */
static bool draw_flat(struct gif *gif, const struct run *run, size_t index)
{
    struct strip *strip = &gif->strips[index];
    struct screen screen;
    run_screen(run, index, &screen);
    /* `screen_read` zeroes the padding. */
    if (memcmp((const char *)&screen, (const char *)&strip->screen, sizeof screen) == 0)
        return false;
    memcpy(&strip->screen, &screen, sizeof screen);
    struct picture picture = render_flat(&screen);
    paste(&gif->canvas, strip, &picture);
    picture_free(&picture);
    return true;
}

static bool draw_glass(struct gif *gif, const struct run *run, size_t index, bool settled)
{
    struct strip *strip = &gif->strips[index];
    struct shades shades;
    (settled ? run_settled_shades : run_shades)(run, index, &shades);
    coarsen(&shades, run_contrast(run, index));
    if (memcmp(&shades, &strip->shades, sizeof shades) == 0)
        return false;
    if (shades.grid.cell_height != strip->shades.grid.cell_height) {
        glass_destroy(strip->glass);
        strip->glass = glass_create(shades.grid, strip->theme, PITCH);
    }
    strip->shades = shades;
    paste(&gif->canvas, strip, glass_draw(strip->glass, &shades));
    return true;
}

static void show(struct gif *gif, const struct run *run, bool settled)
{
    bool changed = false;
    for (size_t i = 0; i < run_scenario(run)->display_count; i++)
        changed |=
            gif->look == LOOK_FLAT ? draw_flat(gif, run, i) : draw_glass(gif, run, i, settled);
    if (changed)
        gif_file_show(gif->file, &gif->canvas, run_time(run));
}

static bool on_frame(struct run_observer *observer, struct run *run)
{
    struct gif *gif = CONTAINER_OF(observer, struct gif, observer);
    if (!gif->file)
        begin(gif, run);
    show(gif, run, false);
    return true;
}

struct gif *gif_open(const char *path, enum look look, struct error *error)
{
    struct output output;
    if (!output_open(&output, path, error))
        return NULL;
    struct gif *gif = allocate(1, sizeof *gif);
    gif->observer = (struct run_observer){.interval = FRAME, .on_frame = on_frame};
    gif->look = look;
    gif->output = output;
    palette_init(&gif->palette);
    return gif;
}

struct run_observer *gif_observer(struct gif *gif)
{
    return &gif->observer;
}

bool gif_finish(struct gif *gif, const struct run *run, struct error *error)
{
    bool spent = run_is_spent(run);
    show(gif, run, spent);
    struct gif_file *file = gif->file;
    gif->file = NULL;
    return gif_file_commit(file, run_time(run) + (spent ? SETTLED_HOLD : 0), error);
}

void gif_close(struct gif *gif)
{
    if (!gif)
        return;
    if (gif->file)
        gif_file_discard(gif->file);
    if (gif->output.stream)
        output_discard(&gif->output);
    for (size_t i = 0; i < SCENARIO_DISPLAYS; i++)
        glass_destroy(gif->strips[i].glass);
    picture_free(&gif->canvas);
    palette_free(&gif->palette);
    free(gif);
}
