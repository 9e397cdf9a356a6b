/* The inside of a Matrix Orbital module. For sim/chips/ and its tests alone. */
#pragma once

#include "chips/smart.h"

enum {
    ORBITAL_COLUMNS = 20,
    ORBITAL_ROWS = 4,
    ORBITAL_CELLS = ORBITAL_COLUMNS * ORBITAL_ROWS,
    ORBITAL_INPUT = 80,
    ORBITAL_REPLIES = 16,
    ORBITAL_KEYS = 10,
    ORBITAL_GLYPHS = 8,
    ORBITAL_GLYPH_ROWS = 8,
    ORBITAL_PREFIX = 254,
};

enum orbital_setting {
    SETTING_WRAP,
    SETTING_SCROLL,
    SETTING_UNDERLINE,
    SETTING_BLOCK,
    SETTING_CONTRAST,
    SETTING_BRIGHTNESS,
    SETTING_SEND_KEYS,
    SETTING_SERIAL,
    SETTING_COUNT
};

enum orbital_bank { BANK_START, BANK_ACROSS, BANK_UPRIGHT, BANK_MEDIUM, BANK_LARGE, BANK_COUNT };

struct orbital_byte {
    uint8_t value;
    struct moment sent;
};

/* What a power cut leaves, as it does the slave's address. */
struct orbital_memory {
    uint8_t settings[SETTING_COUNT];
    uint8_t banks[BANK_COUNT][ORBITAL_GLYPHS][ORBITAL_GLYPH_ROWS];
    uint8_t start_screen[ORBITAL_CELLS];
    uint8_t customer_data[ORBITAL_REPLIES];
};

struct orbital_state {
    struct orbital_byte input[ORBITAL_INPUT];
    uint8_t input_first, input_count;
    uint8_t replies[ORBITAL_REPLIES], reply_count;
    uint8_t keys[ORBITAL_KEYS], key_count;
    bool awaits_resend;
    struct orbital_byte refused;

    bool in_command;
    uint8_t command[1 + ORBITAL_CELLS], command_length; /* its code and arguments */
    struct moment sent;                                 /* of the byte being worked on */
    sim_time busy_until;

    uint8_t settings[SETTING_COUNT];
    bool remembers, lit;
    uint8_t column, row;
    uint8_t outputs; /* output 1 is bit 0 */
};

struct orbital {
    struct i2c_slave slave;
    struct part worker, light_timer;
    struct display *display;
    bool is_lk; /* the LK204-25, with its keypad and numbered outputs */
    struct orbital_memory memory;
    struct orbital_state state;
};

/* orbital.c */
void orbital_reply(struct orbital *module, const uint8_t *bytes, size_t count);
uint8_t orbital_next_key(struct orbital *module);

/* orbital_commands.c */
void orbital_interpret(struct orbital *module, uint8_t byte);

/* orbital_screen.c. Columns and rows count from 0. What writes to the glass adds to `busy_until`.
 */
uint8_t orbital_cell(const struct orbital *module, int32_t column, int32_t row);
void orbital_put(struct orbital *module, int32_t column, int32_t row, uint8_t code);
void orbital_define(struct orbital *module, uint8_t code, const uint8_t *rows);
void orbital_load_bank(struct orbital *module, enum orbital_bank bank);
void orbital_clear(struct orbital *module);
void orbital_move_by(struct orbital *module, int32_t cells);
void orbital_type(struct orbital *module, uint8_t byte);
void orbital_show(struct orbital *module);

/* orbital_graphs.c. Those that draw take a command's arguments, and refuse any out of range. */
void orbital_fill_banks(struct orbital_memory *memory);
bool orbital_load_narrow_bars(struct orbital *module, const uint8_t *arguments);
bool orbital_bar_across(struct orbital *module, const uint8_t *arguments);
bool orbital_bar_upright(struct orbital *module, const uint8_t *arguments);
bool orbital_medium_digit(struct orbital *module, const uint8_t *arguments);
bool orbital_large_digit(struct orbital *module, const uint8_t *arguments);

/* orbital_master.c */
bool orbital_initialise(struct master *master, struct error *error);
bool orbital_write(struct master *master, const uint8_t *bytes, size_t count, struct error *error);
bool orbital_move_to(struct master *master, uint8_t column, uint8_t row, struct error *error);
bool orbital_define_glyph(struct master *master, uint8_t code, const uint8_t *rows, size_t count,
                          struct error *error);

/* For arguments, which count from 1. */
static inline bool orbital_within(uint8_t number, int32_t most)
{
    return number >= 1 && number <= most;
}
