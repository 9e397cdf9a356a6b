/* One display on a board, and short words for working its pins and looking at its glass. */
#pragma once

#include "chips/master.h"
#include "panel/geometry.h"
#include "panel/screen.h"
#include "suite.h"

/* What is left out is the usual: an HD44780 16x2 on eight bits, at 5 V and its typical clock. */
struct setup {
    const char *chip, *size;
    enum display_bus bus;
    const struct backpack *backpack;
    uint8_t address;
    uint32_t hertz, millivolts;
    uint32_t open_pins; /* a bit for each display_pin that is wired to nothing */
};

struct bench {
    struct board board;
    struct part pins, resistors;
    struct i2c_master i2c;
    struct master master;
    struct display *display;
    const struct geometry *geometry;
    const struct font *font;
    net_mask nets[PIN_COUNT];
};

extern struct bench bench;

/* Each replaces the bench before it. */
void bench_power(struct setup setup); /* power has just come */
void bench_start(struct setup setup); /* initialised: on, cleared, no cursor */
#define POWER(...) bench_power((struct setup){__VA_ARGS__})
#define START(...) bench_start((struct setup){__VA_ARGS__})

#define BYTES(...) (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})

void pass(sim_time time);

/* Through the built-in master, which waits until the display is ready. */
void transmit(bool rs, const uint8_t *bytes, size_t count);
#define COMMAND(...) transmit(false, BYTES(__VA_ARGS__))
#define DATA(...) transmit(true, BYTES(__VA_ARGS__))
void print(const char *ascii); /* through the display's ROM */
uint8_t read_status(void);
uint8_t read_data(void);
uint8_t read_ddram(uint8_t address);

/* On the parallel pins, with legal timing and no regard for the busy flag. */
void set_pin(enum display_pin pin, bool high);
void set_bus(bool rs, bool rw, uint8_t byte); /* in one instant; a read lets go of DB */
uint8_t sample_bus(void);
void strobe_at(sim_time fall, bool rs, uint8_t byte); /* E falls at that time */
sim_time strobe(bool rs, uint8_t byte);               /* returns when it fell */
uint8_t read_pulse_at(sim_time fall, bool rs);
uint8_t read_pulse(bool rs);

/* Whole I2C messages to the display's address, which must be acknowledged. */
void i2c_send(const uint8_t *bytes, size_t count, bool stop);
#define I2C_SEND(...) i2c_send(BYTES(__VA_ARGS__), true)
#define I2C_SEND_AND_HOLD(...) i2c_send(BYTES(__VA_ARGS__), false)
const char *i2c_receive(size_t count); /* "48 49" */
bool i2c_answers(uint8_t address);

/* These results last until the next call. */
const struct screen *screen(void);
const char *row(size_t index);                     /* without trailing blanks */
const char *dots(size_t row_index, size_t column); /* "0E 11 11 11 1F 11 11 00" */
const char *findings(void);                        /* the rules so far: "setup-time hold-time" */
bool reported(enum rule rule);                     /* with hindsight */
