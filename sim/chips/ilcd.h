/* demmel's iLCD, a graphic panel of which only the text is modelled. For sim/chips/ alone.
 * docs/displays/ilcd.md says which figures are our choice. */
#pragma once

#include "chips/smart.h"

enum { ILCD_INTRODUCER = 0xAA, ILCD_ACK = 0x06, ILCD_NACK = 0x15, ILCD_ESCAPE = 0x1B };
enum { ILCD_REPLY_SIZE = 64, ILCD_INPUT_SIZE = 256, ILCD_TEXT_SIZE = 1024 };

enum smbus_code { SMBUS_STATUS = 1, SMBUS_SIZE, SMBUS_INFO, SMBUS_BLOCK_READ, SMBUS_BLOCK_WRITE };

struct ilcd_queue {
    uint8_t bytes[ILCD_INPUT_SIZE];
    size_t first, count;
};

struct ilcd_parser {
    bool after_introducer, in_command;
    char code[3];
    const struct ilcd_command *command; /* once the code is whole */
    size_t length;                      /* of its parameters so far */
    uint8_t text[ILCD_TEXT_SIZE];
};

struct ilcd_terminal {
    int32_t column, row; /* may be one past the edge */
    int32_t saved_column, saved_row;
    uint8_t sequence; /* 0, ILCD_ESCAPE, then '[' or '{'; '!' after "{!" */
    int32_t numbers[2];
    size_t number_index;
};

struct ilcd {
    struct i2c_slave slave;
    struct part processor; /* drives ALERT; its timer runs while a command does */
    struct display *display;

    /* The latest SMBus message. */
    uint8_t code, block_size;
    size_t written, read;
    bool stopped;
    struct moment block_write;

    uint8_t overruns; /* as status bits */
    struct ilcd_queue input, replies;
    struct ilcd_parser parser;
    struct ilcd_terminal terminal;
};

/* ilcd.c: the SMBus layer and the buffers. */
void ilcd_reply(struct ilcd *ilcd, uint8_t byte);
void ilcd_acknowledge_when_done(struct ilcd *ilcd);
/* Blames the latest block write. `name` may be NULL; else it follows `what`. */
void ilcd_not_modelled(struct ilcd *ilcd, const char *what, const char *name, const char *outcome);

/* ilcd_commands.c */
void ilcd_parse(struct ilcd *ilcd, uint8_t byte);

/* ilcd_terminal.c */
void ilcd_draw(struct ilcd *ilcd, const uint8_t *text, size_t length);
void ilcd_erase(struct ilcd *ilcd);

/* ilcd_master.c */
bool ilcd_initialise(struct master *master, struct error *error);
bool ilcd_write(struct master *master, const uint8_t *bytes, size_t count, struct error *error);
bool ilcd_move_to(struct master *master, uint8_t column, uint8_t row, struct error *error);
