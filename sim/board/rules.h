/* The rules that findings belong to. Their names are public. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum rule {
    RULE_WRITE_WHILE_BUSY,
    RULE_BUS_CONTENTION,
    RULE_WRONG_ADDRESS,
    RULE_I2C_STUCK,
    RULE_BUFFER_OVERFLOW,
    RULE_ENABLE_PULSE,
    RULE_ENABLE_CYCLE,
    RULE_SETUP_TIME,
    RULE_HOLD_TIME,
    RULE_READ_TOO_EARLY,
    RULE_FLOATING_INPUT,
    RULE_NIBBLE_DESYNC,
    RULE_I2C_TIMING,
    RULE_INVALID_ADDRESS,
    RULE_STALE_READ,
    RULE_TEXT_INTO_CGRAM,
    RULE_UNDEFINED_GLYPH,
    RULE_UTF8_TEXT,
    RULE_LINE_MODE,
    RULE_NEVER_TURNED_ON,
    RULE_ANALOG_PIN,
    RULE_NOT_MODELLED,
    RULE_COUNT
};

typedef uint32_t rule_set;
#define RULE_BIT(rule) ((rule_set)1 << (rule))

struct rule_facts {
    const char *name;
    const char *summary;
    bool error;      /* else a warning */
    bool bus_timing; /* an error at the worst corner */
};

extern const struct rule_facts rules[RULE_COUNT];

bool rule_is_error(enum rule rule, bool worst_corner);
