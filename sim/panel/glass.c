#include "panel/glass.h"

#include "panel/housing.h"

#include <math.h>
#include <stdlib.h>

/* Dots are a grid of rectangles, so their picture is worked out across, then down. */
enum { TAPS = 3, MARGIN = 4 };

static const float dot_aspect = 1.125F, dot_gap = 0.11F;
/* The dots float above the reflector and cast a shadow on it. */
static const float shadow_offset = 0.3F, shadow_blur = 1.1F, shadow_depth = 0.17F;

/* How much of a pixel each of a few neighbouring dots covers, along one axis. */
struct cover {
    int32_t first;
    float weights[TAPS];
};

enum layer { DOTS, SHADOWS, LAYER_COUNT };

/* One direction of the opening in the bezel. */
struct axis {
    int32_t start, length; /* in pixels */
    int32_t dot_count, cell_dots;
    struct cover *covers[LAYER_COUNT];
    float *light;
};

struct glass {
    const struct theme *theme;
    struct picture picture;
    struct axis across, down;
    float *lines[LAYER_COUNT]; /* each row of dots, spread over the pixels across */
};

/* Cells are one dot apart. */
static float dots_span(int32_t cells, int32_t cell_dots)
{
    return (float)(cells * (cell_dots + 1) - 1);
}

float glass_width(struct grid grid)
{
    return dots_span(grid.columns, CELL_WIDTH) + 2 * (MARGIN + HOUSING_SIDE);
}

float glass_height(struct grid grid)
{
    return dots_span(grid.rows, grid.cell_height) * dot_aspect + 2 * (MARGIN + HOUSING_TOP);
}

static bool find_cell(float at, int32_t cells, int32_t cell_dots, size_t *found)
{
    int32_t dot = (int32_t)floorf(at);
    if (dot < 0 || at >= dots_span(cells, cell_dots) || dot % (cell_dots + 1) == cell_dots)
        return false;
    *found = (size_t)(dot / (cell_dots + 1));
    return true;
}

bool glass_cell_at(struct grid grid, float x, float y, size_t *row, size_t *column)
{
    return find_cell(x - (MARGIN + HOUSING_SIDE), grid.columns, CELL_WIDTH, column) &&
           find_cell((y - (MARGIN + HOUSING_TOP)) / dot_aspect, grid.rows, grid.cell_height, row);
}

static float dot_start(const struct axis *axis, int32_t dot)
{
    int32_t cells_before = dot / axis->cell_dots;
    return (float)(dot + cells_before);
}

/* `at` and `blur` are in dots, from the first one's edge. */
static struct cover cover_at(const struct axis *axis, float at, float blur)
{
    struct cover cover = {0};
    while (cover.first + TAPS < axis->dot_count &&
           dot_start(axis, cover.first) + 1 - dot_gap < at - blur / 2)
        cover.first++;
    for (int32_t i = 0; i < TAPS; i++) {
        float inside = at - dot_start(axis, cover.first + i);
        cover.weights[i] = ease(0.5F + inside / blur) - ease(0.5F + (inside - 1 + dot_gap) / blur);
    }
    return cover;
}

/* The backlight falls off towards the edges, and the bezel shades the top and left most. */
static float light_at(float at, float length)
{
    float off_centre = 2 * at / length - 1;
    return (1 - 0.09F * off_centre * off_centre) * (0.5F + 0.5F * ease(0.2F + at / 2.6F)) *
           (0.7F + 0.3F * ease(0.2F + (length - at) / 1.4F));
}

static struct axis axis_create(int32_t pixels, float housing, int32_t cells, int32_t cell_dots,
                               float dot_pitch)
{
    struct axis axis = {
        .start = (int32_t)lrintf(housing), .dot_count = cells * cell_dots, .cell_dots = cell_dots};
    axis.length = MAX(pixels - 2 * axis.start, 0);
    axis.light = allocate((size_t)axis.length, sizeof(float));
    for (size_t layer = 0; layer < LAYER_COUNT; layer++)
        axis.covers[layer] = allocate((size_t)axis.length, sizeof(struct cover));

    float length = (float)axis.length / dot_pitch;
    float margin = (length - dots_span(cells, cell_dots)) / 2;
    float blur = MIN(1.5F / dot_pitch, 2.0F);
    for (int32_t i = 0; i < axis.length; i++) {
        float at = ((float)i + 0.5F) / dot_pitch;
        axis.light[i] = light_at(at, length);
        axis.covers[DOTS][i] = cover_at(&axis, at - margin, blur);
        axis.covers[SHADOWS][i] =
            cover_at(&axis, at - margin - shadow_offset, MAX(blur, shadow_blur));
    }
    return axis;
}

struct glass *glass_create(struct grid grid, const struct theme *theme, float pitch)
{
    struct glass *glass = allocate(1, sizeof *glass);
    glass->theme = theme;
    glass->picture = picture_create((int32_t)MAX(glass_width(grid) * pitch, 1),
                                    (int32_t)MAX(glass_height(grid) * pitch, 1));
    housing_draw(&glass->picture, pitch);
    glass->across =
        axis_create(glass->picture.width, HOUSING_SIDE * pitch, grid.columns, CELL_WIDTH, pitch);
    glass->down = axis_create(glass->picture.height, HOUSING_TOP * pitch, grid.rows,
                              grid.cell_height, pitch * dot_aspect);
    for (size_t layer = 0; layer < LAYER_COUNT; layer++)
        glass->lines[layer] =
            allocate((size_t)glass->down.dot_count * (size_t)glass->across.length, sizeof(float));
    return glass;
}

void glass_destroy(struct glass *glass)
{
    if (!glass)
        return;
    for (size_t layer = 0; layer < LAYER_COUNT; layer++) {
        free(glass->across.covers[layer]);
        free(glass->down.covers[layer]);
        free(glass->lines[layer]);
    }
    free(glass->across.light);
    free(glass->down.light);
    picture_free(&glass->picture);
    free(glass);
}

static void spread_across(struct glass *glass, enum layer layer, const struct shades *shades)
{
    float *pixel = glass->lines[layer];
    for (int32_t row = 0; row < glass->down.dot_count; row++)
        for (int32_t x = 0; x < glass->across.length; x++) {
            const struct cover *cover = &glass->across.covers[layer][x];
            float sum = 0;
            for (int32_t i = 0; i < TAPS; i++)
                sum += cover->weights[i] * (float)shades->dots[row][cover->first + i];
            *pixel++ = sum * (1.0F / SHADE_FULL);
        }
}

static inline float gather_down(const float *line, int32_t width, const struct cover *cover)
{
    float sum = 0;
    for (int32_t i = 0; i < TAPS; i++)
        sum += cover->weights[i] * line[(cover->first + i) * width];
    return sum;
}

static inline uint8_t lit_channel(float ground, float dot, float darkness, float light)
{
    return (uint8_t)((ground + (dot - ground) * darkness) * light);
}

static void draw_row(struct glass *glass, int32_t y, struct colour ground, struct colour dot)
{
    /* Copied, or each pixel stored would make the compiler load them again. */
    const int32_t width = glass->across.length;
    const struct cover dots = glass->down.covers[DOTS][y], shadows = glass->down.covers[SHADOWS][y];
    const float *dot_lines = glass->lines[DOTS], *shadow_lines = glass->lines[SHADOWS];
    const float *column_light = glass->across.light, row_light = glass->down.light[y];
    struct colour *restrict pixels =
        picture_at(&glass->picture, glass->across.start, glass->down.start + y);

    for (int32_t x = 0; x < width; x++) {
        float darkness = gather_down(dot_lines + x, width, &dots);
        darkness += (1 - darkness) * shadow_depth * gather_down(shadow_lines + x, width, &shadows);
        float light = row_light * column_light[x];
        pixels[x].red = lit_channel(ground.red, dot.red, darkness, light);
        pixels[x].green = lit_channel(ground.green, dot.green, darkness, light);
        pixels[x].blue = lit_channel(ground.blue, dot.blue, darkness, light);
    }
}

const struct picture *glass_draw(struct glass *glass, const struct shades *shades)
{
    struct theme_colours colours = theme_at(glass->theme, (float)shades->backlight / SHADE_FULL);
    spread_across(glass, DOTS, shades);
    spread_across(glass, SHADOWS, shades);
    for (int32_t y = 0; y < glass->down.length; y++)
        draw_row(glass, y, colours.ground, colours.dot);
    return &glass->picture;
}
