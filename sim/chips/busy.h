/* A controller's busy time, and the finding for what comes during it. */
#pragma once

#include "chips/controller.h"

bool busy_admit(struct controller *controller, const struct transfer *transfer);
void busy_begin(struct controller *controller, const struct transfer *transfer, uint16_t tenths);
void busy_begin_power_up(struct controller *controller);
