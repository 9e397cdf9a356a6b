/* The built-in master: talks to one display through its pins, with legal timing, in whatever form
 * its bus needs. */
#pragma once

#include "bus/i2c_master.h"
#include "chips/display.h"

#define UNTIL_READY ((sim_time)-1)

struct master {
    struct display *display;
    struct part *pins;      /* attached; drives the parallel nets */
    struct i2c_master *i2c; /* attached and connected; for every other bus */
    /* Optional. Lets time pass until `until`; without it the board is simply advanced. */
    void (*wait)(void *context, sim_time until);
    void *context;

    sim_time gap;        /* after each byte or nibble, or UNTIL_READY */
    uint8_t controller;  /* of a 40x4, the one that gets data. Instructions go to both. */
    bool lights_up;      /* turns a backpack's backlight on; else it is left as it is */
    uint32_t set_up_for; /* the display's `power_ups` when its MCP23008 was last set up */
};

/* Sets the parallel pins low, but for those that something ties to a rail. */
void master_attach(struct master *master, struct display *display, struct part *pins,
                   struct i2c_master *i2c);

/* Those that return false do so when the display does not answer or cannot do this: see `error`. */
bool master_initialise(struct master *master, struct error *error);
bool master_write(struct master *master, bool rs, const uint8_t *bytes, size_t count,
                  struct error *error);
bool master_read(struct master *master, bool rs, uint8_t *bytes, size_t count, struct error *error);
bool master_nibble(struct master *master, bool rs, uint8_t nibble, struct error *error);
bool master_move_to(struct master *master, uint8_t controller, uint8_t address,
                    struct error *error);
/* Leaves the cursor where it was. */
bool master_define_glyph(struct master *master, uint8_t code, const uint8_t *rows, size_t count,
                         struct error *error);
