#include "board.h"

#include <lcdsim/gpio.h>

void board_pace(uint16_t milliseconds)
{
    static uint32_t last_us;
    uint32_t wanted_us = (uint32_t)milliseconds * 1000;
    uint32_t spent_us = lcdsim_micros() - last_us;
    if (spent_us < wanted_us)
        lcdsim_delay_us(wanted_us - spent_us);
    last_us = lcdsim_micros();
}
