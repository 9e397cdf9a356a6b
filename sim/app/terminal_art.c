#include "app/terminal_art.h"

/* The dots that one character holds. */
static const struct size {
    int32_t width, height;
} dots_per_character[] = {[ART_HALF_BLOCKS] = {1, 2}, [ART_BRAILLE] = {2, 4}};

struct pen {
    struct text *text;
    const struct live_display *display;
    enum art_colours colours;
    struct theme_colours theme;
    int32_t ink, paper; /* the shades last set; -1 at the start of a line */
};

/* Cells start on a character's edge, at least a dot apart, so that a letter always looks alike. */
static struct size cell_pitch(struct grid grid, enum art_style style)
{
    if (style == ART_TEXT)
        return (struct size){1, 1};
    struct size dots = dots_per_character[style];
    return (struct size){CELL_WIDTH / dots.width + 1, grid.cell_height / dots.height + 1};
}

/* In characters, without the border. */
static struct size art_size(struct grid grid, enum art_style style)
{
    struct size pitch = cell_pitch(grid, style);
    struct size size = {grid.columns * pitch.width, grid.rows * pitch.height};
    if (style == ART_HALF_BLOCKS)
        size.width--;
    if (style != ART_TEXT && grid.cell_height % dots_per_character[style].height == 0)
        size.height--;
    return size;
}

enum art_style art_style_to_fit(const struct live_display *displays, size_t count, int32_t columns,
                                int32_t lines)
{
    enum art_style style = ART_HALF_BLOCKS;
    for (; style < ART_TEXT; style++) {
        struct size all = {0};
        for (size_t i = 0; i < count; i++) {
            struct size size = art_size(displays[i].shades.grid, style);
            all.width = MAX(all.width, size.width + 2);
            all.height += size.height + 2;
        }
        if (all.width <= columns && all.height <= lines)
            break;
    }
    return style;
}

static void add_colour(struct pen *pen, int32_t selector, int32_t shade)
{
    struct colour colour = colour_mix(pen->theme.ground, pen->theme.dot, (float)shade / SHADE_FULL);
    if (pen->colours == ART_TRUE_COLOUR) {
        text_printf(pen->text, "\033[%d;2;%d;%d;%dm", selector, colour.red, colour.green,
                    colour.blue);
        return;
    }
    /* xterm's colour cube has the levels 0, 95, 135, 175, 215 and 255. */
    const uint8_t channels[] = {colour.red, colour.green, colour.blue};
    int32_t index = 0;
    for (size_t i = 0; i < COUNT(channels); i++)
        index = index * 6 + (channels[i] < 48 ? 0 : MAX((channels[i] - 35) / 40, 1));
    text_printf(pen->text, "\033[%d;5;%dm", selector, 16 + index);
}

static void put(struct pen *pen, uint32_t character, int32_t ink, int32_t paper)
{
    if (pen->colours != ART_PLAIN && ink != pen->ink)
        add_colour(pen, 38, ink);
    if (pen->colours != ART_PLAIN && paper != pen->paper)
        add_colour(pen, 48, paper);
    pen->ink = ink;
    pen->paper = paper;
    text_add_character(pen->text, character);
}

/* Counted with the gaps between cells, which are clear. */
static uint8_t shade_at(const struct shades *shades, enum art_style style, int32_t x, int32_t y)
{
    struct size pitch = cell_pitch(shades->grid, style), dots = dots_per_character[style];
    int32_t width = pitch.width * dots.width, height = pitch.height * dots.height;
    if (x % width >= CELL_WIDTH || y % height >= shades->grid.cell_height)
        return 0;
    return shades->dots[y / height * shades->grid.cell_height + y % height]
                       [x / width * CELL_WIDTH + x % width];
}

static bool is_dark(uint8_t shade)
{
    return shade > SHADE_FULL / 2;
}

static void put_half_blocks(struct pen *pen, int32_t x, int32_t y)
{
    static const uint32_t blocks[2][2] = {{' ', U'▄'}, {U'▀', U'█'}};
    uint8_t upper = shade_at(&pen->display->shades, ART_HALF_BLOCKS, x, 2 * y);
    uint8_t lower = shade_at(&pen->display->shades, ART_HALF_BLOCKS, x, 2 * y + 1);
    if (pen->colours == ART_PLAIN)
        put(pen, blocks[is_dark(upper)][is_dark(lower)], 0, 0);
    else if (upper == lower)
        put(pen, ' ', pen->ink, lower);
    else
        put(pen, U'▀', upper, lower);
}

static void put_braille(struct pen *pen, int32_t x, int32_t y)
{
    static const uint8_t bits[4][2] = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    uint32_t pattern = 0;
    for (int32_t row = 0; row < 4; row++)
        for (int32_t column = 0; column < 2; column++)
            if (is_dark(shade_at(&pen->display->shades, ART_BRAILLE, 2 * x + column, 4 * y + row)))
                pattern |= bits[row][column];
    put(pen, pattern ? 0x2800 + pattern : ' ', SHADE_FULL, 0);
}

static void put_text(struct pen *pen, int32_t x, int32_t y)
{
    put(pen, pen->display->screen.cells[y][x].character, SHADE_FULL, 0);
}

static void put_border(struct pen *pen, uint32_t character)
{
    put(pen, pen->colours == ART_PLAIN ? character : ' ', SHADE_FULL, 0);
}

static void end_line(struct pen *pen, uint32_t border)
{
    put_border(pen, border);
    text_add(pen->text, pen->colours == ART_PLAIN ? "\n" : "\033[m\n");
    pen->ink = pen->paper = -1;
}

static void add_rule(struct pen *pen, uint32_t left, int32_t width, uint32_t right)
{
    put_border(pen, left);
    for (int32_t x = 0; x < width; x++)
        put_border(pen, U'─');
    end_line(pen, right);
}

void art_add(struct text *text, const struct live_display *display, enum art_style style,
             enum art_colours colours)
{
    static void (*const put_at[])(struct pen *, int32_t, int32_t) = {
        [ART_HALF_BLOCKS] = put_half_blocks, [ART_BRAILLE] = put_braille, [ART_TEXT] = put_text};
    float backlight = (float)display->shades.backlight / SHADE_FULL;
    struct pen pen = {text, display, colours, theme_at(display->theme, backlight), -1, -1};
    struct size size = art_size(display->shades.grid, style);

    add_rule(&pen, U'┌', size.width, U'┐');
    for (int32_t y = 0; y < size.height; y++) {
        put_border(&pen, U'│');
        for (int32_t x = 0; x < size.width; x++)
            put_at[style](&pen, x, y);
        end_line(&pen, U'│');
    }
    add_rule(&pen, U'└', size.width, U'┘');
}
