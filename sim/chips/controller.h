/* The core that the HD44780, the PCF2116 and their relatives share: instructions, RAM, the address
 * counter and the busy time. A bus decoder hands it whole bytes.
 *
 * Not modelled: a failed power-on reset, and the scanning of rows. */
#pragma once

#include "bus/parallel_port.h"
#include "chips/chip.h"

enum { DDRAM_SIZE = 80, CGRAM_SIZE = 128, CGRAM_CODES = 16, MIDDLE_CONTRAST = 32 };

/* What the checks on content remember. */
struct content_watch {
    uint16_t glyphs_defined, glyphs_used;
    struct moment first_use[CGRAM_CODES];
    uint8_t first_code[CGRAM_CODES];
    uint32_t latest_text; /* the newest byte lowest */
    uint8_t text_lines;   /* the line mode of the latest text; 0 if none since DL changed */
    bool wrote_text, text_was_utf8, was_on;
    struct moment function_set, first_text;
};

struct controller {
    const struct chip *chip;
    struct board *board;
    const char *name;
    const uint32_t *characters; /* what each of the 256 codes shows */
    bool on_i2c;                /* its own port, where DL has no effect */
    uint32_t oscillator_hz;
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
    bool short_line, extended, in_icons;
    bool follower_off; /* the glass gets no voltage */
    uint8_t contrast;  /* 0 to 63 */
    uint8_t data_register;
    bool register_loaded;

    /* The latest operation. */
    bool powering_up;
    struct transfer latest;
    const char *latest_name; /* if it was an instruction */
    uint16_t latest_tenths;
    sim_time latest_takes, t_add; /* at this oscillator */
    sim_time ample_wait; /* one as long loses nothing, and leaves `slowest_working_hz` as it is */
    uint8_t address_before;
    bool seen_ready; /* the host has read the busy flag as clear since */
    struct moment started;
    sim_time busy_until, address_steps_at;

    uint64_t transfers;
    double slowest_working_hz; /* 0 while no wait has depended on the oscillator */
    struct content_watch watch;
};

/* The fields from `chip` to `oscillator_hz` must be set first. */
void controller_power_up(struct controller *controller);

void controller_transfer(struct controller *controller, const struct transfer *transfer);
/* What a read puts on the bus. `until` may be NULL; else it is set if that will change by itself.
 */
uint8_t controller_peek(struct controller *controller, bool rs, sim_time *until);

/* The real chip of a capture has finished, so this one has. */
void controller_end_busy(struct controller *controller);
/* As initialisation leaves it, with glyphs that may have been defined. */
void controller_assume_initialised(struct controller *controller, uint8_t lines, bool eight_bits);

/* What the byte means in the instruction set now selected. */
const char *controller_instruction_name(const struct controller *controller, uint8_t byte);
/* The code of an empty cell. Clear writes 0x20 even where the ROM has a shape there. */
uint8_t controller_blank(const struct controller *controller);

static inline bool controller_shows(const struct controller *controller)
{
    return controller->on && !controller->follower_off;
}

static inline bool controller_double_height(const struct controller *controller)
{
    return controller->short_line && controller->chip->short_line_is_double_height;
}

/* Whether its one line is spread over both rows of glass made for two. */
static inline bool controller_fills_two_rows(const struct controller *controller)
{
    return controller->short_line ? controller_double_height(controller)
                                  : controller->lines == 1 && controller->chip->folds_at;
}

static inline uint8_t controller_line_length(const struct controller *controller)
{
    return (uint8_t)(DDRAM_SIZE / (controller->short_line ? 2 : controller->lines));
}

/* The glyph that a code below CGRAM_CODES shows. Its rows start at eight times that. */
static inline uint8_t controller_glyph_of(const struct controller *controller, uint8_t code)
{
    return (uint8_t)(code & (controller->tall_font ? 6 : controller->chip->glyph_count - 1));
}

/* Between addresses and places in `ddram`. An address in a gap runs on into the next line. */
uint8_t ddram_index(uint8_t lines, uint8_t address);
uint8_t ddram_address(uint8_t lines, uint8_t index);
