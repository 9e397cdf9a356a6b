/* The parts of a scenario. As in values.h, an absent value leaves the default in place. */
#pragma once

#include "capture/capture.h"
#include "scenario/read/values.h"
#include "scenario/scenario.h"

#define EIGHT_BIT_ADDRESS                                                                          \
    "0x%02X is the 8-bit form, with the R/W bit; give the 7-bit address 0x%02X"

/* Memory that lives as long as the scenario or, while a step is being read, as that step. */
void *keep(struct scenario *scenario, void *memory);
void *keep_new(struct scenario *scenario, size_t count, size_t size);

/* `items` is not NULL afterwards, even for an empty list. */
bool read_bytes(struct scenario *scenario, const struct value *value, struct bytes *bytes);

bool read_firmware(struct scenario *scenario, const struct value *firmware);
bool read_program(struct scenario *scenario, const struct value *program); /* after the firmware */
bool check_program_bus(const struct scenario *scenario, const struct value *program);
/* `capture`, if not NULL, tells the bus of a display that leaves it open. */
bool read_displays(struct scenario *scenario, const struct value *root,
                   const struct capture *capture);
bool read_backpack(const struct value *value, enum display_bus bus, struct backpack *backpack);

static inline enum display_bus i2c_bus_of(const struct chip *chip)
{
    return chip->buses & BUS_BIT(BUS_I2C) ? BUS_I2C : BUS_PCF8574;
}

bool any_wired(const struct display_spec *display, int32_t first, int32_t last);

/* Of the first replay step; `capture` becomes NULL if there is none. */
bool open_first_capture(struct value *steps, struct capture **capture);
bool read_replay(struct scenario *scenario, const struct value *object, struct step *step);
/* The one that the user wired it to, else a free one named like it, else -1. */
int channel_of_pin(const struct scenario *scenario, const struct capture *capture,
                   const struct display_spec *display, enum display_pin pin);
enum display_bus bus_of_channels(const struct scenario *scenario, const struct capture *capture,
                                 const struct display_spec *display);
/* Adds the display's wires and their channels to the replay. */
bool match_channels(const struct scenario *scenario, const struct value *place,
                    const struct capture *capture, const struct display_spec *display,
                    struct replay *replay);

/* Turns "P2.4-P2.7" or "4:5:6:7" into a list. Anything else stays as it is. */
void expand_pin_list(struct value *value);
/* The wires that the user named. `bus` is BUS_COUNT if it is not known yet. */
bool read_wiring(struct scenario *scenario, const struct value *wiring, enum display_bus bus,
                 struct display_spec *display);
/* With the bus settled: checks those wires against it, and adds the ones that go without saying. */
bool complete_wiring(struct scenario *scenario, const struct value *object,
                     struct display_spec *display);
/* Each finds or adds a wire, and blames `place` if it cannot. */
bool wire_for_name(struct scenario *scenario, const struct value *place, const char *name,
                   int32_t *wire);
bool wire_for_pin(struct scenario *scenario, const struct value *place,
                  struct display_spec *display, enum display_pin pin);
int32_t find_wire(const struct scenario *scenario, const char *name); /* or WIRE_NONE */

/* `driving` tells a step's pins from an expectation's. */
bool read_pin_levels(struct scenario *scenario, const struct value *object,
                     struct display_spec *display, bool driving, struct pin_level **levels,
                     size_t *count);

/* Text as the codes that print it, and as the screen would then read. */
bool read_printed_text(struct scenario *scenario, const struct value *value,
                       const struct font *font, struct bytes *codes);
bool read_shown_text(struct scenario *scenario, const struct value *value, const struct font *font,
                     char **shown);
bool read_position(const struct value *value, const struct geometry *geometry, int32_t *row,
                   int32_t *column);

bool read_expectation(struct scenario *scenario, const struct value *object,
                      struct display_spec *display, struct expectation *expectation);

/* Steps and bytes, and nanoseconds of waiting, with repeats multiplied out. */
struct cost {
    double work, time;
};

bool want_steps(const struct value *list);
/* `total` is that of the steps before it, and grows. */
bool read_top_step(struct scenario *scenario, const struct value *object, struct step *step,
                   struct cost *total);
bool check_steps(struct scenario *scenario, struct value *list);

bool read_keys(struct scenario *scenario, const struct value *object);
