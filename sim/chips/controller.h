/* The core that the HD44780, the PCF2116 and their relatives share: instructions, RAM, the address
 * counter and the busy time. A bus decoder hands it whole bytes.
 *
 * Not modelled: a failed power-on reset, and the scanning of rows. */
#pragma once

#include "chips/chip.h"

enum { DDRAM_SIZE = 80, CGRAM_SIZE = 128, CGRAM_CODES = 16 };

/* When something happened and who did it. */
struct moment {
    sim_time time;
    struct place place;
};

/* What the checks on content remember. */
struct content_watch {
    const uint32_t *characters;
    uint16_t glyphs_defined, glyphs_used;
    struct moment first_use[CGRAM_CODES];
    uint8_t first_code[CGRAM_CODES];
    uint32_t utf8_bytes; /* the latest text, newest in the low byte */
    uint8_t text_lines;  /* the line mode of the latest text; 0 if none since DL changed */
    bool wrote_text, was_on, was_set_up;
    struct moment function_set, first_text;
};

struct controller {
    const struct chip *chip;
    struct board *board;
    const char *name;
    uint32_t oscillator_hz;
    sim_time tenth_clock_q16; /* nanoseconds, with 16 bits of fraction */
    void (*on_change)(void *context);
    void *context;

    uint8_t ddram[DDRAM_SIZE]; /* the lines one after another */
    uint8_t cgram[CGRAM_SIZE];
    uint8_t address;
    uint8_t shift; /* how far the display has moved left, modulo DDRAM_SIZE */
    uint8_t lines;
    bool in_cgram, increment, shift_on_write;
    bool on, underline, blink;
    bool eight_bits, tall_font;
    uint8_t data_register;
    bool register_loaded;

    /* The latest operation. */
    enum { DID_POWER_UP, DID_INSTRUCTION, DID_WRITE, DID_READ } did;
    uint8_t did_byte, address_before;
    uint16_t did_tenths;
    bool seen_ready; /* the host has read the busy flag as clear since */
    struct moment started;
    sim_time busy_until, address_steps_at;

    double slowest_working_hz; /* 0 while no wait has depended on the oscillator */
    struct content_watch watch;
};

/* `characters` says what each of the 256 codes shows. */
void controller_init(struct controller *controller, struct board *board, const struct chip *chip,
                     uint32_t oscillator_hz, const uint32_t *characters);
void controller_power_up(struct controller *controller);

/* `began` is when the first part of the byte came: on four bits, the first nibble. */
void controller_write(struct controller *controller, bool rs, uint8_t byte, sim_time began);
uint8_t controller_peek(struct controller *controller, bool rs); /* what a read puts on the bus */
void controller_finish_read(struct controller *controller, sim_time began); /* of data */

static inline uint8_t controller_line_length(const struct controller *controller)
{
    return (uint8_t)(DDRAM_SIZE / controller->lines);
}

/* Between addresses and places in `ddram`. An address in a gap runs on into the next line. */
uint8_t ddram_index(uint8_t lines, uint8_t address);
uint8_t ddram_address(uint8_t lines, uint8_t index);
