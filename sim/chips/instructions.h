/* The instruction set. The highest set bit selects the instruction. */
#pragma once

#include "board/sim_time.h"

enum instruction {
    CLEAR = 0x01,
    HOME = 0x02,
    ENTRY_MODE = 0x04,
    DISPLAY_CONTROL = 0x08,
    SHIFT = 0x10,
    FUNCTION_SET = 0x20,
    SET_CGRAM_ADDRESS = 0x40,
    SET_DDRAM_ADDRESS = 0x80,
};

enum {
    ENTRY_SHIFT = 0x01,
    ENTRY_INCREMENT = 0x02,
    CONTROL_BLINK = 0x01,
    CONTROL_UNDERLINE = 0x02,
    CONTROL_ON = 0x04,
    SHIFT_RIGHT = 0x04,
    SHIFT_DISPLAY = 0x08,
    FUNCTION_EXTENDED = 0x01,
    FUNCTION_TALL_FONT = 0x04,
    FUNCTION_EIGHT_BITS = 0x10,
    BUSY_FLAG = 0x80,
};

/* The control byte that leads each message to a controller with its own I2C port. */
enum { CONTROL_BYTE_READ = 0x20, CONTROL_BYTE_RS = 0x40, CONTROL_BYTE_CO = 0x80 };

/* 0 for the byte 0, which does nothing. */
static inline uint8_t instruction_of(uint8_t byte)
{
    return (uint8_t)(byte ? 0x80000000U >> __builtin_clz(byte) : 0);
}

const char *instruction_name(uint8_t byte);
struct words data_words(uint8_t byte, uint32_t character); /* 'H', or 0x1F */
