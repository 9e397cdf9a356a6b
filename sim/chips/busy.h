/* A controller's busy time, and the finding for what comes during it. */
#pragma once

#include "chips/controller.h"

bool busy_weigh(struct controller *controller, const struct transfer *transfer);
void busy_set_length(struct controller *controller, uint16_t tenths);
void busy_begin_power_up(struct controller *controller);

/* Whether the controller is ready for the transfer. If not, its loss is reported. */
static inline bool busy_admit(struct controller *controller, const struct transfer *transfer)
{
    return transfer->began - controller->started.time >= controller->ample_wait ||
           busy_weigh(controller, transfer);
}

static inline void busy_begin(struct controller *controller, const struct transfer *transfer,
                              uint16_t tenths)
{
    if (tenths != controller->latest_tenths)
        busy_set_length(controller, tenths);
    controller->latest.rs = transfer->rs;
    controller->latest.read = transfer->read;
    controller->latest.byte = transfer->byte;
    controller->powering_up = controller->seen_ready = false;
    controller->busy_until = controller->board->now + controller->latest_takes;
    controller->address_steps_at =
        transfer->rs ? controller->busy_until + controller->t_add : LONG_AGO;
    board_mark(controller->board, &controller->started);
}
