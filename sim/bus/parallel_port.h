/* The display's side of the parallel bus: RS, RW, E and DB7-0, on eight bits or four.
 *
 * RS and RW are taken as E rises and data as it falls. Of changes in one instant, E rises last and
 * falls first. Bad timing is reported, and the transfer goes through.
 *
 * Not modelled: the rise and fall times of E. */
#pragma once

#include "bus/timing.h"

struct transfer {
    bool rs, read;
    bool stray;     /* E was high before the host had set its pins */
    uint8_t byte;   /* of a write */
    sim_time began; /* the first moment at which the chip had to be ready */
};

struct parallel_port {
    struct part part;

    /* Set these before attaching. A net of 0 is an open pin. */
    net_mask rs, rw, e, data[8];
    struct margins *margins;
    const bool *eight_bits;
    void (*on_transfer)(struct parallel_port *port, const struct transfer *transfer);
    /* What a read shows now, and until when at least. */
    uint8_t (*peek)(struct parallel_port *port, bool rs, sim_time *until);
    void (*on_ready)(struct parallel_port *port); /* a capture showed the busy flag clear */

    net_mask low_nibble_nets, high_nibble_nets;
    struct transfer pulse, first_half;
    bool turned_to_write; /* this pulse began as a read */
    bool second_half;
    bool contended;     /* already reported for this read */
    net_mask held_data; /* what the last write needs to stay as it is */
    sim_time rose_at, fell_at, control_changed_at, data_changed_at;
};

void parallel_port_attach(struct parallel_port *port, struct board *board);
/* Whether DB7 now carries the busy flag. */
bool parallel_port_shows_busy_flag(const struct parallel_port *port);
void parallel_port_power_up(struct parallel_port *port);
