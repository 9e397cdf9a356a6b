/* The kit's displays on the platform `generic`. To run on an MCU, replace this folder. */
#pragma once

#include "../kit/effects.h"

/* Each initialises its module and returns it. Link one of the two. */
const struct fx_display *hd44780_start(void); /* 20x4; RS on pin 0, E on 1, DB4 to DB7 on 4 to 7 */
const struct fx_display *pcf2116_start(void); /* 12x3 with character set C, on I2C */

void board_pace(uint16_t milliseconds);

/* The instructions that both controllers have. */
enum {
    CLEAR = 0x01,
    DISPLAY_ON = 0x0C,
    SHIFT_LEFT = 0x18,
    SHIFT_RIGHT = 0x1C,
    SET_CGRAM_ADDRESS = 0x40,
    SET_DDRAM_ADDRESS = 0x80,
};
