/* A module on the board: one or two controllers behind a bus decoder, and perhaps a backpack. */
#pragma once

#include "chips/backpack.h"
#include "chips/controller.h"

enum display_pin {
    PIN_D0,
    PIN_D4 = PIN_D0 + 4,
    PIN_RS = PIN_D0 + 8,
    PIN_RW,
    PIN_E,
    PIN_E2,
    PIN_SCL,
    PIN_SDA,
    PIN_BACKLIGHT,
    PIN_ALERT,
    PIN_COUNT
};

extern const char *const pin_names[PIN_COUNT]; /* "d0", "rs", ... */

struct display_config {
    const char *name; /* must outlive the display */
    const struct chip *chip;
    enum display_bus bus;
    uint8_t address;
    struct backpack backpack;
    /* 0 is an open pin: data, RS and RW then read high, and the backlight is on. With a backpack,
     * give SCL and SDA only. */
    net_mask nets[PIN_COUNT];
    uint32_t oscillator_hz;
    uint32_t supply_millivolts;
    uint8_t lines;              /* the line mode that the glass is made for: 1, 2 or 4 */
    uint8_t columns, rows;      /* of the glass */
    uint8_t controller_count;   /* 2 on a 40x4 */
    const uint32_t *characters; /* the font's */
};

struct display_ports;

struct display {
    struct display_config config; /* a backpack's own nets are filled in */
    struct board *board;
    struct controller controllers[2];
    bool backlight;
    uint8_t dimming;     /* of the backlight by a processor: 0 is none, 255 dark */
    float contrast_trim; /* the share of the glass's voltage that a processor adds */
    void *processor;     /* the state of a chip that is `smart` */
    uint32_t power_ups;
    struct margins margins_parallel, margins_i2c; /* `limits` is NULL for a bus not in use */

    /* Optional. Called after anything that can change the screen, RAM or the address counter. */
    void (*on_change)(void *context);
    void *context;

    struct display_ports *ports;
};

/* Attaches it and powers it up. NULL if the board has too few nets left for a backpack. */
struct display *display_create(struct board *board, const struct display_config *config);
void display_destroy(struct display *display);
void display_power_up(struct display *display);      /* again, as after a power cut */
void display_skip_power_up(struct display *display); /* it has long been powered */
/* On, in its glass's line mode and its bus's width, between two bytes. */
void display_assume_initialised(struct display *display);
sim_time display_ready_at(const struct display *display);
bool display_press_key(struct display *display, char key); /* false if it has no such key */

/* Adds the findings that only hindsight gives, such as never-turned-on, as they stand now. It
 * changes nothing else, so it can be asked at any time. `firmware` says that a program, not a list
 * of steps, works the pins: a display that it never touched is then a finding too. */
void display_review(const struct display *display, bool firmware, struct findings *findings);
