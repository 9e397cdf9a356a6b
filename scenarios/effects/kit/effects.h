/* Effects for character displays, in C99 with no heap and no floating point.
 *
 * A text is ASCII, with '\n' between its rows, and starts in column 0. Each display's driver turns
 * it into the codes of its ROM. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { FX_CELL_WIDTH = 5, FX_CELL_HEIGHT = 8, FX_GLYPHS = 8, FX_MAX_COLUMNS = 40 };
/* Beside ASCII: user character n is FX_GLYPH + n, so that strings can hold it, and a full cell. */
enum { FX_GLYPH = 0x10, FX_BLOCK = 0x7F };

/* All that the kit needs of the hardware. */
struct fx_display {
    uint8_t columns;
    void (*write)(uint8_t row, uint8_t column, const char *cells, uint8_t count);
    void (*define)(uint8_t glyph, const uint8_t dots[FX_CELL_HEIGHT]);
    void (*shift)(bool right);
    /* Returns so long after it last returned, so that drawing does not add to a frame's time. */
    void (*pace)(uint16_t milliseconds);
};

/* These return when the effect is over. */

enum fx_sweep { FX_AT_ONCE, FX_FROM_LEFT, FX_FROM_RIGHT };

/* Fades from one text to another; from "" it fades in, and to "" out. */
void fx_fade(const struct fx_display *display, uint8_t row, const char *from, const char *to,
             enum fx_sweep sweep);
/* Turns each cell through the alphabet, as a departure board does. */
void fx_roll(const struct fx_display *display, uint8_t row, const char *from, const char *to);
/* Moves all rows by the controller's display shift, to the left if `cells` is negative. */
void fx_slide(const struct fx_display *display, int8_t cells);

/* These draw one frame and return, so several can run together. `step` counts their frames. */

void fx_print(const struct fx_display *display, uint8_t row, uint8_t column, const char *text);
/* Shows one row of text in even steps, and blanks in odd ones. */
void fx_blink(const struct fx_display *display, uint8_t row, uint8_t column, const char *text,
              uint16_t step);
/* One row of text enters from the right, leaves on the left, and comes again. */
void fx_banner(const struct fx_display *display, uint8_t row, const char *text, uint16_t step);

/* A cell, and the user character that an effect may redefine for it. */
struct fx_place {
    uint8_t row, column, glyph;
};

/* Points up in step 0, and turns clockwise by an eighth a step. */
void fx_arrow(const struct fx_display *display, struct fx_place place, uint16_t step);
/* Gauges are `cells` long and filled for `dots`, rightwards or upwards from their place. */
void fx_horizontal_gauge(const struct fx_display *display, struct fx_place place, uint8_t cells,
                         uint8_t dots);
void fx_vertical_gauge(const struct fx_display *display, struct fx_place place, uint8_t cells,
                       uint8_t dots);

/* A picture of 4x2 cells, drawn with '#'. It takes all the user characters, and the texts
 * FX_PICTURE_TOP and FX_PICTURE_BOTTOM then show it. */
enum { FX_PICTURE_COLUMNS = 4 };
typedef char fx_picture[2 * FX_CELL_HEIGHT][FX_PICTURE_COLUMNS * FX_CELL_WIDTH + 1];
#define FX_PICTURE_TOP "\020\021\022\023"
#define FX_PICTURE_BOTTOM "\024\025\026\027"

void fx_load_picture(const struct fx_display *display, const fx_picture picture);

/* Decides on the backlight from a one-bit light sensor. Start it zeroed. */
struct fx_night_light {
    uint8_t darkness; /* a running average of the samples, in percent */
    bool on;
};

/* Takes a sample and returns `on`: set above 75% darkness, cleared below 25%, kept in between. */
bool fx_follow_light(struct fx_night_light *light, bool dark);
