/* A scenario in memory: checked, with its defaults filled in and its paths resolved. */
#pragma once

#include "chips/display.h"
#include "firmware/firmware.h"
#include "panel/crystal.h"
#include "panel/font.h"
#include "panel/geometry.h"
#include "panel/render.h"
#include "program/program.h"

enum { SCENARIO_DISPLAYS = 8 };

struct bytes {
    uint8_t *items;
    size_t count;
};

/* Everything wired to one net. Pins that the user wired to the same name share one. */
struct wire {
    char *name;      /* the user's spelling, or the display pin's own name */
    int32_t mcu_pin; /* or -1 */
    bool named_by_user;
};

/* Indexes into a scenario's `wires`, whose first two are the rails. */
enum { WIRE_NONE = -1, WIRE_GND, WIRE_VCC };

struct display_spec {
    char *name; /* "lcd" unless given */
    const struct chip *chip;
    const struct geometry *geometry;
    const struct font *font;
    enum display_bus bus;
    uint8_t address;
    struct backpack backpack;
    int32_t wires[PIN_COUNT];
    uint32_t oscillator_hz; /* the worst corner is already allowed for */
    uint32_t supply_millivolts;
    char *theme;              /* NULL: the usual one */
    double contrast;          /* 0 to 1; negative: the usual one */
    struct response response; /* the temperature is already allowed for */
};

struct pin_level {
    int32_t wire;
    enum { LEVEL_LOW, LEVEL_HIGH, LEVEL_RELEASED } level;
};

/* A key of the window as a button on a pin. Let go, it leaves the wire LEVEL_RELEASED. */
struct key_binding {
    const char *name; /* "a" to "z", "0" to "9", "space", "enter", "up", "down", "left", "right" */
    struct pin_level pressed;
};

struct memory_range {
    uint8_t address;
    struct bytes bytes;
};

/* A number or flag that is not asked about. */
enum { ANY = -1 };

struct expectation {
    char **text; /* NULL, or `row_count` rows of which a NULL one is any row */
    size_t row_count;
    struct strings contains;
    int32_t on, backlight, address;
    int32_t cursor_row, cursor_column, underline, blink;
    struct memory_range *ddram, *cgram;
    size_t ddram_count, cgram_count;
    struct pin_level *pins;
    size_t pin_count;
    rule_set findings;
};

struct golden {
    char *path;
    enum look look;
    int32_t tolerance; /* of each colour channel */
    int32_t display;   /* or ANY, for all of them */
};

struct replay {
    char *path;
    uint32_t sample_hz; /* 0: as the file says */
    bool assume_initialised;
    uint32_t displays; /* a bit for each one that it plays to */
    size_t count;      /* of channels, each with its wire */
    size_t channels[BOARD_NETS];
    int32_t wires[BOARD_NETS];
};

enum step_kind {
    STEP_WAIT,
    STEP_INIT,
    STEP_WRITE, /* command, data and print */
    STEP_GLYPH,
    STEP_READ,
    STEP_NIBBLE,
    STEP_PINS,
    STEP_I2C,
    STEP_KEY,
    STEP_REPLAY,
    STEP_REPEAT,
    STEP_RESET_MCU,
    STEP_RESET_POWER,
    STEP_EXPECT,
    STEP_SCREENSHOT,
};

struct steps {
    struct step *items;
    size_t count;
};

struct step {
    enum step_kind kind;
    char *path; /* "steps[2].steps[0]" */
    uint32_t line;
    size_t display;

    sim_time time; /* wait; the `within` of expect */
    sim_time hold;
    sim_time gap; /* or UNTIL_READY of chips/master.h */
    bool rs;
    struct bytes bytes;  /* to write; a glyph's rows */
    struct bytes equals; /* what a read must give; `items` is NULL if it is not compared */
    uint32_t count;      /* of bytes to read, or of repeats */
    uint8_t number;      /* the glyph, the nibble, the I2C address, the key */
    int32_t row, column; /* where to print, or ANY */
    bool ack, stop;
    struct pin_level *pins;
    size_t pin_count;
    struct steps steps;
    struct expectation *expect; /* apart, as it would nearly double every other step */
    struct golden golden;
    size_t replay; /* among the scenario's */
};

struct scenario {
    char *path; /* of its file; NULL if it was built from flags */
    char *description;
    struct display_spec displays[SCENARIO_DISPLAYS];
    size_t display_count;
    struct wire *wires;
    size_t wire_count;

    bool has_firmware;
    bool native; /* the calling program stands in for it */
    struct firmware_spec firmware;
    bool has_program;
    struct program_spec program;
    sim_time boot; /* from power to the start of either */

    struct key_binding *keys;
    size_t key_count;

    /* The steps themselves come from a `step_reader`. */
    size_t step_count;
    struct replay *replays;
    size_t replay_count;
    bool has_glass_golden, has_expectation;
    bool ends_on_expectation;
    bool ends_on_pause; /* a wait, a repeat or a gap, with only checks after it */
    bool steps_are_checked;

    bool worst_corner;
    rule_set allowed;
    uint32_t i2c_clock_hz;
    sim_time i2c_time_constant; /* pull-up times capacitance; 0 unless one is given */

    struct document *document; /* what was written, as it was at loading */
    /* Owns all that the fields above point to, but for the wires' names, `replays` and the lists of
     * strings in `firmware` and `program`. */
    struct strings memory;
};

/* One flag, as a key of the scenario: {"display.wiring.rs", "P2.6"}. Sources, include, define and
 * allow get one setting for each item. The paths in them are relative to the working folder.
 * "capture.KEY" is a key of the first step, a replay that comes before any of the file. */
struct setting {
    const char *key;
    const char *value;
    const char *flag; /* for messages: "--wire" */
};

/* Reads the file, if `path` is not NULL, and lays the settings over it. */
struct scenario *scenario_load(const char *path, const struct setting *settings, size_t count,
                               struct error *error);
/* For a program that is its own firmware, through <lcdsim/gpio.h>: it needs no sources. */
struct scenario *scenario_load_native(const struct setting *settings, size_t count,
                                      struct error *error);
void scenario_free(struct scenario *scenario);

/* Gives a scenario's steps in order. They are those that were checked when it was loaded, whatever
 * has become of its file. */
struct step_reader;

struct step_reader *step_reader_open(const struct scenario *scenario);
/* NULL after the last. A step lasts until another is given, or the reader is closed. */
const struct step *step_reader_next(struct step_reader *reader);
void step_reader_close(struct step_reader *reader); /* NULL is fine */

/* "1.5 ms" and the like, for flags that are not scenario keys. */
bool parse_time(const char *string, sim_time *time, struct error *error);
