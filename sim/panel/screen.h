/* What a display drives onto its glass at one instant. */
#pragma once

#include "board/sim_time.h"
#include "panel/font.h"
#include "support/text.h"

enum { SCREEN_COLUMNS = 40, SCREEN_ROWS = 4 };

struct cell {
    uint8_t code;                   /* the RAM behind it, even with the display off */
    uint8_t controller, index;      /* where in whose `ddram` that is */
    uint32_t character;             /* a space where the display is off or the row not driven */
    uint8_t dots[TALL_CELL_HEIGHT]; /* with the underline, without the blink */
    bool driven;                    /* its row is scanned in the present line mode */
    bool blinks;                    /* alternates between its dots and all dots dark */
};

struct screen {
    uint8_t columns, rows;
    uint8_t cell_height; /* 8, or 11 for the 5x10 font */
    bool on, backlight;
    /* Fewer lines are scanned than the glass was made for, so the driven ones get too much
     * voltage: the row of blocks on an uninitialised module. */
    bool overdriven;
    float contrast_trim; /* the share of voltage that a contrast register adds; negative for less */
    uint8_t address;
    struct {
        bool on_glass;
        uint8_t row, column;
        bool underline, blink;
    } cursor;
    sim_time blink_phase; /* blinking cells are dark when time / blink_phase is odd */
    struct cell cells[SCREEN_ROWS][SCREEN_COLUMNS];
};

struct controller;
struct display;
struct geometry;

void screen_read(struct screen *screen, const struct display *display,
                 const struct geometry *geometry, const struct font *font);
void screen_add_row_text(const struct screen *screen, size_t row, struct text *text);
/* The rows of dots that a code shows, from CGRAM or the ROM. */
const uint8_t *shape_of_code(const struct controller *controller, const struct font *font,
                             uint8_t code);
