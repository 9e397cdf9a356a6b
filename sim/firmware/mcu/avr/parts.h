#pragma once

#include "firmware/mcu.h"

extern const struct mcu_model avr_parts[];

/* Rows for the table of platforms. */
#define AVR_MODELS                                                                                 \
    &avr_parts[0], &avr_parts[1], &avr_parts[2], &avr_parts[3], &avr_parts[4], &avr_parts[5],      \
        &avr_parts[6], &avr_parts[7], &avr_parts[8], &avr_parts[9], &avr_parts[10], &avr_parts[11]
