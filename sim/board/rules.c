#include "board/rules.h"

const struct rule_facts rules[RULE_COUNT] = {
    [RULE_WRITE_WHILE_BUSY] = {.name = "write-while-busy", .error = true},
    [RULE_BUS_CONTENTION] = {.name = "bus-contention", .error = true},
    [RULE_WRONG_ADDRESS] = {.name = "wrong-address", .error = true},
    [RULE_I2C_STUCK] = {.name = "i2c-stuck", .error = true},
    [RULE_BUFFER_OVERFLOW] = {.name = "buffer-overflow", .error = true},
    [RULE_ENABLE_PULSE] = {.name = "enable-pulse", .bus_timing = true},
    [RULE_ENABLE_CYCLE] = {.name = "enable-cycle", .bus_timing = true},
    [RULE_SETUP_TIME] = {.name = "setup-time", .bus_timing = true},
    [RULE_HOLD_TIME] = {.name = "hold-time", .bus_timing = true},
    [RULE_READ_TOO_EARLY] = {.name = "read-too-early", .bus_timing = true},
    [RULE_FLOATING_INPUT] = {.name = "floating-input"},
    [RULE_NIBBLE_DESYNC] = {.name = "nibble-desync"},
    [RULE_I2C_TIMING] = {.name = "i2c-timing", .bus_timing = true},
    [RULE_INVALID_ADDRESS] = {.name = "invalid-address"},
    [RULE_STALE_READ] = {.name = "stale-read"},
    [RULE_TEXT_INTO_CGRAM] = {.name = "text-into-cgram"},
    [RULE_UNDEFINED_GLYPH] = {.name = "undefined-glyph"},
    [RULE_UTF8_TEXT] = {.name = "utf8-text"},
    [RULE_LINE_MODE] = {.name = "line-mode"},
    [RULE_NEVER_TURNED_ON] = {.name = "never-turned-on"},
    [RULE_NOT_MODELLED] = {.name = "not-modelled"},
};

bool rule_is_error(enum rule rule, bool worst_corner)
{
    return rules[rule].error || (worst_corner && rules[rule].bus_timing);
}
