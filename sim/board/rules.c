#include "board/rules.h"

#define ERROR .error = true
#define WARNING .error = false
#define BUS_TIMING .bus_timing = true

const struct rule_facts rules[RULE_COUNT] = {
    [RULE_WRITE_WHILE_BUSY] = {"write-while-busy",
                               "a byte came while the controller was busy, and was lost", ERROR},
    [RULE_BUS_CONTENTION] = {"bus-contention", "the host and the display drive the same pins",
                             ERROR},
    [RULE_WRONG_ADDRESS] = {"wrong-address",
                            "the I2C bus is used, but the display is never addressed", ERROR},
    [RULE_I2C_STUCK] = {"i2c-stuck", "a line is held low, so no transfer can start", ERROR},
    [RULE_BUFFER_OVERFLOW] = {"buffer-overflow", "a display's buffer was full, and bytes were lost",
                              ERROR},
    [RULE_ENABLE_PULSE] = {"enable-pulse", "E was high too briefly", BUS_TIMING},
    [RULE_ENABLE_CYCLE] = {"enable-cycle", "two pulses of E came too close together", BUS_TIMING},
    [RULE_SETUP_TIME] = {"setup-time", "RS, RW or the data were set too late", BUS_TIMING},
    [RULE_HOLD_TIME] = {"hold-time", "RS, RW or the data changed too soon", BUS_TIMING},
    [RULE_READ_TOO_EARLY] = {"read-too-early",
                             "the data pins were read before the display drove them", BUS_TIMING},
    [RULE_FLOATING_INPUT] = {"floating-input", "nothing drove a pin during a pulse of E", WARNING},
    [RULE_NIBBLE_DESYNC] = {"nibble-desync",
                            "the host and the display disagree on where a byte starts", WARNING},
    [RULE_I2C_TIMING] = {"i2c-timing", "SCL or SDA broke the timing of the part's I2C mode",
                         BUS_TIMING},
    [RULE_INVALID_ADDRESS] = {"invalid-address", "a DDRAM address between two lines", WARNING},
    [RULE_STALE_READ] = {"stale-read", "a read with no address set before it", WARNING},
    [RULE_TEXT_INTO_CGRAM] = {"text-into-cgram", "text went into a user character", WARNING},
    [RULE_UNDEFINED_GLYPH] = {"undefined-glyph", "a user character is shown but was never defined",
                              WARNING},
    [RULE_UTF8_TEXT] = {"utf8-text", "the bytes of a UTF-8 character were sent as text", WARNING},
    [RULE_LINE_MODE] = {"line-mode", "the number of lines does not suit the glass", WARNING},
    [RULE_NEVER_TURNED_ON] = {"never-turned-on", "the display stayed off", WARNING},
    [RULE_ANALOG_PIN] = {"analog-pin", "a pin was used as digital while it was analog", WARNING},
    [RULE_NOT_MODELLED] = {"not-modelled", "something was used that lcdsim does not simulate",
                           WARNING},
};

bool rule_is_error(enum rule rule, bool worst_corner)
{
    return rules[rule].error || (worst_corner && rules[rule].bus_timing);
}
