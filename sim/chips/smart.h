/* A display with a processor of its own, which takes a protocol instead of instructions. It keeps
 * its cells in the display's controllers, which are on, blank and never busy at power-up. */
#pragma once

#include "bus/i2c_slave.h"
#include "chips/master.h"

struct smart {
    /* Allocates the state, in which the slave has its hooks set. The display attaches the slave,
     * and keeps the state in `processor`. `destroy` also detaches any other parts. */
    void *(*create)(struct display *display, struct i2c_slave **slave);
    void (*destroy)(struct display *display);
    void (*power_up)(struct display *display);
    sim_time (*ready_at)(const struct display *display);

    /* Optional. */
    void (*review)(const struct display *display, struct findings *findings);
    void (*press_key)(struct display *display, char key); /* one of the chip's `keys` */

    /* For the built-in master. `define_glyph` is optional. Column and row count from 0. */
    bool (*initialise)(struct master *master, struct error *error);
    bool (*write)(struct master *master, const uint8_t *bytes, size_t count, struct error *error);
    bool (*move_to)(struct master *master, uint8_t column, uint8_t row, struct error *error);
    bool (*define_glyph)(struct master *master, uint8_t code, const uint8_t *rows, size_t count,
                         struct error *error);
};

/* The place of a cell in `ddram`. Rows 2 and 3 continue rows 0 and 1, as on any 20x4. */
uint8_t smart_cell(const struct display *display, uint8_t column, uint8_t row);
void smart_locate(const struct display *display, uint8_t cell, uint8_t *column, uint8_t *row);
uint8_t *smart_code_at(struct display *display, int32_t column, int32_t row);
/* Puts the controller's cursor on that cell, and tells the glass that the screen has changed. */
void smart_show(struct display *display, uint8_t column, uint8_t row);
